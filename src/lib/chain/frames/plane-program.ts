/**
 * Bit planes as ops. OE changes only while CLK is idle, and never around a single clock, so no key
 * can form. The bridge swaps programs between refreshes, so no refresh mixes two pictures.
 */
import type { Board } from '../../board/types.ts';
import { LATCH, OUTPUTS_OFF, OUTPUTS_ON, WAKE_NS } from '../../chips/planes.ts';
import type { Op } from '../../protocol/program.ts';
import { latchWords, rowLevels, WORD_BITS, wiringOf } from './latch-data.ts';
import type { Schedule } from './plane-plan.ts';
import type { PlaneTiming, Slot } from './plane-timing.ts';

const DARK_REFRESH_NS = 2_500_000;

function shift(words: Uint16Array): Op[] {
  return words.length > 0 ? [{ op: 'shift', words }] : [];
}

export class PlaneProgram {
  /** Every column off, with each row selected, row 1 first. */
  readonly darkRows: readonly Uint16Array[];
  readonly #timing: PlaneTiming;
  /** Every column off, and no row selected. */
  readonly #dark: Uint16Array;
  readonly #select: Op[][];
  readonly #deselect: Op[];
  readonly #latch: Op[];
  readonly #clock: Op;
  readonly #setup: Op[];

  constructor(board: Board, timing: PlaneTiming) {
    const { words, clockHz, setup } = timing.demands;
    const { rowMask, rowsOff } = wiringOf(board);
    const rows = Array.from({ length: timing.rows }, (_, index) => index + 1);
    this.#timing = timing;
    this.darkRows = rows.map((row) => latchWords(board, null, row, words * WORD_BITS));
    this.#dark = latchWords(board, null, null, words * WORD_BITS);
    this.#select = rows.map((row) =>
      rowMask ? [{ op: 'rows', levels: rowLevels(board, row) }] : [],
    );
    // Where both kinds of line select rows, the old pins and the new bits could select two.
    this.#deselect = rowMask && rowsOff !== null ? [{ op: 'rows', levels: rowsOff }] : [];
    this.#latch = [...LATCH, ...this.#wait(timing.afterLatchTicks)];
    this.#clock = { op: 'clock', hz: clockHz };
    this.#setup = setup.length > 0 ? [...setup, this.#clock] : [];
  }

  dark(): Op[] {
    const { mustRepeat, hasOe } = this.#timing;
    if (hasOe || !mustRepeat) return [...this.#darken(), ...this.#setup];
    return [this.#clock, { op: 'loop' }, ...this.#darken(), { op: 'wait', ns: DARK_REFRESH_NS }];
  }

  #darken(): Op[] {
    const words = this.#dark;
    const load: Op = words.some(Boolean)
      ? { op: 'shift', words }
      : { op: 'fill', level: 0, count: words.length };
    return [this.#clock, OUTPUTS_OFF, load, ...this.#latch];
  }

  /** `planes` holds each row's words, the least significant plane first. */
  show(planes: readonly Uint16Array[][], { bits, step, period, isSteady }: Schedule): Op[] {
    const timing = this.#timing;
    const slots = timing.slots(bits, step);
    const restTicks = Math.ceil((period - timing.busy(bits, step)) / timing.rows - 1e-6);
    const rest = timing.isScanned ? [] : this.#wait(restTicks);
    const loads = planes.flatMap((row, index) =>
      slots.map(({ plane }) => (plane === null ? this.darkRows[index] : row[plane])),
    );
    // The chips' setup may lower OE, which would flash the last picture.
    const start = this.#setup.length > 0 ? this.#darken() : [this.#clock];
    const first = [...this.#setup, ...shift(loads[0])];
    if (isSteady || timing.latchesOnce(bits)) {
      const wake: Op = { op: 'wait', ns: WAKE_NS };
      const latched = [...start, ...first, ...this.#latch, wake];
      if (isSteady) return timing.hasOe ? [...latched, OUTPUTS_ON] : latched;
      return [...latched, { op: 'loop' }, { op: 'hold', ns: step * timing.tickNs }, ...rest];
    }

    const turns = loads.flatMap((_, index) => {
      const slot = slots[index % slots.length];
      const next = loads[index + 1] ?? (timing.endsDark ? this.#dark : loads[0]);
      if (!timing.isScanned || slot !== slots[0]) return [...this.#latch, ...this.#run(slot, next)];
      return [
        ...this.#deselect,
        ...LATCH,
        ...this.#select[index / slots.length],
        ...this.#wait(timing.afterLatchTicks),
        ...this.#run(slot, next, restTicks),
      ];
    });
    if (!timing.endsDark)
      return [...start, OUTPUTS_OFF, ...first, { op: 'loop' }, ...turns, ...rest];
    // With the rest first, a refresh keeps to the limit at every moment, whatever came before it.
    const dark = rest.length > 0 ? this.#darken() : [...start, OUTPUTS_OFF];
    const end = [...this.#deselect, ...this.#latch];
    return [...dark, { op: 'loop' }, ...rest, ...first, ...turns, ...end];
  }

  /** What follows a slot's latch. */
  #run({ earlyWords, waitTicks, pulseTicks }: Slot, next: Uint16Array, restTicks = 0): Op[] {
    const early = [...shift(next.subarray(0, earlyWords)), ...this.#wait(waitTicks + restTicks)];
    if (pulseTicks === 0) return early;
    const late = shift(next.subarray(earlyWords));
    const hold: Op = { op: 'hold', ns: pulseTicks * this.#timing.tickNs };
    return [...early, ...(late.length > 0 ? [OUTPUTS_ON, ...late] : []), hold];
  }

  #wait(ticks: number): Op[] {
    return waitOps(ticks, this.#timing.tickNs);
  }
}

/** The bridge rounds a wait up to whole ticks, so the nanoseconds are rounded down. */
export function waitOps(ticks: number, tickNs: number): Op[] {
  return ticks > 0 ? [{ op: 'wait', ns: Math.floor(ticks * tickNs + 1e-6) }] : [];
}
