/**
 * A program as stretches of time, at the timing that docs/protocol.md gives. A burst of any length
 * is one span, so this stays cheap on the longest chain.
 */
import { ROWS_TICKS } from '../protocol/measure.ts';
import { LEVEL, type Op, type Program } from '../protocol/program.ts';
import { INITIAL_CLOCK_HZ, realRateHz } from '../protocol/rates.ts';
import { PLAIN_WIRING, type Wiring } from '../protocol/wiring.ts';

export interface Span {
  startNs: number;
  endNs: number;
  /** Evenly spaced, each low and then high. With none, CLK rests. */
  clocks: number;
  le: boolean;
  /** The pin's level: true is outputs off. */
  oe: boolean;
  sdi: (clock: number) => number;
  /** Where the first clock's SDO is among the program's samples; null if it was not captured. */
  firstSample: number | null;
  /** 0 while it is stopped. */
  pwclkHz: number;
  /** The row pins, with GP7 as bit 0. Null while they are not known. */
  rows: number | null;
}

type Burst = Extract<Op, { op: 'shift' | 'fill' }>;

/** In ticks, which are half a clock: an instruction, and the way into and out of a run of clocks. */
const INSTRUCTION_TICKS = 2;
const RUN_IN_TICKS = 4;
const RUN_OUT_TICKS = 1;
/** The bridge's processor steps in at a new rate or pull, for about this long. */
const SETTING_GAP_NS = 2000;

/** Lays programs end to end. The pins keep their levels from one to the next. */
export class Timeline {
  readonly spans: Span[] = [];
  #nowNs = 0;
  #tickNs = 0;
  #samples = 0;
  #sdi = 0;
  #le = false;
  #oe = true;
  #oeFellNs: number | null = null;
  #segmentStartNs = 0;
  #pwclkHz: number;
  #rows: number | null;
  readonly #rowsOff: number | null;

  constructor(pwclkHz: number, { rowsOff, rowMask }: Wiring = PLAIN_WIRING) {
    this.#rows = this.#rowsOff = rowMask ? rowsOff : 0;
    this.#pwclkHz = pwclkHz;
  }

  /** A part that repeats is laid out once. Samples are numbered on from earlier programs. */
  add(program: Program): this {
    this.#segmentStartNs = this.#nowNs;
    this.#oeFellNs = null;
    this.#tickNs = 5e8 / INITIAL_CLOCK_HZ;
    for (const op of program) this.#play(op);
    this.#endPass();
    this.#rest(INSTRUCTION_TICKS);
    return this;
  }

  pause(ns: number): void {
    const last = this.spans.at(-1);
    const sdi = this.#sdi;
    const same =
      last?.clocks === 0 &&
      last.le === this.#le &&
      last.oe === this.#oe &&
      last.sdi(0) === sdi &&
      last.rows === this.#rows &&
      last.pwclkHz === this.#pwclkHz;
    if (same) last.endNs = this.#nowNs += ns;
    else this.#push(ns, 0, () => sdi, false);
  }

