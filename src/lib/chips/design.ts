/** Formulas for a board's design: R-EXT, the LED supply, heat and supply current (STP1612PW05 section 17.1). */
import { dropoutV, outputCurrentMa, rextOhmsFor } from './current.ts';
import { ALL_PARTS, type AnyPartName } from './part-table.ts';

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

/** From 10 Ω to 9.1 kΩ. */
export const SERIES_RESISTORS: readonly number[] = [1, 10, 100].flatMap((scale) =>
  DECADE.E24.map((value) => (value * scale) / 10),
);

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
export function standardRext(
  part: AnyPartName,
  wantedMa: number,
  series: ResistorSeries,
): RextChoice {
  const limitMa = (ALL_PARTS[part].currentMa?.max ?? Infinity) + 1e-9;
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

/** The most on a lit output that never reads as a short. */
function noShortV(part: AnyPartName): number {
  return ALL_PARTS[part].detection?.short?.clearV ?? Infinity;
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
  part: AnyPartName,
  currentMa: number,
  { ledSupplyV, forwardMinV, forwardMaxV }: ForwardRange & { ledSupplyV: number },
): SeriesResistor | null {
  const currentA = currentMa / 1000;
  const excessV = ledSupplyV - forwardMinV - noShortV(part);
  if (excessV < 1e-9) return null;
  const minOhms = excessV / currentA;
  for (const forwardV of [forwardMaxV, forwardMinV]) {
    const maxOhms = (ledSupplyV - forwardV - (dropoutV(part, currentMa) ?? 0)) / currentA;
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

/** A key of the part's `packages`. */
export type PackageName = string;

/** The top of the operating range. Where a datasheet gives none, it is inferred from its sisters'. */
export const MAX_JUNCTION_C = 150;

export function packagesOf(part: AnyPartName): PackageName[] {
  return Object.keys(ALL_PARTS[part].packages);
}

/** One chip's IDD at most: a line through the datasheet's two points, and level below them. */
export function logicCurrentMa(part: AnyPartName, currentMa: number): number | null {
  const points = ALL_PARTS[part].logicMa;
  if (!points) return null;
  const [[lowMa, lowIdd], [highMa, highIdd]] = points;
  return lowIdd + (Math.max(currentMa - lowMa, 0) * (highIdd - lowIdd)) / (highMa - lowMa);
}

export interface Heat {
  thermalCPerW: number;
  junctionC: number;
  /** What would take the junction to `MAX_JUNCTION_C`. */
  maxDissipationW: number;
}

/** Null where the part has no such package, or its datasheet no thermal resistance. */
export function heatOf(
  part: AnyPartName,
  packageName: PackageName,
  ambientC: number,
  powerW: number,
): Heat | null {
  const thermalCPerW = ALL_PARTS[part].packages[packageName]?.thermalCPerW;
  if (!thermalCPerW) return null;
  const maxDissipationW = Math.max(MAX_JUNCTION_C - ambientC, 0) / thermalCPerW;
  return { thermalCPerW, junctionC: ambientC + powerW * thermalCPerW, maxDissipationW };
}
