/** What a board's LEDs draw, and which channels a picture may light. */
import { geometryOf, type Geometry } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';

/** Covers the bridge's pause between refreshes, which is not timed exactly. */
const LIMIT_MARGIN = 0.999;

export class Load {
  readonly geometry: Geometry;
  readonly isKnown: boolean;
  /** One lit output's current, by position. All 0 while it is unknown. */
  readonly outputMa: Float64Array;
  /** For the brightest row, averaged over its turn. Infinite where no picture can reach it. */
  readonly limitMa: number;
  readonly #isAllFitted: boolean;

  constructor(board: Board, currentsMa: readonly number[] | null) {
    const geometry = geometryOf(board);
    this.geometry = geometry;
    this.isKnown = currentsMa !== null;
    this.outputMa = new Float64Array(geometry.bits);
    for (const { number, first, facts } of geometry.chips) {
      this.outputMa.fill(currentsMa?.[number - 1] ?? 0, first, first + facts.outputs);
    }
    this.#isAllFitted = geometry.fitted.every(Boolean);
    const limitMa = board.supplyLimitMa ?? Infinity;
    const mostMa = Math.max(...this.rowsMa(geometry.fitted));
    this.limitMa = mostMa > limitMa ? limitMa * LIMIT_MARGIN : Infinity;
  }

  /** An output with no LED stays off. So an unswitched LED is lit only in its own row's turn. */
  fittedOnly(levels: Uint16Array): Uint16Array {
    const { fitted } = this.geometry;
    return this.#isAllFitted ? levels : levels.map((level, at) => level * fitted[at]);
  }

  /** Each row's sum of value × current. */
  rowsMa(values: ArrayLike<number>): number[] {
    const { outputMa } = this;
    return Array.from({ length: this.geometry.rows }, (_, row) => {
      const first = row * outputMa.length;
      let sum = 0;
      for (let at = 0; at < outputMa.length; at++) sum += values[first + at] * outputMa[at];
      return sum;
    });
  }

  /** From each row's share of the average current. */
  report(rowsMa: readonly number[]): { currentMa: number | null; rowPeakMa: number | null } {
    if (!this.isKnown) return { currentMa: null, rowPeakMa: null };
    const currentMa = rowsMa.reduce((sum, ma) => sum + ma, 0);
    return { currentMa, rowPeakMa: Math.max(...rowsMa) * rowsMa.length };
  }
}

/** Slower than this, most people see a refresh. */
const FLICKER_BELOW_HZ = 60;

export function flickerWarning(refreshHz: number, cure: string): string | null {
  if (refreshHz >= FLICKER_BELOW_HZ) return null;
  return `The picture is refreshed at only ${Math.round(refreshHz)} Hz, and will flicker. ${cure}`;
}

export function scaled(values: Uint16Array, factor: number, rounding: number): Uint16Array {
  const counts = new Uint16Array(values.length);
  for (let at = 0; at < values.length; at++) counts[at] = values[at] * factor + rounding;
  return counts;
}
