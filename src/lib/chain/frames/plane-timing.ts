/** When each bit plane is latched and lit, in ticks of half a CLK period (docs/protocol.md). */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { WAKE_NS } from '../../chips/planes.ts';
import { durationNs, ROWS_TICKS } from '../../protocol/measure.ts';
import type { Op } from '../../protocol/program.ts';
import { realRateHz } from '../../protocol/rates.ts';
import { MAX_ROW_LIT_NS } from '../../protocol/wiring.ts';
import { WORD_BITS, wiringOf } from './latch-data.ts';

export const LOOP_PAUSE_NS = 2000;
/** The bridge allows for its pauses when it times a row, so a turn stays well short of its limit. */
export const MAX_TURN_NS = 0.95 * MAX_ROW_LIT_NS;
/** The bridge repeats nothing longer than a second. */
const MAX_PERIOD_NS = 0.95e9;
/** The outputs' own edges take tens of nanoseconds. */
const MIN_PULSE_NS = 200;
/** From here on the bridge can time a pulse of any whole number of ticks. */
const MIN_PULSE_TICKS = 4;
const TYPICAL_WAKE_NS = 1000;
const LATCH_TICKS = 8;
const WORD_TICKS = 2 * WORD_BITS;
const BURST_TICKS = 5;
/** Lowering OE, and the least that the bridge needs to end a pulse on time after a burst. */
const PULSE_TICKS = { start: 2, aroundBurst: 6 };

/** The time from one latch to the next, in which the next words are shifted in. */
export interface Slot {
  /** Null for a word with every column off. */
  plane: number | null;
  /** How many of the next words go in before the wait. The others go in while OE is low. */
  earlyWords: number;
  waitTicks: number;
  /** How long OE is low: 0 where it is not used. */
  pulseTicks: number;
  ticks: number;
}

export interface Demands {
  clockHz: number;
  /** The length of one load. */
  words: number;
  setup: readonly Op[];
  /** The supply limit may have to act, and must hold even if OE is stuck low. */
  isLimited: boolean;
}

function burstTicks(words: number): number {
  return words > 0 ? BURST_TICKS + words * WORD_TICKS : 0;
}

/** The shortest wait is two ticks. */
function waitOf(ticks: number): number {
  return ticks > 0 ? Math.max(2, ticks) : 0;
}

/** A refresh gives each row a turn, and a turn shows the planes, the shortest first. */
export class PlaneTiming {
  readonly demands: Demands;
  readonly tickNs: number;
  readonly rows: number;
  readonly isScanned: boolean;
  readonly hasOe: boolean;
  /** A refresh ends by latching every column off. Otherwise it shifts in the next one's first plane. */
  readonly endsDark: boolean;
  /** Rows change under a word with every column off, and not under OE alone. */
  readonly darkensTurns: boolean;
  /** A brown-out clears the latches, which lights active-low outputs: only a refresh ends that. */
  readonly mustRepeat: boolean;
  readonly afterLatchTicks: number;
  readonly loadTicks: number;
  readonly maxPeriod: number;
  /** What a refresh takes besides its turns. */
  readonly #overhead: number;
  readonly #rowChangeTicks: number;
  readonly #minStep: number;
  readonly #deadTicks: number;

