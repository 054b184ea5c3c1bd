/** A picture as whole counts, and what its bit planes hold and draw at any lesser depth. */
import { scaled, type Load } from './load.ts';

/** The counts that occur in a row, and the current of all the channels at each. */
interface Tally {
  counts: number[];
  loadsMa: number[];
}

export class PlaneCounts {
  readonly #load: Load;
  readonly #counts: Uint16Array;
  readonly #top: number;
  readonly #tallies: Tally[] = [];
  readonly #loadsMaByBits: Float64Array[][] = [];

  /** `fullScale` is the level that lights every plane. */
  constructor(load: Load, levels: Uint16Array, fullScale: number, bits: number, rounding = 0.5) {
    const { outputMa, geometry } = load;
    this.#load = load;
    this.#top = 2 ** bits - 1;
    const all = (this.#counts = scaled(levels, this.#top / fullScale, rounding));
    // Where each count stands in its row's tally, from 1.
    const places = new Uint16Array(this.#top + 1);
    for (let first = 0; first < geometry.channels; first += geometry.bits) {
      const [counts, loadsMa]: number[][] = [[], []];
      for (let position = 0; position < outputMa.length; position++) {
        const count = all[first + position];
        if (count === 0) continue;
        if (places[count] === 0) {
          places[count] = counts.push(count);
          loadsMa.push(0);
        }
        loadsMa[places[count] - 1] += outputMa[position];
      }
      for (const count of counts) places[count] = 0;
      this.#tallies.push({ counts, loadsMa });
    }
  }

  get isDark(): boolean {
    return this.#tallies.every(({ counts }) => counts.length === 0);
  }

  /** Every lit channel is at full scale, so that one plane shows the picture. */
  get isUniform(): boolean {
    return this.#tallies.every(({ counts }) => counts.every((count) => count === this.#top));
  }

  /** By row, and then by plane from the least significant. */
  loadsMa(bits: number): readonly Float64Array[] {
    const factor = (2 ** bits - 1) / this.#top;
    return (this.#loadsMaByBits[bits] ??= this.#tallies.map(({ counts, loadsMa }) => {
      const planes = new Float64Array(bits);
      for (let at = 0; at < counts.length; at++) {
        for (let left = (counts[at] * factor + 0.5) | 0; left !== 0; left &= left - 1) {
          planes[31 - Math.clz32(left & -left)] += loadsMa[at];
        }
      }
      return planes;
    }));
  }

  /** Each row's current while a full-scale channel would be lit. */
  rowsMa(bits: number): number[] {
    return this.loadsMa(bits).map(
      (planes) => planes.reduce((sum, ma, plane) => sum + ma * 2 ** plane, 0) / (2 ** bits - 1),
    );
  }

  /** Each row's dark words, with the bits of the lit outputs turned over: by row, then by plane. */
  words(darkRows: readonly Uint16Array[], bits: number): Uint16Array[][] {
    const positions = this.#load.geometry.bits;
    const factor = (2 ** bits - 1) / this.#top;
    const counts = factor === 1 ? this.#counts : scaled(this.#counts, factor, 0.5);
    return darkRows.map((dark, row) =>
      Array.from({ length: bits }, (_, plane) => {
        const words = dark.slice();
        // A chain is a whole number of bytes, and goes out farthest first.
        for (let position = 0, at = row * positions; position < positions; position += 8) {
          let byte = 0;
          for (let bit = 0; bit < 8; bit++) byte |= ((counts[at++] >> plane) & 1) << bit;
          words[words.length - 1 - (position >> 4)] ^= byte << (position & 8);
        }
        return words;
      }),
    );
  }
}
