/** Scanned boards for the benchmarks and the tests. */
import { ROW_GPIOS, type BoardFile } from '../src/lib/board/types.ts';

type Rows = NonNullable<BoardFile['rows']>;

export function gpioLines(count: number): string[] {
  return ROW_GPIOS.slice(0, count).map((gpio) => `GP${gpio}`);
}

/** One line to a row, which this level turns on. */
export function directRows(lines: string[], on: '0' | '1' = '0'): Rows {
  const off = on === '0' ? '1' : '0';
  const select = lines.map((_, row) => lines.map((_, line) => (line === row ? on : off)).join(''));
  return { lines, select, off: off.repeat(lines.length) };
}

/** A binary address, and then a low-active enable if the decoder has one. */
export function decodedRows(lines: string[], hasEnable: boolean): Rows {
  const bits = lines.length - Number(hasEnable);
  const select = Array.from(
    { length: 2 ** bits },
    (_, row) => row.toString(2).padStart(bits, '0') + (hasEnable ? '0' : ''),
  );
  return { lines, select, off: hasEnable ? `${'0'.repeat(bits)}1` : null };
}

export interface RowCase {
  name: string;
  board: BoardFile;
  /** At a CLK of 10 MHz. `share` is of the ideal 1/N. */
  target: { bits: number; refreshHz: number; share: number };
}

const eightRows: BoardFile = {
  chain: [{ part: 'STP16DP05', count: 2 }],
  rextOhms: 1000,
  rows: directRows(gpioLines(8)),
};

export const ROW_CASES: readonly RowCase[] = [
  { name: 'rows8x32', board: eightRows, target: { bits: 10, refreshHz: 400, share: 0.85 } },
  {
    name: 'rows16x64',
    board: {
      chain: [{ part: 'STP16DP05', count: 4 }],
      rextOhms: 1000,
      rows: decodedRows(gpioLines(5), true),
    },
    target: { bits: 8, refreshHz: 300, share: 0.8 },
  },
  {
    name: 'rows8x32NoOe',
    board: { ...eightRows, oe: 'grounded' },
    target: { bits: 6, refreshHz: 400, share: 0.85 },
  },
  {
    name: 'rows4Pwm',
    board: { chain: [{ part: 'STP1612PW05' }], rextOhms: 34_700, rows: directRows(gpioLines(4)) },
    target: { bits: 12, refreshHz: 400, share: 0.85 },
  },
];
