import { lowestOne } from './bits.ts';
import type { ModelRows } from './board-file.ts';
import type { Circuit, RowLine } from './circuit.ts';

/** A small transistor behind a resistor. */
export const USUAL_TURN_OFF_US = 2;

/** With no `off` given, rows that have a line each still show which level is idle. */
function idlePattern({ lines, select, off }: ModelRows): string | null {
  if (off || select.length < 3) return off ?? null;
  const ones = lines.map((_, line) => select.filter((pattern) => pattern[line] === '1').length);
  const idle = ones.map((count) => (2 * count > select.length ? '1' : '0'));
  const hasOwnLine = (pattern: string): boolean =>
    idle.filter((level, line) => pattern[line] !== level).length === 1;
  return select.every(hasOwnLine) ? idle.join('') : null;
}

/**
 * The lines that each row's switch looks at. Lines that leave idle together for some row belong to
 * one decoder, and a line that leaves it alone drives a switch of its own.
 */
function linesOfRows(rows: ModelRows): number[][] {
  const all = [...rows.lines.keys()];
  const idle = idlePattern(rows);
  if (idle === null) return rows.select.map(() => all);
  const active = rows.select.map((pattern) => all.filter((line) => pattern[line] !== idle[line]));
  let groups = all;
  for (const lines of active) {
    const joined = lines.map((line) => groups[line]);
    groups = groups.map((group) => (joined.includes(group) ? joined[0] : group));
  }
  return active.map(([first]) => all.filter((line) => groups[line] === groups[first]));
}

/** The switches between the LED supply and the rows. Sets of rows are masks, row 1 in bit 0. */
export class RowSwitches {
  /** What the lines ask for. A static board's one row is always selected. */
  selected: number = 1;
  /** The bridge has set every line, so the pattern is no accident of power-on or reset. */
  commanded: boolean = false;
  /** When the next switch that is no longer selected stops conducting. */
  nextOffNs: number = Infinity;
  dead: number = 0;
  private readonly lines: readonly RowLine[];
  private readonly patterns: number[][];
  private readonly linesOfRow: number[][];
  private readonly undriven: number[];
  private readonly levels: number[];
  private readonly offNs: Float64Array;
  private readonly turnOffNs: number;
  private fading: number = 0;
  private pinsDriven: boolean;
  private chainLatched: boolean;

  constructor(circuit: Circuit, turnOffNs: number, hasResistors: boolean) {
    const { rows } = circuit.board;
    this.lines = circuit.rowLines;
    this.turnOffNs = turnOffNs;
    this.patterns = rows?.select.map((pattern) => [...pattern].map(Number)) ?? [[]];
    this.linesOfRow = rows ? linesOfRows(rows) : [[]];
    // In reset the RP2040 pulls its pads down.
    this.undriven = this.lines.map((line, at) =>
      hasResistors && 'pin' in line ? Number(rows?.off?.[at] ?? 0) : 0,
    );
    this.levels = [...this.undriven];
    this.offNs = new Float64Array(circuit.rows);
    this.pinsDriven = !this.lines.some((line) => 'pin' in line);
    this.chainLatched = !this.lines.some((line) => 'chip' in line);
    this.selected = this.decode();
  }

  /** The rows that have their supply. */
  get powered(): number {
    return (this.selected | this.fading) & ~this.dead;
  }

  setPins(timeNs: number, levels: number, drivenMask: number): void {
    this.pinsDriven = true;
    this.lines.forEach((line, at) => {
      if (!('pin' in line)) return;
      const driven = (drivenMask >> line.pin) & 1;
      this.levels[at] = driven ? (levels >> line.pin) & 1 : this.undriven[at];
      if (!driven) this.pinsDriven = false;
    });
    this.select(timeNs);
  }

  /** `words` are the chips' latches, which hold what was sent unless a chip has just powered on. */
  setChain(timeNs: number, words: Uint16Array, wereSent: boolean): void {
    let inChain = false;
    this.lines.forEach((line, at) => {
      if (!('chip' in line)) return;
      this.levels[at] = (words[line.chip] >> line.output) & 1;
      inChain = true;
    });
    if (!inChain) return;
    this.chainLatched = wereSent;
    this.select(timeNs);
  }

  /** Lets the switches whose time has come turn off. */
  fade(timeNs: number): void {
    this.nextOffNs = Infinity;
    for (let rest = this.fading; rest; rest &= rest - 1) {
      const offNs = this.offNs[lowestOne(rest)];
      if (offNs <= timeNs) this.fading &= ~(rest & -rest);
      else this.nextOffNs = Math.min(this.nextOffNs, offNs);
    }
  }

  private select(timeNs: number): void {
    const selected = this.decode();
    const dropped = this.selected & ~selected;
    for (let rest = dropped; rest; rest &= rest - 1) {
      this.offNs[lowestOne(rest)] = timeNs + this.turnOffNs;
    }
    this.selected = selected;
    this.commanded = this.pinsDriven && this.chainLatched;
    this.fading = (this.fading | dropped) & ~selected;
    this.fade(timeNs);
  }

  private decode(): number {
    const { levels, patterns, linesOfRow } = this;
    let selected = 0;
    for (let row = 0; row < patterns.length; row++) {
      const lines = linesOfRow[row];
      let matched = 0;
      while (matched < lines.length && levels[lines[matched]] === patterns[row][lines[matched]])
        matched++;
      if (matched === lines.length) selected |= 1 << row;
    }
    return selected;
  }
}
