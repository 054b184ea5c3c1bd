/**
 * Reads that prove themselves. A word from each chip is followed out of SDO by a marker, which
 * proves the path and the length. The first read clock shifts in a level that alternates from run to
 * run, and where that comes back tells whether the first bit was on SDO before that clock or after.
 */
import { LEVEL, type Op } from '../protocol/program.ts';
import { seededRandom } from '../random.ts';
import { OUTPUTS } from './parts.ts';

export const MARKER_WORDS = 2;
const MAX_CHECK_HZ = 2_000_000;

/** The CLK of configuration, reads and blanking: slow enough for jumper wires and level shifters. */
export function checkClockHz(clockHz: number = MAX_CHECK_HZ): number {
  return Math.min(clockHz, MAX_CHECK_HZ);
}

export function randomWords(count: number, seed: number): Uint16Array {
  const random = seededRandom(seed);
  return new Uint16Array(count).map(() => random() * 0x10000);
}

/** A captured clock takes twice as long. This makes up for it, so a read tests the rate of a write. */
export function atReadRate(clockHz: number, ...ops: Op[]): Op[] {
  return [{ op: 'clock', hz: 2 * clockHz }, ...ops, { op: 'clock', hz: clockHz }];
}

export function wordAt(samples: Uint8Array, at: number): number {
  let word = 0;
  for (let bit = 0; bit < 16; bit++) word = (word << 1) | samples[at + bit];
  return word;
}

export function holdsWords(samples: Uint8Array, at: number, words: Uint16Array): boolean {
  return words.every((word, index) => wordAt(samples, at + 16 * index) === word);
}

/** What SDI holds up to the first read clock of a run. */
export function sdiOfRun(run: number): 0 | 1 {
  return run % 2 ? 1 : 0;
}

/** Shifts the chain's words out. It raises OE, and leaves zeros in every register. */
export function readOut(words: number, run: number, clockHz: number): Op[] {
  return [
    { op: 'clocks', levels: [LEVEL.OE | LEVEL.CAPTURE | (sdiOfRun(run) ? LEVEL.SDI : 0)] },
    ...atReadRate(
      clockHz,
      { op: 'shift', words: randomWords(MARKER_WORDS, run), capture: true },
      { op: 'fill', level: 0, count: words, capture: true },
    ),
  ];
}

/** The samples of each `readOut` of a program, or null unless every marker came back whole. */
export function splitRuns(
  samples: Uint8Array,
  words: number,
  bits: number = 16 * words,
): Uint8Array[] | null {
  const length = 1 + 16 * (words + MARKER_WORDS);
  const runs = Array.from({ length: samples.length / length }, (_, run) =>
    samples.subarray(run * length, (run + 1) * length),
  );
  const isWhole = (run: Uint8Array, index: number): boolean =>
    holdsWords(run, bits + 1, randomWords(MARKER_WORDS, index));
  return runs.every(isWhole) ? runs : null;
}

/** In how many runs this sample equals that run's SDI. */
export function timesFollowingSdi(runs: readonly Uint8Array[], sample: number): number {
  return runs.filter((run, index) => run[sample] === sdiOfRun(index)).length;
}

/** The chips for which a test holds. It gets the sample at which their word begins, if early. */
export function chipsWhere(chips: number, holds: (start: number) => boolean): number[] {
  const all = Array.from({ length: chips }, (_, index) => index + 1);
  return all.filter((chip) => holds((chips - chip) * OUTPUTS));
}

/**
 * Each run's words, chip 1 first, or null if early and late cannot be told apart. Chip 1 must have
 * heeded the read: a chip that only shifts makes a late chain look early.
 */
export function wordsOfRuns(runs: readonly Uint8Array[], chips: number): Uint16Array[] | null {
  const following = timesFollowingSdi(runs, 16 * chips);
  if (runs.length > 2 && following === runs.length - 1) return null;
  const start = following === runs.length ? 0 : 1;
  return runs.map((run) =>
    new Uint16Array(chips).map((_, index) => wordAt(run, start + 16 * (chips - 1 - index))),
  );
}
