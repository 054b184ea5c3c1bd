/**
 * From the samples of several reads to each output's status bit, on a chain of any mix of chips.
 *
 * Every register holds the run's level before a read, so a chip that took no status gives that level
 * back. The datasheets leave open whether a chip is early (its first bit is on SDO before the first
 * read clock) or late (that clock loads it, and shifts nothing in). Where two chips meet, the level
 * shows only if the first is not early and the second is not late, and that tells which they are.
 */
import type { PartFacts } from './part-facts.ts';
import { timesFollowingSdi } from './reading.ts';

export interface ChipInChain {
  part: string;
  facts: PartFacts;
  /** The position of its output 0, counted from the bridge. */
  first: number;
}

export interface Statuses {
  /** The indexes of the chips that should have taken a status, and did not. */
  deaf: number[];
  /** By position: the sample that holds its status in each run, or -1 where none does. */
  sampleOf: Int32Array;
}

/** `plain` only shifts, as the bridge does at either end. */
type Timing = 'plain' | 'early' | 'late';

function lengthOf(chips: readonly ChipInChain[]): number {
  return chips.at(-1)!.first + chips.at(-1)!.facts.outputs;
}

function isDeaf(runs: readonly Uint8Array[], start: number, outputs: number): boolean {
  let following = 0;
  for (let bit = 1; bit < outputs; bit++) {
    if (timesFollowingSdi(runs, start + bit) === runs.length) following++;
  }
  return following >= outputs / 2;
}

/** By chip, and undefined where the wire does not tell. Null if the samples contradict each other. */
function timingsOf(
  chips: readonly ChipInChain[],
  answered: readonly boolean[],
  runs: readonly Uint8Array[],
): (Timing | undefined)[] | null {
  const bits = lengthOf(chips);
  const byPart = new Map<string, Timing>();
  const timingOf = (index: number): Timing | undefined =>
    answered[index] ? byPart.get(chips[index].part) : 'plain';
  /** How many runs did not show their level where this chip's input meets the one before. */
  const missesBefore = (index: number): number =>
    runs.length - timesFollowingSdi(runs, bits - (chips[index]?.first ?? bits));

  for (const [index, { part }] of chips.entries()) {
    if (!answered[index] || answered[index - 1]) continue;
    const misses = missesBefore(index);
    const timing = misses === 0 ? 'early' : 'late';
    // A status is steady over the repeated reads, and so misses at least twice.
    if (misses === 1 || (byPart.get(part) ?? timing) !== timing) return null;
    byPart.set(part, timing);
  }
  for (const { part, facts } of chips) {
    if (facts.detection?.method === 'ti' && !byPart.has(part)) byPart.set(part, 'early');
  }
  for (let known = -1; known < byPart.size;) {
    known = byPart.size;
    for (const [index, { part }] of chips.entries()) {
      if (timingOf(index)) continue;
      const next = timingOf(index + 1);
      if (timingOf(index - 1) === 'late') {
        byPart.set(part, missesBefore(index) === 0 ? 'early' : 'late');
      } else if (next && next !== 'late') {
        byPart.set(part, missesBefore(index + 1) === 0 ? 'late' : 'early');
      }
    }
  }
  return chips.map((_, index) => timingOf(index));
}

/** The first four runs must be of one load. Null if the samples contradict each other. */
export function findStatuses(
  chips: readonly ChipInChain[],
  runs: readonly Uint8Array[],
): Statuses | null {
  const bits = lengthOf(chips);
  const answered = chips.map(
    ({ first, facts: { detection, outputs } }) =>
      detection !== null && !isDeaf(runs, bits - first - outputs, outputs),
  );
  const timings = timingsOf(chips, answered, runs);
  if (!timings) return null;
  const sampleOf = new Int32Array(bits).fill(-1);
  chips.forEach(({ first, facts: { outputs } }, index) => {
    const timing = timings[index];
    if (timing !== 'early' && timing !== 'late') return;
    // A late chip drops the first bit of an early one before it.
    const isDropped = timing === 'early' && answered[index + 1] && timings[index + 1] !== 'early';
    for (let at = first; at < first + outputs - Number(Boolean(isDropped)); at++) {
      sampleOf[at] = bits - at - Number(timing === 'early');
    }
  });
  const deaf = [...chips.keys()].filter(
    (index) => chips[index].facts.detection && !answered[index],
  );
  return { deaf, sampleOf };
}
