/** Chooses the depth and refresh of bit planes: at full brightness, dimmed, and under a limit. */
import type { PlaneCounts } from './plane-counts.ts';
import type { PlaneTiming } from './plane-timing.ts';

/** In ticks. A step of 0 is dark. */
export interface Schedule {
  bits: number;
  /** How long the shortest plane is lit. */
  step: number;
  period: number;
  /** One plane that stays lit, with nothing to repeat. */
  isSteady?: boolean;
}

/** A depth is taken if the refresh fits and LEDs are lit for this share of the ideal time. */
type Tier = readonly [refreshHz: number, mostBits: number, fewestBits: number, minShare: number];

/** The first that fits is taken. Bits beyond eight must come almost free; flicker is paid for last. */
const STATIC_TIERS: readonly Tier[] = [
  [400, 12, 9, 0.9],
  [400, 8, 8, 0.6],
  [200, 8, 8, 0.6],
  [100, 8, 2, 0.5],
];
/** Scanned rows flicker more plainly, so they give up bits sooner. */
const SCANNED_TIERS: readonly Tier[] = [
  [400, 12, 9, 0.85],
  [400, 8, 8, 0.8],
  [300, 8, 8, 0.8],
  [400, 7, 6, 0.85],
  [200, 8, 5, 0.7],
  [100, 8, 2, 0.5],
  [100, 1, 1, 0.25],
  [50, 1, 1, 0.25],
  [25, 1, 1, 0],
];
/** Here the share is of the light that the limit would allow if OE could be trusted. */
const LIMITED_TIERS: readonly Tier[] = [
  [Infinity, 12, 8, 0.85],
  [Infinity, 8, 8, 0.75],
  [200, 8, 6, 0.75],
  [100, 8, 1, 0.6],
  [70, 1, 1, 0],
  [50, 1, 1, 0],
  [25, 1, 1, 0],
];
const ONE_PLANE_HZ = 400;
/** Dimming that would stretch a refresh more than this many times is shown as dark. */
const MAX_STRETCH = 4;
/** A step is whole ticks, and rounding it up lengthens a refresh by up to this much. */
const ROUNDING_STRETCH = 1.3;
/** A program has 49,152 bytes. A slot's ops take up to this many besides its words. */
const PLANE_BYTES = { all: 44_000, slot: 37 };

/** The share of time that a full-scale channel is lit. */
export function dutyOf({ bits, step, period, isSteady }: Schedule): number {
  return isSteady ? 1 : (step * (2 ** bits - 1)) / period;
}

