/** Finds where in a pass each code word blinks. Only light that comes and goes with it counts. */
import { signsOf } from './codes.ts';
import { FULL_SWING, type Pass } from './pass.ts';
import { quantile } from './statistics.ts';
import type { Point } from './types.ts';

/** In cells. */
export interface Spot extends Point {
  channel: number;
  radius: number;
  /** Red, green or blue: where it swings most. */
  plane: number;
  /** Its peak swing, raised a little by its size so that saturated spots still differ. */
  strength: number;
  /** The correlation of its swings with its word: 1 for a lone, steady LED, and 0.8 for luck. */
  match: number;
}

interface Seed {
  at: number;
  /** How much of the other two planes is taken off: a half cancels a white LED in the same place. */
  cancel: number;
  swing: number;
  match: number;
}

const MIN_SWING = 0.004;
const NOISE_MARGIN = 4;
/** Bands and neighbours spoil the weakest bits, so those are tried both ways. */
const DOUBTFUL_BITS = 4;
const MIN_MATCH = 0.7;
const SURE_MATCH = 0.95;
/** A spot reaches out to this share of its peak. */
const EDGE = 0.4;
const MAX_SPOTS = 4;

class Reader {
  readonly values: Float64Array;
  /** The root mean square of the values. */
  size: number = 0;
  readonly #swings: Int16Array[];

  constructor({ swings, code }: Pass) {
    this.#swings = swings;
    this.values = new Float64Array(code.pairs);
  }

  read(at: number, cancel: number): void {
    const { values } = this;
    const red = at - (at % 3);
    let squares = 0;
    for (let pair = 0; pair < values.length; pair++) {
      const swing = this.#swings[pair];
      const others = swing[red] + swing[red + 1] + swing[red + 2] - swing[at];
      values[pair] = (swing[at] - cancel * others) / FULL_SWING;
      squares += values[pair] ** 2;
    }
    this.size = Math.sqrt(squares / values.length);
  }

  swingOf(word: number): number {
    const { values } = this;
    let total = 0;
    for (let pair = 0; pair < values.length; pair++) {
      total += (word >> pair) & 1 ? values[pair] : -values[pair];
    }
    return total / values.length;
  }

  /** Chase decoding: the best of the words that differ from the values only in their weakest bits. */
  decode(known: ReadonlyMap<number, number>): number | null {
    const { values } = this;
    let plain = 0;
    for (let pair = 0; pair < values.length; pair++) if (values[pair] > 0) plain |= 1 << pair;
    if (known.has(plain)) return plain;
    let doubtful = 0;
    for (let count = 0; count < DOUBTFUL_BITS; count++) {
      let [weakest, least] = [0, this.size / 2];
      for (let pair = 0; pair < values.length; pair++) {
        if ((doubtful >> pair) & 1 || Math.abs(values[pair]) >= least) continue;
        weakest = 1 << pair;
        least = Math.abs(values[pair]);
      }
      doubtful |= weakest;
    }
    let best: number | null = null;
    for (let flips = doubtful; flips; flips = (flips - 1) & doubtful) {
      const word = plain ^ flips;
      if (known.has(word) && (best === null || this.swingOf(word) > this.swingOf(best)))
        best = word;
    }
    return best;
  }
}

/** Every LED swings in every pair, so each is a peak of the mean swing. */
function findPeaks({ lit, unlit, raster }: Pass): number[] {
  const sampled: number[] = [];
  for (let at = 0; at < lit.length; at += 101) sampled.push(lit[at] - unlit[at]);
  const floor = Math.max(MIN_SWING, Math.min(0.03, NOISE_MARGIN * quantile(sampled, 0.25)));
  const line = 3 * raster.width;
  const around = [-3, 3, -line, line, -line - 3, -line + 3, line - 3, line + 3];
  const peaks: number[] = [];
  for (let at = line + 3; at < lit.length - line - 3; at++) {
    const swing = lit[at] - unlit[at];
    if (swing < floor) continue;
    let side = 0;
    while (side < 8 && lit[at + around[side]] - unlit[at + around[side]] <= swing) side++;
    if (side === 8) peaks.push(at);
  }
  return peaks;
}

