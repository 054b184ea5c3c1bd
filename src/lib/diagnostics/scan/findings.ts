/** What a scan says of whole chips and of the line, rather than of single LEDs. */
import { nameChips, noResponse } from '../../chain/problems.ts';
import type { Finding, Health, RateResult } from '../../chain/types.ts';
import { formatQuantity } from '../../units.ts';

export interface Trouble extends Health {
  deafChips: number[];
  saggingChips: number[];
  /** Data sent at the settings' own CLK. */
  link: RateResult;
}

export function findingsOf(chips: number, trouble: Trouble): Finding[] {
  const { deafChips, saggingChips, hotChips, restoredChips, link } = trouble;
  const findings: Finding[] = [];
  const add = (code: Finding['code'], some: number[], what: string, causes: string[]): void => {
    const message = `${nameChips(some)}: ${what}`;
    if (some.length > 0) findings.push({ code, chips: some, message, causes });
  };
  if (deafChips.length > 0) {
    const { message, causes } = noResponse(deafChips, chips);
    findings.push({ code: 'no-detection', chips: deafChips, message, causes });
  }
  add(
    'supply-sag',
    saggingChips,
    'LEDs that pass alone fail when many are lit. The supply sags, and they run out of headroom.',
    [
      'Use a stronger LED supply, or shorter and thicker supply wires.',
      'Or set a supply limit that it can deliver.',
    ],
  );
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
