/** Grayscale on an on-off part: binary-weighted bit planes that the bridge repeats, timed by OE. */
import type { Op } from '../protocol/program.ts';
import { realRateHz } from '../protocol/rates.ts';
import { LATCH, OUTPUTS_OFF, OUTPUTS_ON, WAKE_NS } from './on-off/wire.ts';
import { OUTPUTS } from './parts.ts';

export { LATCH, OUTPUTS_OFF, OUTPUTS_ON, WAKE_NS };

export interface PlanePlan {
  bits: number;
  /** Of a repeat. One undimmed plane is steady, and is not repeated. */
  refreshHz: number;
  /** How long the least significant plane is lit. */
  stepNs: number;
  /** The share of time that a full-scale channel is lit, before dimming. */
  peakDuty: number;
}

export interface PlaneTiming extends PlanePlan {
  /** The share of time that a full-scale channel is lit. */
  duty: number;
  /** Dark time at the end of each repeat. */
  restNs: number;
  /** A plane at least this long has the next one shifted in while it is lit. */
  overlapNs: number;
}

/** The first that fits is taken. Bits beyond eight must come almost free; flicker is paid for last. */
const TIERS = [
  { refreshHz: 400, depths: [12, 11, 10, 9], minDuty: 0.9 },
  { refreshHz: 400, depths: [8], minDuty: 0.6 },
  { refreshHz: 200, depths: [8], minDuty: 0.6 },
  { refreshHz: 100, depths: [8, 7, 6, 5, 4, 3, 2], minDuty: 0.5 },
];
const ONE_PLANE_HZ = 400;
/** Twice the datasheets' least OE pulse, as the outputs' own edges take tens of nanoseconds. */
const MIN_PULSE_NS = 200;
/** From here on the bridge can time a pulse of any whole number of ticks. */
const MIN_PULSE_TICKS = 4;
const LOOP_PAUSE_NS = 2000;
/** Dimming that would stretch a repeat more than this many times is shown as dark. */
const MAX_STRETCH = 4;

/** What the ops cost, in ticks of half a CLK period: see docs/protocol.md. */
class Costs {
  readonly tickNs: number;
  readonly minStep: number;
  readonly overlap: number;
  readonly #shift: number;

  constructor(chips: number, clockHz: number) {
    this.tickNs = 5e8 / realRateHz(clockHz);
    this.minStep = Math.max(MIN_PULSE_TICKS, Math.ceil(MIN_PULSE_NS / this.tickNs));
    this.#shift = 5 + 2 * OUTPUTS * chips;
    this.overlap = this.#shift + 6;
  }

  ticksIn(hz: number): number {
    return 1e9 / hz / this.tickNs;
  }

  /** One repeat with no rest. A single plane is latched once, ahead of the loop. */
  repeat(bits: number, step: number): number {
    let ticks = 2 + LOOP_PAUSE_NS / this.tickNs;
    if (bits === 1) return ticks + 2 + step;
    const latch = 8 + Math.max(2, Math.ceil(WAKE_NS / this.tickNs));
    for (let plane = 0; plane < bits; plane++) {
      const lit = step * 2 ** plane;
      ticks += latch + 2 + lit + (lit >= this.overlap ? 0 : this.#shift);
    }
    return ticks;
  }
}

interface Undimmed {
  bits: number;
  period: number;
  peakDuty: number;
}

function undimmed(costs: Costs): Undimmed {
  for (const { refreshHz, depths, minDuty } of TIERS) {
    const budget = costs.ticksIn(refreshHz);
    for (const bits of depths) {
      const steps = 2 ** bits - 1;
      const least = Math.max(costs.minStep, (minDuty * budget) / steps);
      for (let step = Math.floor(budget / steps); step >= least; step--) {
        const period = costs.repeat(bits, step);
        if (period <= budget) return { bits, period, peakDuty: (step * steps) / period };
      }
    }
  }
  return { bits: 1, period: costs.ticksIn(ONE_PLANE_HZ), peakDuty: 1 };
}

/** Dimming shortens every pulse. Where the shortest would be too short, it gives up bits. */
function dimmed(costs: Costs, full: Undimmed, dimming: number): PlaneTiming {
  const wantedDuty = dimming * full.peakDuty;
  const lit = wantedDuty * full.period;
  let { bits } = full;
  while (bits > 1 && Math.round(lit) < costs.minStep * (2 ** bits - 1)) bits--;
  const steps = 2 ** bits - 1;
  const isDark = lit * MAX_STRETCH < costs.minStep;
  const step = isDark ? 0 : Math.max(costs.minStep, Math.ceil(Math.round(lit) / steps));
  const busy = costs.repeat(bits, step);
  // The step is whole ticks, so it is the period that makes the duty exact.
  const period = isDark ? full.period : Math.max(busy, (step * steps) / wantedDuty);
  const isSteady = full.bits === 1 && dimming === 1;
  return {
    bits,
    refreshHz: 1e9 / (period * costs.tickNs),
    stepNs: step * costs.tickNs,
    peakDuty: full.peakDuty,
    duty: isSteady ? 1 : (step * steps) / period,
    restNs: Math.floor(period - busy) * costs.tickNs,
    overlapNs: costs.overlap * costs.tickNs,
  };
}

/** Gives the timing at any dimming. The search for the depth is done once. */
export function planePlanner(chips: number, clockHz: number): (dimming: number) => PlaneTiming {
  const costs = new Costs(chips, clockHz);
  const full = undimmed(costs);
  return (dimming) => dimmed(costs, full, dimming);
}

/** One word a chip for each bit of the counts, the farthest chip first. */
function slice(counts: Uint16Array, bits: number): Uint16Array[] {
  const chips = counts.length / OUTPUTS;
  return Array.from({ length: bits }, (_, plane) => {
    const words = new Uint16Array(chips);
    for (let chip = 0; chip < chips; chip++) {
      let word = 0;
      for (let output = 0; output < OUTPUTS; output++) {
        word |= ((counts[chip * OUTPUTS + output] >> plane) & 1) << output;
      }
      words[chips - 1 - chip] = word;
    }
    return words;
  });
}

/**
 * OE changes only while CLK is idle, and never around a single clock, so no key can form. The bridge
 * swaps programs between repeats, so no repeat mixes two frames.
 */
export function planesFrame(counts: Uint16Array, timing: PlaneTiming): Op[] {
  const { bits, stepNs, restNs, overlapNs, duty } = timing;
  if (duty === 0 || counts.every((count) => count === 0)) {
    return [OUTPUTS_OFF, { op: 'fill', level: 0, count: counts.length / OUTPUTS }, ...LATCH];
  }
  const shifts = slice(counts, bits).map((words): Op => ({ op: 'shift', words }));
  const latch: Op[] = [...LATCH, { op: 'wait', ns: WAKE_NS }];
  const rest: Op[] = restNs > 0 ? [{ op: 'wait', ns: restNs }] : [];
  if (duty === 1) return [shifts[0], ...latch, OUTPUTS_ON];
  if (bits === 1) return [shifts[0], ...latch, { op: 'loop' }, { op: 'hold', ns: stepNs }, ...rest];

  const program: Op[] = [OUTPUTS_OFF, shifts[bits - 1], { op: 'loop' }];
  for (let plane = bits - 1; plane >= 0; plane--) {
    const ns = stepNs * 2 ** plane;
    const next = shifts.at(plane - 1)!;
    const hold: Op = { op: 'hold', ns };
    program.push(...latch, ...(ns >= overlapNs ? [OUTPUTS_ON, next, hold] : [hold, next]));
  }
  return [...program, ...rest];
}