  constructor(board: Board, demands: Demands) {
    const { chips, rows } = geometryOf(board);
    const { clockHz, words, setup, isLimited } = demands;
    const longest = (name: 'oePulseNs' | 'afterLatchNs'): number =>
      Math.max(...chips.map(({ facts }) => facts.timing[name]));
    this.demands = demands;
    this.tickNs = 5e8 / realRateHz(clockHz);
    this.rows = rows;
    this.isScanned = board.rows !== null;
    this.hasOe = board.oe === 'wired';
    this.darkensTurns = this.isScanned && (isLimited || !this.hasOe);
    this.endsDark = this.isScanned || isLimited || !this.hasOe || setup.length > 0;
    this.mustRepeat = isLimited && chips.some(({ activeLow }) => activeLow);
    this.afterLatchTicks = waitOf(this.#ticksOf(longest('afterLatchNs')));
    this.loadTicks = burstTicks(words);
    this.#minStep = this.hasOe
      ? Math.max(MIN_PULSE_TICKS, this.#ticksOf(Math.max(MIN_PULSE_NS, longest('oePulseNs'))))
      : LATCH_TICKS + this.afterLatchTicks + this.loadTicks + 2;
    const { rowMask, rowsOff } = wiringOf(board);
    const offTicks = rowMask && rowsOff !== null ? ROWS_TICKS : 0;
    this.#rowChangeTicks = offTicks + (rowMask ? ROWS_TICKS : 0);
    this.#deadTicks = this.#ticksOf((board.rows?.deadTimeUs ?? 0) * 1000);
    const setupNs = setup.length > 0 ? durationNs(setup, clockHz) : 0;
    const ends = this.loadTicks + offTicks + LATCH_TICKS + this.afterLatchTicks;
    this.#overhead = 2 + (LOOP_PAUSE_NS + setupNs) / this.tickNs + (this.endsDark ? ends : 0);
    this.maxPeriod = (this.isScanned ? rows * MAX_TURN_NS : MAX_PERIOD_NS) / this.tickNs;
  }

  ticksIn(hz: number): number {
    return 1e9 / hz / this.tickNs;
  }

  /**
   * How much light a channel may lose in a turn. Some chips sleep on a word of zeros, which may be
   * every other plane, and without OE they wake in the next plane's own time.
   */
  wakeLossTicks(bits: number): number {
    return this.hasOe ? 0 : Math.ceil(bits / 2) * this.#ticksOf(TYPICAL_WAKE_NS);
  }

  minStep(bits: number): number {
    return Math.max(this.#minStep, this.wakeLossTicks(bits) + 1);
  }

  /** A lone plane that OE times is latched ahead of the loop. */
  latchesOnce(bits: number): boolean {
    return bits === 1 && !this.endsDark;
  }

  /** One row's turn, with the shortest plane lit for `step` ticks. */
  slots(bits: number, step: number): Slot[] {
    if (this.latchesOnce(bits)) {
      const ticks = PULSE_TICKS.start + step;
      return [{ plane: 0, earlyWords: 0, waitTicks: 0, pulseTicks: step, ticks }];
    }
    const planes = Array.from({ length: bits }, (_, plane): number | null => plane);
    return (this.darkensTurns ? [null, ...planes] : planes).map((plane, index) =>
      this.#slot(plane, plane === null ? 0 : step * 2 ** plane, this.isScanned && index === 0),
    );
  }

  /** A refresh with no rest. */
  busy(bits: number, step: number): number {
    const turn = this.slots(bits, step).reduce((sum, { ticks }) => sum + ticks, 0);
    return this.#overhead + this.rows * turn;
  }

  /** What a row's current is averaged over. A static board has the whole refresh. */
  turnOf(period: number): number {
    return this.isScanned ? (period - this.#overhead) / this.rows : period;
  }

  periodOf(turn: number): number {
    return this.isScanned ? this.#overhead + this.rows * turn : turn;
  }

  #ticksOf(ns: number): number {
    return Math.ceil(ns / this.tickNs - 1e-6);
  }

  #slot(plane: number | null, litTicks: number, changesRow: boolean): Slot {
    const { words } = this.demands;
    const isPulsed = this.hasOe && plane !== null;
    const fitting = Math.floor((litTicks - PULSE_TICKS.aroundBurst - BURST_TICKS) / WORD_TICKS);
    const earlyWords = isPulsed ? words - Math.min(words, Math.max(0, fitting)) : words;
    const spent = this.afterLatchTicks + burstTicks(earlyWords);
    const needed = isPulsed ? this.#ticksOf(WAKE_NS) : litTicks - LATCH_TICKS;
    const waitTicks = waitOf(Math.max(needed, changesRow ? this.#deadTicks : 0) - spent);
    const pulseTicks = isPulsed ? litTicks : 0;
    const ticks =
      LATCH_TICKS +
      (changesRow ? this.#rowChangeTicks : 0) +
      spent +
      waitTicks +
      (isPulsed ? PULSE_TICKS.start + pulseTicks : 0);
    return { plane, earlyWords, waitTicks, pulseTicks, ticks };
  }
}
