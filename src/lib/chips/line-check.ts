/** Proves the line and the chain's length, by data that is shifted through and never latched. */
import type { Op } from '../protocol/program.ts';
import type { Question } from './family.ts';
import { randomWords } from './reading.ts';

/** A line that damages one bit in twenty passes this many once in half a million times. */
export const CHECK_BITS = 256;

export interface LineResult {
  bits: number;
  errors: number;
}

/** Fills a chain of `bits` at `clockHz`, and reads `leastBits` or more of that back at `readHz`. */
export function lineCheck(
  bits: number,
  clockHz: number,
  readHz: number,
  leastBits: number,
): Question<LineResult> {
  const chainWords = Math.ceil(bits / 16);
  const count = Math.min(chainWords, Math.ceil(leastBits / 16));
  /** What falls off the end of a chain that is no whole number of words long. */
  const lost = 16 * chainWords - bits;
  const bursts = Math.ceil(leastBits / (16 * count - lost));
  const pattern = randomWords(bursts * count, clockHz);
  const ops: Op[] = [];
  for (let at = 0; at < pattern.length; at += count) {
    ops.push(
      { op: 'clock', hz: clockHz },
      { op: 'shift', words: pattern.subarray(at, at + count) },
    );
    if (count < chainWords) ops.push({ op: 'fill', level: 0, count: chainWords - count });
    ops.push({ op: 'clock', hz: readHz }, { op: 'fill', level: 0, count, capture: true });
  }
  function isWrong(sample: number, at: number): boolean {
    const isPadding = (at % (16 * count)) + lost >= 16 * count;
    const sent = at + lost;
    return sample !== (isPadding ? 0 : (pattern[sent >> 4] >> (15 - (sent & 15))) & 1);
  }
  const read = (samples: Uint8Array): LineResult => ({
    bits: samples.length,
    errors: samples.filter(isWrong).length,
  });
  return { ops, read };
}
