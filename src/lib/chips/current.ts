/** Output current from R-EXT, and the voltage that an output needs to hold it. */
import { gainOfCode, POWER_ON_GAIN_CODE } from './gain.ts';
import type { PartName } from './parts.ts';

type Table = readonly (readonly [number, number])[];
type OnOffPart = Exclude<PartName, 'STP1612PW05'>;

/** STP1612PW05 section 11: I = 1.24 V × G × 560 / R-EXT. */
const PWM_MA_OHMS = 1.24 * 560 * 1000;

/** [mA, ohms]. STP16DPS05: table 10, with its ends from table 7. STP16DPPS05: table 11. */
// prettier-ignore
const REXT_OHMS: Record<OnOffPart, Table> = {
  STP16DPS05: [
    [5, 3900], [20, 976], [25, 780], [30, 652], [35, 560], [40, 488], [45, 433], [50, 389],
    [55, 354], [60, 325], [65, 300], [70, 278], [75, 259], [80, 241], [85, 229], [100, 190],
  ],
  STP16DPPS05: [
    [1, 23700], [2, 11730], [3, 6930], [5, 4090], [10, 2025], [20, 1000], [30, 667], [40, 497],
    [60, 331],
  ],
};

/**
 * [mA, volts], the worse of the two supply voltages. STP16DPS05: table 11. STP16DPPS05: table 12.
 * The STP1612PW05 has only curves; tables 2 and 3 assure its accuracy from these voltages.
 */
// prettier-ignore
const DROPOUT_V: Record<PartName, Table> = {
  STP1612PW05: [[3, 0.3], [15, 0.3], [15.001, 1], [60, 1]],
  STP16DPS05: [[3, 0.02266], [5, 0.04033], [10, 0.08], [20, 0.15867], [50, 0.406], [80, 0.692]],
  STP16DPPS05: [[3, 0.037], [5, 0.072], [10, 0.163], [20, 0.347], [40, 0.726], [60, 1.11]],
};

/** Straight lines on log-log axes, where these curves are nearly straight. `table` rises in x. */
function interpolate(table: Table, x: number): number {
  const above = table.findIndex(([tableX]) => tableX >= x);
  const upper = above < 0 ? table.length - 1 : Math.max(above, 1);
  const [[x0, y0], [x1, y1]] = [table[upper - 1], table[upper]];
  return y0 * (y1 / y0) ** (Math.log(x / x0) / Math.log(x1 / x0));
}

/** The current of one lit output. Only the STP1612PW05 heeds the gain code. */
export function outputCurrentMa(
  part: PartName,
  rextOhms: number,
  gainCode: number = POWER_ON_GAIN_CODE,
): number {
  if (part === 'STP1612PW05') return (PWM_MA_OHMS * gainOfCode(gainCode)) / rextOhms;
  return interpolate(REXT_OHMS[part].map(([ma, ohms]) => [ohms, ma] as const).reverse(), rextOhms);
}

export function rextOhmsFor(
  part: PartName,
  currentMa: number,
  gainCode: number = POWER_ON_GAIN_CODE,
): number {
  if (part === 'STP1612PW05') return (PWM_MA_OHMS * gainOfCode(gainCode)) / currentMa;
  return interpolate(REXT_OHMS[part], currentMa);
}

export function dropoutV(part: PartName, currentMa: number): number {
  return interpolate(DROPOUT_V[part], currentMa);
}