  #play(op: Op): void {
    switch (op.op) {
      case 'clock': {
        const tickNs = 5e8 / realRateHz(op.hz);
        if (tickNs !== this.#tickNs) this.#endSegment();
        this.#tickNs = tickNs;
        return;
      }
      case 'pwclk':
        this.#setOe(true);
        this.#endSegment();
        this.#pwclkHz = op.hz && realRateHz(op.hz);
        return;
      case 'pull':
        return this.#endSegment();
      case 'loop':
        this.#endPass();
        return this.#endSegment();
      case 'rows':
        return this.#setRows(op.levels);
      case 'pins':
        return this.#setPins(op.levels);
      case 'clocks':
        for (const levels of op.levels) {
          const sdi = levels & LEVEL.SDI;
          this.#setPins(levels);
          this.#push(2 * this.#tickNs, 1, () => sdi, (levels & LEVEL.CAPTURE) !== 0);
        }
        return;
      case 'shift':
      case 'fill':
        return this.#burst(op);
      case 'wait':
        return this.#delay(Math.ceil(op.ns / this.#tickNs - 1e-6));
      case 'hold': {
        if (this.#oeFellNs === null) this.#setOe(false);
        const spentNs = this.#nowNs - this.#oeFellNs! + this.#tickNs;
        this.#delay(Math.round(op.ns / this.#tickNs) - Math.round(spentNs / this.#tickNs));
        return this.#setOe(true);
      }
    }
  }

  #burst(op: Burst): void {
    const { latchClocks = 0, capture = false } = op;
    const rounds = op.op === 'shift' ? (op.rounds ?? 1) : 1;
    const bits = (16 * (op.op === 'shift' ? op.words.length : op.count)) / rounds;
    const bitAt = (at: number): number =>
      op.op === 'shift' ? (op.words[at >> 4] >> (15 - (at & 15))) & 1 : op.level;
    const clock = (from: number, count: number, le: boolean): void => {
      this.#le = le;
      this.#push(
        count * this.#tickNs * (capture ? 4 : 2),
        count,
        (at) => bitAt(from + at),
        capture,
      );
      this.#sdi = bitAt(from + count - 1);
    };
    // The word under LE is a run of its own.
    const plain = latchClocks ? bits - 16 : bits;
    for (let from = 0; from < rounds * bits; from += bits) {
      if (plain > 0) {
        if (op.op === 'fill') this.#setData(op.level, false);
        this.#rest(RUN_IN_TICKS);
        clock(from, plain, false);
        this.#rest(RUN_OUT_TICKS);
      }
      if (latchClocks === 0) continue;
      this.#rest(RUN_IN_TICKS);
      clock(from + plain, 16 - latchClocks, false);
      clock(from + bits - latchClocks, latchClocks, true);
      this.#rest(RUN_OUT_TICKS);
      this.#setData(this.#sdi, false);
    }
  }

  #push(ns: number, clocks: number, sdi: Span['sdi'], capture: boolean): void {
    this.spans.push({
      startNs: this.#nowNs,
      endNs: (this.#nowNs += ns),
      clocks,
      le: this.#le,
      oe: this.#oe,
      sdi,
      firstSample: capture ? this.#samples : null,
      pwclkHz: this.#pwclkHz,
      rows: this.#rows,
    });
    if (capture) this.#samples += clocks;
  }

  #rest(ticks: number): void {
    this.pause(ticks * this.#tickNs);
  }

  #delay(ticks: number): void {
    if (ticks > 0) this.#rest(Math.max(ticks, INSTRUCTION_TICKS));
  }

  /** An instruction takes a tick to fetch, and acts at the start of its second. */
  #setOe(high: boolean): void {
    this.#rest(1);
    this.#oe = high;
    this.#oeFellNs = high ? null : (this.#oeFellNs ?? this.#nowNs);
    this.#rest(1);
  }

  #setData(sdi: number, le: boolean): void {
    this.#rest(1);
    this.#sdi = sdi;
    this.#le = le;
    this.#rest(1);
  }

  #setPins(levels: number): void {
    this.#setOe((levels & LEVEL.OE) !== 0);
    this.#setData(levels & LEVEL.SDI, (levels & LEVEL.LE) !== 0);
  }

  #setRows(levels: number): void {
    this.#rest(1);
    this.#rows = levels;
    this.#rest(ROWS_TICKS - 1);
  }

  /** The bridge leaves no row lit: by the row pins, or by OE where they always select one. */
  #endPass(): void {
    if (this.#rowsOff === null) {
      if (!this.#oe) this.#setOe(true);
    } else if (this.#rows !== this.#rowsOff) {
      this.#setRows(this.#rowsOff);
    }
  }

  #endSegment(): void {
    if (this.#nowNs > this.#segmentStartNs) {
      this.pause(INSTRUCTION_TICKS * this.#tickNs + SETTING_GAP_NS);
    }
    this.#segmentStartNs = this.#nowNs;
    this.#oeFellNs = null;
  }
}
