/** What lies between the bridge's pins and the chips: inverters, and the lines that select rows. */
import { SinkbenchError } from '../errors.ts';

/** In the order of their bits in a WIRING request. */
const INVERTIBLE = ['SDI', 'LE', 'OE', 'CLK', 'SDO'] as const;

/** Bit n of a row mask or of row levels is GP(7+n). */
export const FIRST_ROW_GPIO = 7;
/** GP7 to GP14 and GP16 to GP22. */
export const ROW_LINES_MASK = 0xfeff;
/** The bridge refuses a program that keeps one row lit for longer. */
export const MAX_ROW_LIT_NS = 10_000_000;

export interface Wiring {
  /** Programs stay in the chips' own levels, and the bridge inverts these. */
  invert: readonly (typeof INVERTIBLE)[number][];
  /** The pins that select rows. The others are not driven. */
  rowMask: number;
  /** The levels that select no row. Null where none do, so that only OE darkens a row. */
  rowsOff: number | null;
}

/** As after reset, and all that the first release's firmware can do. */
export const PLAIN_WIRING: Wiring = { invert: [], rowMask: 0, rowsOff: null };

export function isPlainWiring({ invert, rowMask }: Wiring): boolean {
  return invert.length === 0 && rowMask === 0;
}

const NO_OFF_LEVELS = 0x80;

export function encodeWiring({ invert, rowMask, rowsOff }: Wiring): Uint8Array {
  const unknown = invert.find((signal) => !INVERTIBLE.includes(signal));
  if (unknown) throw new SinkbenchError('input', `The bridge has no signal ${unknown} to invert.`);
  if (rowMask !== (rowMask & ROW_LINES_MASK)) {
    throw new SinkbenchError('input', 'Row lines are GP7 to GP14 and GP16 to GP22.');
  }
  const off = rowsOff ?? 0;
  if (off !== (off & rowMask)) {
    throw new SinkbenchError('input', 'The off levels name a pin that is no row line.');
  }
  const inverted = invert.reduce((bits, signal) => bits | (1 << INVERTIBLE.indexOf(signal)), 0);
  const flags = inverted | (rowMask && rowsOff === null ? NO_OFF_LEVELS : 0);
  return Uint8Array.of(flags, rowMask, rowMask >> 8, off, off >> 8);
}
