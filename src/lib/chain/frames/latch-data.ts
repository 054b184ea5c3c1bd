/** The bits that a board's on-off chips latch, and the levels of its row pins. Rows count from 1. */
import { geometryOf } from '../../board/geometry.ts';
import { ROW_GPIOS, type Board, type Signal } from '../../board/types.ts';

export const WORD_BITS = 16;

/** What `bridge.setWiring` takes. Bit n of a mask or of levels is GP(7+n). */
export interface BoardWiring {
  invert: Signal[];
  rowMask: number;
  /** Null where every level of the row pins selects a row. */
  rowsOff: number | null;
}

/** Where no pattern selects no row, the first row stands in, and the columns must be dark. */
function patternOf({ rows }: Board, row: number | null): string {
  if (!rows) return '';
  return row === null ? (rows.off ?? rows.select[0]) : rows.select[row - 1];
}

function gpioBits(board: Board, pattern: string): number {
  return geometryOf(board).rowLines.reduce(
    (bits, line, index) =>
      'gpio' in line && pattern[index] === '1' ? bits | (1 << (line.gpio - ROW_GPIOS[0])) : bits,
    0,
  );
}

/** The row pins' levels that select this row, or none. */
export function rowLevels(board: Board, row: number | null): number {
  return gpioBits(board, patternOf(board, row));
}

export function wiringOf(board: Board): BoardWiring {
  const { invert, rows } = board;
  return {
    invert: [...invert],
    rowMask: gpioBits(board, '1'.repeat(rows?.lines.length ?? 0)),
    rowsOff: rows?.off === null ? null : rowLevels(board, null),
  };
}

/** Turns over the bit of one position, in words that go out farthest first. */
export function flipBit(words: Uint16Array, position: number): void {
  words[words.length - 1 - (position >> 4)] ^= 1 << (position & 15);
}

/**
 * The words to shift, farthest first, that light these positions and select this row, or none.
 * `lit` is by position, and is not heeded where the output selects rows. Whatever lies past the
 * stated chain, up to `reachBits` and on to a whole word, gets the last chip's dark level.
 */
export function latchWords(
  board: Board,
  lit: ArrayLike<number | boolean> | null,
  row: number | null,
  reachBits: number = 0,
): Uint16Array {
  const geometry = geometryOf(board);
  const { bits, rowLines } = geometry;
  const words = new Uint16Array(Math.ceil(Math.max(bits, reachBits) / WORD_BITS));
  const pattern = patternOf(board, row);
  const rowBits = new Map(
    rowLines.flatMap((line, index) =>
      'position' in line ? [[line.position, pattern[index] === '1'] as const] : [],
    ),
  );
  for (let position = 0; position < words.length * WORD_BITS; position++) {
    const isLit = position < bits && Boolean(lit?.[position]);
    const { activeLow } = geometry.chipOf(Math.min(position, bits - 1));
    if (rowBits.get(position) ?? isLit !== activeLow) flipBit(words, position);
  }
  return words;
}
