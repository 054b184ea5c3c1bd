/** The lines that select rows, over time. Those in the chain are worked out from the data and LE. */
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { FIRST_ROW_GPIO } from '../protocol/wiring.ts';
import { WIRE, type Trace } from './trace.ts';

/** Character i is the level of line i, as in a board file, or `x` where it is not known. */
export interface RowPattern {
  timeNs: number;
  pattern: string;
}

export interface RowTurn {
  row: number;
  startNs: number;
  endNs: number;
}

const UNKNOWN = 2;
/** OE over a key's five clocks, the first highest, and LE over those of the entry key. */
const KEY = { mask: 0b11111, oe: 0b10111, entryLe: 0b00010 };

/** What the chain's row lines hold after each pulse of LE. */
function latches({ timesNs, levels }: Trace, board: Board): RowPattern[] {
  const geometry = geometryOf(board);
  const { bits, rowLines } = geometry;
  if (rowLines.every((line) => 'gpio' in line)) return [];
  const shifted = new Uint8Array(bits).fill(UNKNOWN);
  const found: RowPattern[] = [];
  let [clocks, oe, le, isKeyedIn] = [0, KEY.mask, 0, false];
  for (let index = 1; index < levels.length; index++) {
    const now = levels[index];
    const rose = now & ~levels[index - 1];
    if (rose & WIRE.CLK) {
      shifted[clocks++ % bits] = now & WIRE.SDI ? 1 : 0;
      oe = ((oe << 1) | (now & WIRE.GATE ? 1 : 0)) & KEY.mask;
      le = ((le << 1) | (now & WIRE.LE ? 1 : 0)) & KEY.mask;
      if (oe === KEY.oe) isKeyedIn = le === KEY.entryLe;
    }
    if (!(now & WIRE.LE && rose & (WIRE.LE | WIRE.CLK))) continue;
    const pattern = rowLines.map((line, at) => {
      if ('gpio' in line) return 'x';
      // After the entry key, a chip with gain takes a latch for its gain.
      if (isKeyedIn && geometry.chipOf(line.position).facts.gain)
        return found.at(-1)?.pattern[at] ?? 'x';
      return '01x'[shifted[(clocks + bits - 1 - line.position) % bits]];
    });
    found.push({ timeNs: timesNs[index], pattern: pattern.join('') });
  }
  return found;
}

/** The first is at the trace's start. A static board has none. */
export function rowPatterns(trace: Trace, board: Board): RowPattern[] {
  const { rowLines } = geometryOf(board);
  if (rowLines.length === 0) return [];
  const pins = (trace.rowChanges ?? []).map(({ timeNs, levels }) => ({
    timeNs,
    pattern: rowLines
      .map((line) => ('gpio' in line ? (levels >> (line.gpio - FIRST_ROW_GPIO)) & 1 : '-'))
      .join(''),
  }));
  const chain = latches(trace, board).map(({ timeNs, pattern }) => ({
    timeNs,
    pattern: rowLines.map((line, at) => ('gpio' in line ? '-' : pattern[at])).join(''),
  }));
  const patterns = [{ timeNs: trace.timesNs[0] ?? 0, pattern: 'x'.repeat(rowLines.length) }];
  for (const change of [...pins, ...chain].sort((a, b) => a.timeNs - b.timeNs)) {
    const last = patterns[patterns.length - 1];
    const pattern = change.pattern.replace(/-/g, (_, at: number) => last.pattern[at]);
    if (change.timeNs <= last.timeNs) last.pattern = pattern;
    else if (pattern !== last.pattern) patterns.push({ timeNs: change.timeNs, pattern });
  }
  return patterns;
}

export function rowTurns(patterns: readonly RowPattern[], board: Board, endNs: number): RowTurn[] {
  return patterns.flatMap(({ timeNs, pattern }, index) => {
    const row = (board.rows?.select.indexOf(pattern) ?? -1) + 1;
    return row > 0 ? [{ row, startNs: timeNs, endNs: patterns[index + 1]?.timeNs ?? endNs }] : [];
  });
}
