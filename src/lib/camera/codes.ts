/** Gives each LED a code word: in pair i it is lit in the pattern if bit i is 1, or else in the complement. */
import { seededRandom } from '../random.ts';

const ROW_TRIES = 60;
const BALANCE_TRIES = 24;
/** A word is kept in a small integer. */
export const MAX_PAIRS = 30;

export interface Code {
  pairs: number;
  /** By channel. */
  words: Map<number, number>;
}

/** Enough to tell this many LEDs apart, with some over for checking. */
export function pairsFor(count: number, checkBits: number, least: number = 0): number {
  return Math.max(least, bitsFor(count) + checkBits);
}

function bitsFor(count: number): number {
  return Math.max(1, Math.ceil(Math.log2(count)));
}

/** A word as +1 and -1, one for each pair. */
export function signsOf(word: number, pairs: number): number[] {
  return Array.from({ length: pairs }, (_, pair) => ((word >> pair) & 1 ? 1 : -1));
}

function weightOf(word: number): number {
  let weight = 0;
  for (let rest = word; rest; rest &= rest - 1) weight++;
  return weight;
}

/** A linear code, grown row by row so that words stay far from each other and from complements. */
function linearCode(bits: number, pairs: number, random: () => number): number[] {
  let words = [0];
  for (let bit = 0; bit < bits; bit++) {
    // A bit that is the same in every word would light the whole board at once.
    const unused =
      bit === bits - 1 && bits > 2 ? 2 ** pairs - 1 - words.reduce((any, word) => any | word) : 0;
    let best = { row: 0, distance: -1 };
    for (let tries = 0; tries < ROW_TRIES; tries++) {
      const row = Math.floor(random() * 2 ** pairs) | unused;
      let distance = pairs;
      for (let at = 0; at < words.length && distance > best.distance; at++) {
        const weight = weightOf(words[at] ^ row);
        distance = Math.min(distance, weight, pairs - weight);
      }
      if (distance > best.distance) best = { row, distance };
    }
    words = words.concat(words.map((word) => word ^ best.row));
  }
  return words;
}

/** Every pattern lights half of the channels, scattered, so exposure and supply current hold still. */
export function makeCode(channels: readonly number[], pairs: number, seed: number): Code {
  const random = seededRandom(seed);
  const mask = Math.floor(random() * 2 ** pairs);
  const pool = linearCode(bitsFor(channels.length), pairs, random);
  const excess = new Int32Array(pairs);
  const words = new Map<number, number>();
  for (const channel of channels) {
    let best = { at: 0, lean: Infinity };
    for (let tries = 0; tries < BALANCE_TRIES; tries++) {
      const at = Math.floor(random() * pool.length);
      let lean = 0;
      for (let pair = 0; pair < pairs; pair++) {
        lean += ((pool[at] ^ mask) >> pair) & 1 ? excess[pair] : -excess[pair];
      }
      if (lean < best.lean) best = { at, lean };
    }
    const word = pool[best.at] ^ mask;
    pool[best.at] = pool[pool.length - 1];
    pool.pop();
    for (let pair = 0; pair < pairs; pair++) excess[pair] += (word >> pair) & 1 ? 1 : -1;
    words.set(channel, word);
  }
  return { pairs, words };
}

/** The channels that are lit in a pair's pattern, and in its complement. */
export function halvesOf({ words }: Code, pair: number): [number[], number[]] {
  const halves: [number[], number[]] = [[], []];
  for (const [channel, word] of words) halves[(word >> pair) & 1 ? 0 : 1].push(channel);
  return halves;
}
