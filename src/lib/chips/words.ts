/** Words for the shift register, farthest first. Position 0 is the last bit sent. */
import type { Op } from '../protocol/program.ts';

const ONES = 0xffff;
/** A shorter stretch of one level takes less room as data than as an op of its own. */
const LEAST_FILL_WORDS = 16;

export function bitAt(words: Uint16Array, position: number): 0 | 1 {
  return (words[words.length - 1 - (position >> 4)] >> (position & 15)) & 1 ? 1 : 0;
}

export function wordsOf(count: number, bitOf: (position: number) => number): Uint16Array {
  const words = new Uint16Array(count);
  for (let position = 0; position < 16 * count; position++) {
    words[count - 1 - (position >> 4)] |= bitOf(position) << (position & 15);
  }
  return words;
}

/** Null unless every bit is the same. */
export function levelOf(words: Uint16Array): 0 | 1 | null {
  if (words.every((word) => word === 0)) return 0;
  return words.every((word) => word === ONES) ? 1 : null;
}

/** Spells out only the stretches that are not of one level, so that it fits in a failsafe. */
export function shiftWords(words: Uint16Array): Op[] {
  const ops: Op[] = [];
  let sent = 0;
  for (let start = 0, end = 0; start < words.length; start = end) {
    while (words[end] === words[start]) end++;
    const count = end - start;
    const level = levelOf(words.subarray(start, start + 1));
    if (level === null || count < Math.min(LEAST_FILL_WORDS, words.length)) continue;
    if (sent < start) ops.push({ op: 'shift', words: words.subarray(sent, start) });
    ops.push({ op: 'fill', level, count });
    sent = end;
  }
  return sent < words.length ? [...ops, { op: 'shift', words: words.subarray(sent) }] : ops;
}
