/**
 * When an STP1612PW05 output is lit (rev 5, table 12 and section 14). The datasheet gives only the
 * pulse counts. Mode 0 at 12 bits follows the MBI5030's figure; the other e-PWM shapes are inferred.
 */
import type { CountingMode } from './configuration.ts';
import type { Depth } from '../parts.ts';

const PULSES: Record<CountingMode, number> = { 0: 64, 1: 16, 2: 4, 3: 1 };
/** The low six bits of a count get one slot of their own, at the end of the period. */
const LSB_TICKS = 64;

/** Outputs switch in four groups, OUT4n to OUT4n+3, each this long after the one before. */
export const STAGGER_NS = 40;
export const STAGGER_GROUPS = 4;

export interface Pulse {
  startTick: number;
  ticks: number;
}

function slotTicks(depth: Depth, mode: CountingMode): number {
  return (2 ** depth - LSB_TICKS) / PULSES[mode];
}

/** The lit stretches of one period of 2^depth PWCLK ticks, with those that touch joined. */
export function pwmPulses(count: number, depth: Depth, mode: CountingMode): Pulse[] {
  if (mode === 3) return count > 0 ? [{ startTick: 0, ticks: count }] : [];
  const pulses: Pulse[] = [];
  const light = (startTick: number, ticks: number): void => {
    const last = pulses.at(-1);
    if (last && last.startTick + last.ticks === startTick) last.ticks += ticks;
    else if (ticks > 0) pulses.push({ startTick, ticks });
  };
  const lsb = count % LSB_TICKS;
  for (let slot = 0; slot < PULSES[mode]; slot++) {
    light(slot * slotTicks(depth, mode), (count - lsb) / PULSES[mode]);
  }
  light(2 ** depth - LSB_TICKS, lsb);
  return pulses;
}

export interface PwmRates {
  /** Whole periods a second. Counts below 64 pulse only this often, in every mode. */
  refreshHz: number;
  /** How fast the evenly spaced pulses of a higher count follow each other. */
  pulseHz: number;
}

export function pwmRates(pwclkHz: number, depth: Depth, mode: CountingMode): PwmRates {
  const refreshHz = pwclkHz / 2 ** depth;
  return { refreshHz, pulseHz: mode === 3 ? refreshHz : pwclkHz / slotTicks(depth, mode) };
}

export function isInferredShape(depth: Depth, mode: CountingMode): boolean {
  return mode === 1 || mode === 2 || (mode === 0 && depth === 16);
}

/** Who sees light that pulses at some rate. Each includes those after it. */
export type Flicker = 'eye' | 'moving-eye' | 'camera' | 'none';

/** Rules of thumb, not datasheet figures. 3 kHz puts three pulses into a 1/1000 s exposure. */
const FLICKER_BELOW_HZ: readonly [number, Flicker][] = [
  [100, 'eye'],
  [1000, 'moving-eye'],
  [3000, 'camera'],
];

export function flickerAt(hz: number): Flicker {
  return FLICKER_BELOW_HZ.find(([belowHz]) => hz < belowHz)?.[1] ?? 'none';
}
