/** A glossy table shows the board twice. An LED that is lost in glare may then be seen only there. */
import { distance, Neighbours } from './neighbours.ts';
import { median } from './statistics.ts';
import type { Point } from './types.ts';

/** An LED's spot and a weaker one with the same word, each with its share of the usual strength. */
export interface Echo extends Point {
  share: number;
  source: Point & { share: number };
}

const VOTERS = 3;
/** The LEDs of a string are more alike than this. */
const MOST_GLOSS = 0.8;
/** A reflection is at most this much stronger than those round it. */
const LIKE_ECHO = 1.6;

export class Mirror {
  readonly #echoes: Neighbours<Echo>;
  readonly #sources: Neighbours<Point>;

  constructor(echoes: readonly Echo[]) {
    const right = median(echoes.map(({ x, source }) => x - source.x));
    const down = median(echoes.map(({ y, source }) => y - source.y));
    // Glare can leave an LED weaker than its reflection. Such a pair points the other way.
    const agreed = echoes.filter(
      ({ x, y, source }) => (x - source.x) * right + (y - source.y) * down > 0,
    );
    const isGloss = median(agreed.map(({ share, source }) => share / source.share)) < MOST_GLOSS;
    this.#echoes = new Neighbours(isGloss ? agreed : []);
    this.#sources = new Neighbours(agreed.map(({ source }) => source));
  }

  /** Whether a spot lies on the reflections' side of the picture, and is about as weak as they are. */
  shows(spot: Point, share: number): boolean {
    const echoes = this.#echoes.nearest(spot, VOTERS);
    const gapTo = (points: Point[]): number => median(points.map((each) => distance(each, spot)));
    return (
      echoes.length === VOTERS &&
      gapTo(echoes) < gapTo(this.#sources.nearest(spot, VOTERS)) &&
      share < LIKE_ECHO * median(echoes.map((echo) => echo.share))
    );
  }
}
