/** One pass through a code's patterns, kept as the difference between the two of each pair. */
import type { Calibration } from './calibrate.ts';
import { halvesOf, type Code } from './codes.ts';
import type { Raster } from './raster.ts';
import { DARK, type Pattern, type Shoot } from './shoot.ts';
import { median, sum } from './statistics.ts';
import { strongestOf } from './tiles.ts';

/** A difference of full light, as it is stored. */
export const FULL_SWING = 32_000;
/** How far the picture may shift in a pass, and how far a shift is looked for, in cells. */
const STEADY_CELLS = 1;
const SEARCHED_CELLS = 5;

/** Each pass is filmed over the last, so memory depends on the code's length alone. */
export class Pass {
  readonly raster: Raster;
  code: Code = { pairs: 0, words: new Map() };
  /** By pair: the pattern's picture less its complement's. */
  readonly swings: Int16Array[] = [];
  /** Over the pairs, the mean of the brighter picture of each, and of the darker. */
  readonly lit: Float32Array;
  readonly unlit: Float32Array;
  /** The picture with the board dark, and how much that changed by itself, as a screen does. */
  readonly dark: Float32Array;
  readonly restless: Float32Array;
  readonly #shoot: Shoot;
  #marks: number[] = [];

  constructor(shoot: Shoot) {
    this.#shoot = shoot;
    this.raster = shoot.raster;
    this.lit = this.raster.newPicture();
    this.unlit = this.raster.newPicture();
    this.dark = this.raster.newPicture();
    this.restless = this.raster.newPicture();
  }

  async film(code: Code, calibration: Calibration): Promise<void> {
    await this.#shoot.film(
      this.#start(code, calibration),
      calibration,
      (index, picture, before) => {
        if (index % 2 === 1) this.#keep(index >> 1, before, picture);
      },
    );
  }

  /** Ends with the first pair again, for `isSteady`, and then with the board dark. */
  async filmAndRepeat(code: Code, calibration: Calibration): Promise<void> {
    const patterns = this.#start(code, calibration);
    const count = Math.max(12, code.words.size >> 1);
    patterns.push(patterns[0], patterns[1], DARK, DARK);
    await this.#shoot.film(patterns, calibration, (index, picture, before) => {
      if (index === 1)
        this.#marks = strongestOf(this.raster, calibration.tiles, before, picture, count);
      if (index === patterns.length - 1) this.#keepDark(before, picture);
      else if (index % 2 === 1) this.#keep(index >> 1, before, picture);
    });
  }

  /** Whether the first pair looked the same at the end: at these indices, or else where it swung most. */
  isSteady(marks: readonly number[] = this.#marks): boolean {
    const [first, last] = [this.swings[0], this.swings[this.code.pairs]];
    const [was, now] = [first, last].map((swings) => this.#matchFirst(marks, swings));
    // The rim of a clipped spot may swing more than its middle, from the start.
    const mostFar = 1.1 * Math.max(1, was.far / was.near);
    const stronger = Math.max(was.near, sum(marks.map((at) => Math.abs(last[at]))));
    return now.near > 0.2 * stronger && now.far < mostFar * now.near;
  }

  /** For red, green and blue: the swing of each pair, averaged over some cells. */
  swingsOver(indices: readonly number[]): number[][] {
    const swings = this.swings.slice(0, this.code.pairs);
    return [0, 1, 2].map((plane) =>
      swings.map((swing) => {
        let total = 0;
        for (const at of indices) total += swing[at + plane];
        return total / FULL_SWING / (indices.length || 1);
      }),
    );
  }

  #start(code: Code, { level }: Calibration): Pattern[] {
    this.code = code;
    this.lit.fill(0);
    this.unlit.fill(0);
    const pairs = Array.from({ length: code.pairs }, (_, pair) => halvesOf(code, pair));
    return pairs.flat().map((lit) => ({ lit, level }));
  }

  /** The best match with the first pair, for a small shift and for a large one. */
  #matchFirst(marks: readonly number[], swings: Int16Array): { near: number; far: number } {
    const [first] = this.swings;
    const best = { near: 0, far: 0 };
    for (let down = -SEARCHED_CELLS; down <= SEARCHED_CELLS; down++) {
      for (let right = -SEARCHED_CELLS; right <= SEARCHED_CELLS; right++) {
        const shift = 3 * (down * this.raster.width + right);
        let match = 0;
        for (const at of marks) match += Math.sign(first[at]) * (swings[at + shift] ?? 0);
        const reach = Math.max(Math.abs(down), Math.abs(right)) <= STEADY_CELLS ? 'near' : 'far';
        best[reach] = Math.max(best[reach], match);
      }
    }
    return best;
  }

  #keepDark(a: Float32Array, b: Float32Array): void {
    const ratios: number[] = [];
    for (let at = 0; at < a.length; at += 101) ratios.push((b[at] + 1e-3) / (a[at] + 1e-3));
    const exposure = median(ratios);
    this.dark.set(a);
    for (let at = 0; at < a.length; at++)
      this.restless[at] = Math.abs(Math.min(1, a[at] * exposure) - b[at]);
  }

  #keep(pair: number, a: Float32Array, b: Float32Array): void {
    const { lit, unlit } = this;
    const swing = (this.swings[pair] ??= new Int16Array(a.length));
    const share = pair < this.code.pairs ? 0.5 / this.code.pairs : 0;
    for (let at = 0; at < a.length; at++) {
      const both = a[at] + b[at];
      const change = a[at] - b[at];
      swing[at] = change * FULL_SWING;
      lit[at] += (both + Math.abs(change)) * share;
      unlit[at] += (both - Math.abs(change)) * share;
    }
  }
}
