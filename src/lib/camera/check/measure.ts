/** Splits the light at a site among the outputs whose words it follows. */
import { signsOf } from '../codes.ts';
import type { Pass } from '../pass.ts';
import { dot, leastSquares } from '../statistics.ts';
import type { Site } from './register.ts';

export interface Light {
  /** By channel: red, green and blue. Those of other sites are there only if they explain something. */
  tints: Map<number, number[]>;
  /** The standard error of a tint, along a direction of unit length. */
  errorAlong(direction: readonly number[]): number;
}

const MAX_OTHERS = 6;
/** How well a word must match what is left. Among all the far ones, luck does better. */
const NEAR_MATCH = 0.35;
const FAR_MATCH = 0.62;
/** Less than this share of the light, left unexplained, is not worth a search. */
const NEGLIGIBLE = 0.12;

const energyOf = (planes: number[][]): number =>
  planes.reduce((total, values) => total + dot(values, values), 0);

export class Meter {
  readonly #pass: Pass;
  readonly #signs = new Map<number, number[]>();
  /** Only outputs of one scanned row are ever lit together. */
  readonly #byRow: number[][] = [];
  readonly #rowLength: number;

  constructor(pass: Pass, rowLength: number) {
    this.#pass = pass;
    this.#rowLength = rowLength;
    for (const [channel, word] of pass.code.words) {
      this.#signs.set(channel, signsOf(word, pass.code.pairs));
      (this.#byRow[Math.floor(channel / rowLength)] ??= []).push(channel);
    }
  }

  /** Matching pursuit, from the site's own words, over the cells between two radii. */
  measure(site: Site, inner: number, outer: number): Light {
    const swings = this.#pass.swingsOver(this.#pass.raster.ring(site, inner, outer));
    const { pairs } = this.#pass.code;
    const near = site.nearest.slice(0, 8).flatMap(({ channels }) => channels);
    const far = site.channels.flatMap(
      (channel) => this.#byRow[Math.floor(channel / this.#rowLength)],
    );
    const channels = [...site.channels];
    for (;;) {
      const columns = channels.map((channel) => this.#signs.get(channel)!);
      const weights = swings.map((values) => leastSquares(columns, values));
      const left = swings.map((values, plane) =>
        values.map((value, pair) =>
          columns.reduce((rest, signs, at) => rest - weights[plane][at] * signs[pair], value),
        ),
      );
      const isDone =
        channels.length >= site.channels.length + MAX_OTHERS ||
        energyOf(left) <= NEGLIGIBLE ** 2 * energyOf(swings);
      const next = isDone
        ? null
        : (this.#bestOf(far, left, FAR_MATCH) ?? this.#bestOf(near, left, NEAR_MATCH));
      if (next !== null) {
        channels.push(next);
        continue;
      }
      return {
        tints: new Map(channels.map((channel, at) => [channel, weights.map((each) => each[at])])),
        errorAlong: (direction) => {
          const along = left[0].map((_, pair) =>
            dot(
              direction,
              left.map((values) => values[pair]),
            ),
          );
          return Math.sqrt(dot(along, along) / Math.max(1, pairs - channels.length) / pairs);
        },
      };
    }
  }

  #bestOf(channels: readonly number[], left: number[][], leastMatch: number): number | null {
    const energies = left.map((values) => dot(values, values));
    const values = left[energies.indexOf(Math.max(...energies))];
    let best: number | null = null;
    let most = leastMatch * Math.sqrt(dot(values, values) * values.length);
    for (const channel of channels) {
      const match = dot(this.#signs.get(channel)!, values);
      if (match > most) [best, most] = [channel, match];
    }
    return best;
  }
}