/** Floods out from a seed. Null if that is no spot: a lit wall, or the glow of an LED out of frame. */
function grow(
  { raster }: Pass,
  reader: Reader,
  word: number,
  seed: Seed,
  visited: Set<number>,
): Omit<Spot, 'channel'> | null {
  const { width, height } = raster;
  const queue = [seed.at];
  const cells: (Point & { swing: number })[] = [];
  let peak = seed.swing;
  visited.add(Math.floor(seed.at / 3));
  for (const at of queue) {
    reader.read(at, seed.cancel);
    const swing = reader.swingOf(word);
    if (swing < EDGE * peak || swing < 0.7 * seed.match * reader.size) continue;
    peak = Math.max(peak, swing);
    const { x, y } = raster.pointOf(at);
    if (cells.push({ x, y, swing }) > (width * height) / 16) return null;
    for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
        const cell = row * width + column;
        if (visited.has(cell)) continue;
        visited.add(cell);
        queue.push(3 * cell + (at % 3));
      }
    }
  }
  let [x, y, total, onEdge] = [0, 0, 0, 0];
  for (const cell of cells) {
    const weight = Math.max(0, cell.swing - 0.75 * EDGE * peak);
    x += weight * cell.x;
    y += weight * cell.y;
    total += weight;
    if (!raster.isInside(cell, 1)) onEdge = Math.max(onEdge, cell.swing);
  }
  if (onEdge > 0.9 * peak) return null;
  return {
    x: x / total,
    y: y / total,
    radius: Math.sqrt(cells.length / Math.PI),
    plane: seed.at % 3,
    strength: peak * cells.length ** 0.3,
    match: seed.match,
  };
}

const trustOf = ({ match }: { match: number }): number => Math.min(match, 0.92) ** 6;

/** By channel: the LED's own spot first, and then its reflections. */
export function findSpots(pass: Pass): Map<number, Spot[]> {
  const { words } = pass.code;
  const channelOf = new Map([...words].map(([channel, word]) => [word, channel]));
  const reader = new Reader(pass);
  const seeds = new Map<number, Seed[]>();
  for (const at of findPeaks(pass)) {
    let found: number | null = null;
    for (const cancel of [0, 0.5]) {
      reader.read(at, cancel);
      const word = reader.decode(channelOf);
      if (word === null || word === found) continue;
      const swing = reader.swingOf(word);
      const match = swing / reader.size;
      if (!(match >= MIN_MATCH) || swing < MIN_SWING) continue;
      const red = at - (at % 3);
      if (match < SURE_MATCH && Math.max(...pass.restless.subarray(red, red + 3)) > swing / 2)
        continue;
      found = word;
      if (!seeds.has(word)) seeds.set(word, []);
      seeds.get(word)!.push({ at, cancel, swing, match });
      if (match > SURE_MATCH) break;
    }
  }

  const spots = new Map<number, Spot[]>();
  const rank = (spot: Spot): number => spot.strength * trustOf(spot);
  for (const [word, list] of seeds) {
    const channel = channelOf.get(word)!;
    const visited = new Set<number>();
    const grown: Spot[] = [];
    list.sort((a, b) => b.swing * trustOf(b) - a.swing * trustOf(a));
    for (const seed of list) {
      if (grown.length === MAX_SPOTS || seed.swing < 0.05 * list[0].swing) break;
      const { x, y } = pass.raster.pointOf(seed.at);
      const isHalo = (spot: Spot): boolean =>
        Math.hypot(spot.x - x, spot.y - y) < 2 * spot.radius + 1;
      if (visited.has(Math.floor(seed.at / 3)) || grown.some(isHalo)) continue;
      const spot = grow(pass, reader, word, seed, visited);
      if (spot) grown.push({ ...spot, channel });
    }
    if (grown.length > 0)
      spots.set(
        channel,
        grown.sort((a, b) => rank(b) - rank(a)),
      );
  }
  return spots;
}

export function signsOfChannel({ code }: Pick<Pass, 'code'>, channel: number): number[] {
  return signsOf(code.words.get(channel)!, code.pairs);
}
