/** Board design sums: R-EXT, the LED supply, heat and supply current (STP1612PW05 section 17.1). */
import { dropoutV, outputCurrentMa, rextOhmsFor } from './current.ts';
import { OUTPUTS, PARTS, type PartName } from './parts.ts';

export type ResistorSeries = 'E24' | 'E96';

/** One decade, from 100. E24 departs from its formula in eight places; E96 in none. */
// prettier-ignore
const DECADE: Record<ResistorSeries, readonly number[]> = {
  E24: [
    100, 110, 120, 130, 150, 160, 180, 200, 220, 240, 270, 300,
    330, 360, 390, 430, 470, 510, 560, 620, 680, 750, 820, 910,
  ],
  E96: Array.from({ length: 96 }, (_, step) => Math.round(100 * 10 ** (step / 96))),
};

/** The series' values in the decade of `ohms` and the next, nearest by ratio first. */
function standardValuesNear(ohms: number, series: ResistorSeries): number[] {
  const exponent = Math.floor(Math.log10(ohms)) - 2;
  const distance = (value: number): number => Math.abs(Math.log(value / ohms));
  return [exponent, exponent + 1]
    .flatMap((power) => DECADE[series].map((digits) => Number(`${digits}e${power}`)))
    .sort((a, b) => distance(a) - distance(b));
}

export interface RextChoice {
  ohms: number;
  /** What this value really gives. */
  currentMa: number;
}

/**
 * The standard R-EXT nearest to a wanted current, at the power-on gain. Rounding never takes a
 * current that was within the part's rating past it.
 */
export function standardRext(part: PartName, wantedMa: number, series: ResistorSeries): RextChoice {
  const limitMa = PARTS[part].maxCurrentMa + 1e-9;
  const choices = standardValuesNear(rextOhmsFor(part, wantedMa), series).map((ohms) => ({
    ohms,
    currentMa: outputCurrentMa(part, ohms),
  }));
  return choices.find(({ currentMa }) => wantedMa > limitMa || currentMa <= limitMa) ?? choices[0];
}

/** The spread of forward voltage over all the LEDs, or strings of them, on the outputs. */
export interface ForwardRange {
  forwardMinV: number;
  forwardMaxV: number;
}

/** One forward voltage stands for both, and two are taken in either order. */
export function forwardRangeOf(
  typed: Record<keyof ForwardRange, number | null>,
): ForwardRange | null {
  const given = [typed.forwardMinV, typed.forwardMaxV].filter((volts) => volts !== null);
  if (given.length === 0) return null;
  return { forwardMinV: Math.min(...given), forwardMaxV: Math.max(...given) };
}

/** All three parts' outputs are rated to this, and one that is off sees nearly all of VLED. */
export const MAX_OUTPUT_V = 20;

/**
 * Below `minV` the LED of highest forward voltage starves. Above `maxV` the one of lowest may read
 * as shorted. Where `minV` is the greater, no single supply suits both.
 */
export function ledSupplyWindow(
  part: PartName,
  currentMa: number,
  { forwardMinV, forwardMaxV }: ForwardRange,
): { minV: number; maxV: number } {
  return {
    minV: forwardMaxV + dropoutV(part, currentMa),
    maxV: Math.min(forwardMinV + PARTS[part].noShortV, MAX_OUTPUT_V),
  };
}

export interface SeriesResistor {
  /** An E24 value near the middle of the range that works. */
  ohms: number;
  minOhms: number;
  maxOhms: number;
  /** In each resistor, while its output is on. */
  powerW: number;
  /** False where it suits only the LEDs of lowest forward voltage, and would starve the highest. */
  suitsEveryLed: boolean;
}