/** The least whole number from `low` to `high` that passes, or else `high`. */
function leastPassing(low: number, high: number, passes: (value: number) => boolean): number {
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function fitsProgram({ rows, demands, darkensTurns }: PlaneTiming, bits: number): boolean {
  const slots = rows * (bits + Number(darkensTurns)) + 2;
  return slots * (2 * demands.words + PLANE_BYTES.slot) <= PLANE_BYTES.all;
}

/** Null where rows cannot be scanned at all. */
export function fullSchedule(timing: PlaneTiming): Schedule | null {
  const { rows, isScanned } = timing;
  for (const [refreshHz, most, fewest, minShare] of isScanned ? SCANNED_TIERS : STATIC_TIERS) {
    const budget = Math.min(timing.ticksIn(refreshHz), timing.maxPeriod);
    for (let bits = most; bits >= fewest; bits--) {
      const minStep = timing.minStep(bits);
      const lit = rows * (2 ** bits - 1);
      const isTooLong = (step: number): boolean => timing.busy(bits, step) > budget;
      if (isTooLong(minStep) || !fitsProgram(timing, bits)) continue;
      const step = leastPassing(minStep + 1, Math.ceil(budget / lit) + 1, isTooLong) - 1;
      const period = timing.busy(bits, step);
      if ((step * lit) / period >= minShare) return { bits, step, period };
    }
  }
  if (isScanned) return null;
  // Dimming through the data takes two loads a refresh, which should leave time to be lit in.
  const period = Math.max(timing.ticksIn(ONE_PLANE_HZ), timing.endsDark ? 4 * timing.loadTicks : 0);
  if (!timing.mustRepeat) return { bits: 1, step: period, period, isSteady: true };
  const step = Math.max(timing.minStep(1), Math.floor(period) - timing.loadTicks);
  return { bits: 1, step, period: timing.busy(1, step) };
}

/** Dimming shortens every plane. Where the shortest would be too short, it gives up bits. */
export function dimmedSchedule(timing: PlaneTiming, full: Schedule, dimming: number): Schedule {
  if (dimming === 1) return full;
  const duty = dimming * dutyOf(full);
  const lit = Math.round(duty * full.period);
  let { bits } = full;
  while (bits > 1 && lit < timing.minStep(bits) * (2 ** bits - 1)) bits--;
  const minStep = timing.minStep(bits);
  const steps = 2 ** bits - 1;
  const step = Math.max(minStep, Math.ceil(lit / steps));
  // The step is whole ticks, so it is the period that makes the duty exact.
  const period = Math.max(timing.busy(bits, step), (step * steps) / duty);
  if (period <= Math.min(MAX_STRETCH * full.period, timing.maxPeriod))
    return { bits, step, period };
  if (step === minStep) return { bits, step: 0, period: full.period };
  return { bits, step: step - 1, period: Math.max(full.period, timing.busy(bits, step - 1)) };
}

/** A picture that is over the limit. */
export interface Overload {
  limitMa: number;
  /** The duty of its brightest channel without the limit, and under one that could trust OE. */
  wantedDuty: number;
  idealDuty: number;
  /** With the brightest channel at full scale. */
  counts: PlaneCounts;
}

/** What the worst row would draw in its turn with OE stuck low, in mA × ticks. */
export function latchedCharge(
  timing: PlaneTiming,
  { bits, step }: Pick<Schedule, 'bits' | 'step'>,
  loadsMa: readonly Float64Array[],
): number {
  const slots = timing.slots(bits, step);
  const chargeOf = (row: Float64Array): number =>
    slots.reduce((sum, { plane, ticks }) => sum + (plane === null ? 0 : row[plane] * ticks), 0);
  return Math.max(...loadsMa.map(chargeOf));
}

/**
 * A plane stays latched for at least one load, however short its pulse of OE, and the limit counts
 * all of that time. So fewer planes, or a slower refresh, can give more light.
 */
export function limitedSchedule(timing: PlaneTiming, full: Schedule, overload: Overload): Schedule {
  const { limitMa, wantedDuty, idealDuty, counts } = overload;
  const deepest = counts.isUniform ? 1 : full.bits;
  for (const [refreshHz, most, fewest, minShare] of LIMITED_TIERS) {
    const budget = Math.max(full.period, timing.ticksIn(refreshHz));
    const target = Math.min(budget, timing.maxPeriod / ROUNDING_STRETCH);
    for (let bits = Math.min(most, deepest); bits >= Math.min(fewest, deepest); bits--) {
      const loadsMa = counts.loadsMa(bits);
      const periodAt = (step: number): number =>
        Math.max(
          timing.busy(bits, step),
          timing.periodOf(latchedCharge(timing, { bits, step }, loadsMa) / limitMa),
          (step * (2 ** bits - 1)) / wantedDuty,
        );
      const minStep = timing.minStep(bits);
      if (periodAt(minStep) > target * ROUNDING_STRETCH) continue;
      const step = leastPassing(minStep, Math.ceil(target), (at) => periodAt(at) >= target);
      const schedule = { bits, step, period: periodAt(step) };
      const fits = schedule.period <= target * ROUNDING_STRETCH;
      if (fits && dutyOf(schedule) >= minShare * idealDuty) return schedule;
    }
  }
  return { bits: 1, step: 0, period: full.period };
}
