/** What to know before a scan, and what its faults mean. */
import { forwardRangeOf, ledSupplyWindow, seriesResistor } from '../chips/design.ts';
import { locate, OUTPUTS, PARTS, type PartName } from '../chips/parts.ts';
import { formatQuantity } from '../units.ts';
import { groupChannels } from './scan/groups.ts';
import { passesOf } from './scan/sweep.ts';
import { chipCurrentsMa, type ChainSettings } from '../chain/settings.ts';
import type { ScanFault, ScanOptions } from '../chain/types.ts';

/** A voltage is null until the user gives it. */
export interface LedCircuit {
  ledSupplyV: number | null;
  forwardMinV: number | null;
  forwardMaxV: number | null;
  seriesOhms: number;
}

export interface ScanWarning {
  code: 'false-short' | 'headroom' | 'blind-to-shorts';
  message: string;
}

const volts = (value: number): string => formatQuantity(value, 'V');
/** Sums of typed decimals are a hair off, and must not warn at the very edge of the window. */
const SLACK_V = 1e-9;

export function faultBitMeaning(part: PartName): string {
  return (
    `The ${part} has one bit for both open and short, so a scan cannot tell them apart. ` +
    'An output fails if it draws half its set current or less, or if its pin sits at ' +
    `${volts(PARTS[part].shortThresholdV)} or more. One shorted LED in a long string can go unseen.`
  );
}

export const SWEEP_MEANINGS: Record<NonNullable<ScanFault['when']>, string> = {
  always: 'At every gain: a hard fault, open or short.',
  'high-current': 'Only at high current: too little headroom. Raise VLED or lower the gain.',
  'low-current': 'Only at low current: VLED is too high for this LED. Lower it, or add a resistor.',
};

/** Ways in which these voltages would make a scan wrong about the LEDs. */
export function scanWarnings(settings: ChainSettings, circuit: LedCircuit): ScanWarning[] {
  const { ledSupplyV, seriesOhms } = circuit;
  if (ledSupplyV === null) return [];
  const { name, minCurrentMa, shortThresholdV } = PARTS[settings.part];
  const currents = chipCurrentsMa(settings);
  // With R-EXT unknown, go by the least current that the part is meant for.
  const leastMa = currents ? Math.min(...currents) : minCurrentMa;
  const mostMa = currents ? Math.max(...currents) : minCurrentMa;
  /** What the LED and the output share, once a series resistor has dropped its part. */
  const leftV = (currentMa: number): number => ledSupplyV - (seriesOhms * currentMa) / 1000;

  const warnings: ScanWarning[] = [];
  if (leftV(mostMa) < shortThresholdV) {
    warnings.push({
      code: 'blind-to-shorts',
      message: `Shorted LEDs may pass: a short leaves only ${volts(Math.max(leftV(mostMa), 0))} on the pin, and it takes ${volts(shortThresholdV)} to read as one.`,
    });
  }
  const forward = forwardRangeOf(circuit);
  if (!forward) return warnings;
  const { forwardMinV, forwardMaxV } = forward;

  const { minV, maxV } = ledSupplyWindow(name, mostMa, forward);
  const excessV = leftV(leastMa) - maxV;
  if (excessV > SLACK_V) {
    const resistor = currents && seriesResistor(name, leastMa, { ...forward, ledSupplyV });
    const orResistor = resistor
      ? `, or give each such LED ${formatQuantity(resistor.ohms, 'Ω')} in series`
      : '';
    warnings.push({
      code: 'false-short',
      message: `Healthy LEDs may read as shorted: a ${volts(forwardMinV)} LED leaves ${volts(leftV(leastMa) - forwardMinV)} on its pin. Lower VLED to ${volts(ledSupplyV - excessV)}${orResistor}.`,
    });
  }
  const lackV = minV - leftV(mostMa);
  if (lackV > SLACK_V) {
    warnings.push({
      code: 'headroom',
      message: `Healthy LEDs may read as open: a ${volts(forwardMaxV)} LED needs VLED of at least ${volts(ledSupplyV + lackV)} to hold its current, and has ${volts(ledSupplyV)}.`,
    });
  }
  return warnings;
}

/** The most that a scan draws at once. Null while R-EXT is unknown, or if it would be refused. */
export function scanPeakMa(settings: ChainSettings, options: ScanOptions): number | null {
  const { chips, supplyLimitMa } = settings;
  const empty = new Set(options.notFitted);
  const fitted = [...Array(chips * OUTPUTS).keys()].filter((channel) => !empty.has(channel));
  let peakMa = 0;
  for (const { currentsMa: currents } of passesOf(settings, options.sweepGain)) {
    if (!currents || Math.max(...currents) > (supplyLimitMa ?? Infinity)) return null;
    for (const group of groupChannels(fitted, currents, supplyLimitMa)) {
      const loadMa = group.reduce((sum, channel) => sum + currents[locate(channel).chip - 1], 0);
      peakMa = Math.max(peakMa, loadMa);
    }
  }
  return peakMa;
}
