/** What a scan says of whole chips, rather than of single LEDs. */
import { OUTPUTS, PARTS } from '../../chips/parts.ts';
import { formatQuantity } from '../../units.ts';
import { nameChips, noResponse } from '../../chain/problems.ts';
import type { ChainSettings } from '../../chain/settings.ts';
import type { ChannelStatus, Finding, Health, RateResult } from '../../chain/types.ts';

/** Fewer LEDs than this may well all be dead. */
const LEAST_FOR_WHOLE_CHIP = 4;

export interface Evidence extends Health {
  channels: readonly ChannelStatus[];
  deafChips: number[];
  saggingChips: number[];
  /** Data sent at the settings' own CLK. */
  link: RateResult;
}

function wholeFailures({ part, chips }: ChainSettings, { channels }: Evidence): Finding[] {
  const tested = (some: readonly ChannelStatus[]): ChannelStatus[] =>
    some.filter((status) => status !== 'not-fitted' && status !== 'unknown');
  // Intermittent counts too: that is how a loose supply wire reads.
  const allFail = (some: ChannelStatus[]): boolean =>
    some.length >= LEAST_FOR_WHOLE_CHIP && !some.includes('good');
  const of = (chip: number): ChannelStatus[] =>
    tested(channels.slice((chip - 1) * OUTPUTS, chip * OUTPUTS));
  const all = Array.from({ length: chips }, (_, index) => index + 1);
  const falseShorts = `Measure a lit output’s pin: from ${PARTS[part].shortThresholdV} V up, a good LED reads as shorted. Lower VLED, or add a series resistor.`;
  if (allFail(tested(channels))) {
    const message = 'Every output fails, which points to the supply or wiring and not to the LEDs.';
    const causes = [
      'Check that the LED supply is on, and shares GND with the chips.',
      falseShorts,
      'Check that VLED is above the LEDs’ forward voltage, with room for the drop-out.',
      'Check R-EXT at pin 23, and the wire from GP5 to pin 21.',
    ];
    return [{ code: 'whole-chain', chips: all.filter((chip) => of(chip).length), message, causes }];
  }
  const dead = all.filter((chip) => allFail(of(chip)));
  const message = `${nameChips(dead)}: every output fails, which points to supply or wiring there and not to the LEDs.`;
  const causes = [
    'Check the LED supply to that part of the board.',
    'Check its R-EXT at pin 23, its GND at pin 1, and pin 21.',
    falseShorts,
    'Let it cool, if it is hot. If all else is sound, replace the chip.',
  ];
  return dead.length > 0 ? [{ code: 'whole-chip', chips: dead, message, causes }] : [];
}

export function findingsOf(settings: ChainSettings, evidence: Evidence): Finding[] {
  const { deafChips, saggingChips, hotChips, restoredChips, link } = evidence;
  const findings = wholeFailures(settings, evidence);
  const add = (code: Finding['code'], chips: number[], what: string, causes: string[]): void => {
    const message = `${nameChips(chips)}: ${what}`;
    if (chips.length > 0) findings.push({ code, chips, message, causes });
  };
  if (deafChips.length > 0) {
    const { message, causes } = noResponse(deafChips, settings.chips);
    findings.push({ code: 'no-detection', chips: deafChips, message, causes });
  }
  add('supply-sag', saggingChips, 'LEDs that pass alone fail when many are lit. The supply sags.', [
    'Use a stronger LED supply, or shorter and thicker supply wires.',
    'Set a supply limit that it can deliver.',
  ]);
  add('hot', hotChips, 'the thermal flag is set, at 150 °C or more.', [
    'Lower the current or VLED, and let it cool. A chip that has shut down cannot be tested.',
  ]);
  add('restored', restoredChips, 'the configuration was lost, and has been written again.', [
    'Look for a dip in VDD: a loose wire, or a supply shared with the LEDs.',
  ]);
  if (link.errors > 0) {
    const message = `Data is damaged at ${formatQuantity(link.clockHz, 'Hz')}, so pictures will be wrong. The LEDs were read at a slower clock.`;
    const causes = ['Run the link test, and lower CLK to what it offers.'];
    findings.push({ code: 'link', chips: [], message, causes });
  }
  return findings;
}
