/**
 * Loads that light some outputs fully, for a scan. They share a program with the picture that they
 * restore, so they spell out only the stretch of the chain that is not uniform.
 */
import type { Op } from '../protocol/program.ts';

const ONES = 0xffff;

function levelOf(words: Uint16Array): 0 | 1 | null {
  if (words.every((word) => word === 0)) return 0;
  return words.every((word) => word === ONES) ? 1 : null;
}

/** Shifts words, farthest first, with LE high over the last `latchClocks`. */
export function burst(words: Uint16Array, latchClocks: number): Op[] {
  const start = Math.max(0, words.findIndex(Boolean));
  const end = words.findLastIndex(Boolean) + 1 || words.length;
  const parts = [words.subarray(0, start), words.subarray(start, end), words.subarray(end)];
  return parts
    .filter((part) => part.length > 0)
    .map((part, index, all): Op => {
      const level = levelOf(part);
      const latch = { latchClocks: index === all.length - 1 ? latchClocks : 0 };
      return level === null
        ? { op: 'shift', words: part, ...latch }
        : { op: 'fill', level, count: part.length, ...latch };
    });
}