/** The resistor that cures a false short. Null where none is needed, or none can help. */
export function seriesResistor(
  part: PartName,
  currentMa: number,
  { ledSupplyV, forwardMinV, forwardMaxV }: ForwardRange & { ledSupplyV: number },
): SeriesResistor | null {
  const currentA = currentMa / 1000;
  const excessV = ledSupplyV - forwardMinV - PARTS[part].noShortV;
  if (excessV < 1e-9) return null;
  const minOhms = excessV / currentA;
  for (const forwardV of [forwardMaxV, forwardMinV]) {
    const maxOhms = (ledSupplyV - forwardV - dropoutV(part, currentMa)) / currentA;
    if (maxOhms < minOhms) continue;
    const ohms = standardValuesNear((minOhms + maxOhms) / 2, 'E24').find(
      (value) => value >= minOhms && value <= maxOhms,
    );
    if (ohms === undefined) continue;
    const suitsEveryLed = forwardV === forwardMaxV;
    return { ohms, minOhms, maxOhms, powerW: currentA ** 2 * ohms, suitsEveryLed };
  }
  return null;
}

export const PACKAGE_NAMES = ['SO-24', 'TSSOP24', 'TSSOP24-EP', 'QSOP-24', 'QFN-24'] as const;
export type PackageName = (typeof PACKAGE_NAMES)[number];

/** Junction to ambient on a JEDEC 51-7 board, the same in all three thermal tables. */
export const THERMAL_C_PER_W: Record<PackageName, number> = {
  'SO-24': 42.7,
  TSSOP24: 55,
  'TSSOP24-EP': 37.5,
  'QSOP-24': 55,
  'QFN-24': 55,
};

/** The top of the operating range. The STP16DPS05's datasheet gives none: it is inferred there. */
export const MAX_JUNCTION_C = 150;

export function packagesOf(part: PartName): PackageName[] {
  const absent = part === 'STP1612PW05' ? 'QSOP-24' : 'QFN-24';
  return PACKAGE_NAMES.filter((name) => name !== absent);
}

/** Two points of [output mA, maximum IDD mA] with the outputs on, from the electrical tables. */
// prettier-ignore
const IDD_MA: Record<PartName, readonly (readonly [number, number])[]> = {
  STP1612PW05: [[3, 11.5], [60, 15]],
  STP16DPS05: [[20, 7], [80, 14.5]],
  STP16DPPS05: [[20, 7.5], [40, 9.5]],
};

/** One chip's IDD at most: a line through the datasheet's two points, and level below them. */
export function logicCurrentMa(part: PartName, currentMa: number): number {
  const [[lowMa, lowIdd], [highMa, highIdd]] = IDD_MA[part];
  return lowIdd + (Math.max(currentMa - lowMa, 0) * (highIdd - lowIdd)) / (highMa - lowMa);
}

export interface ChipLoad {
  currentMa: number;
  /** What is left across each output once the LED and any resistor have dropped theirs. */
  outputV: number;
  /** The mean share of time that the 16 outputs are on. */
  duty: number;
  logicSupplyV: number;
}

/** One chip's heat: VDD × IDD, and VO × IO × duty on each output. */
export function dissipationW(part: PartName, load: ChipLoad): number {
  const { currentMa, outputV, duty, logicSupplyV } = load;
  const outputsMw = OUTPUTS * Math.max(outputV, 0) * currentMa * duty;
  return (outputsMw + logicSupplyV * logicCurrentMa(part, currentMa)) / 1000;
}

export function junctionC(packageName: PackageName, ambientC: number, powerW: number): number {
  return ambientC + powerW * THERMAL_C_PER_W[packageName];
}

export function maxDissipationW(packageName: PackageName, ambientC: number): number {
  return Math.max(MAX_JUNCTION_C - ambientC, 0) / THERMAL_C_PER_W[packageName];
}

/** What a chain draws from each supply with every output on, given each chip's output current. */
export function supplyCurrentsMa(
  part: PartName,
  chipCurrentsMa: readonly number[],
): { ledMa: number; logicMa: number } {
  return {
    ledMa: chipCurrentsMa.reduce((sum, currentMa) => sum + OUTPUTS * currentMa, 0),
    logicMa: chipCurrentsMa.reduce((sum, currentMa) => sum + logicCurrentMa(part, currentMa), 0),
  };
}
