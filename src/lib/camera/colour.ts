import type { LedColour } from '../board/types.ts';
import { distance, Neighbours } from './neighbours.ts';
import type { Pass } from './pass.ts';
import { signsOfChannel, type Spot } from './spots.ts';
import { leastSquares, median } from './statistics.ts';

export const SATURATED = 0.8;
/** The upper end of each colour's hue, in degrees, in linear light. */
const HUES: [number, LedColour][] = [
  [11, 'red'],
  [20, 'orange'],
  [38, 'amber'],
  [80, 'yellow'],
  [190, 'green'],
  [300, 'blue'],
];
const WHITE_SHARE = 0.42;
/** Hues that follow each other this closely are one kind of LED. */
const SAME_HUE = 3;

/** Each spot's red, green and blue. The core of a spot may be white, so its colour is read outside it. */
export function measureTints(pass: Pass, spots: readonly Spot[]): Map<Spot, number[]> {
  const { raster, lit } = pass;
  const neighbours = new Neighbours(spots);
  const isUnsaturated = (at: number): boolean =>
    Math.max(lit[at], lit[at + 1], lit[at + 2]) < SATURATED;
  return new Map(
    spots.map((spot) => {
      let cells: number[] = [];
      let reach = Math.max(1, spot.radius);
      for (; reach < 3 * spot.radius + 3; reach += 0.5) {
        cells = raster.ring(spot, 0, reach).filter(isUnsaturated);
        if (cells.length >= 2 * reach) break;
      }
      const others = neighbours
        .nearest(spot, 1 + Math.min(6, pass.code.pairs >> 2))
        .filter((other) => other !== spot && distance(other, spot) < 3 * reach);
      const columns = [spot, ...others].map(({ channel }) => signsOfChannel(pass, channel));
      return [spot, pass.swingsOver(cells).map((swings) => leastSquares(columns, swings)[0])];
    }),
  );
}

/** From -60 to 300, so that the reds lie together. Null for white. */
function hueOf([red, green, blue]: readonly number[]): number | null {
  const top = Math.max(red, green, blue);
  const range = top - Math.min(red, green, blue);
  if (range <= (1 - WHITE_SHARE) * top || top <= 0) return null;
  if (top === red) return (60 * (green - blue)) / range;
  return top === green ? 120 + (60 * (blue - red)) / range : 240 + (60 * (red - green)) / range;
}

/** Names tints together, so that LEDs of one kind get one name even where its hue is on a border. */
export function nameColours(tints: readonly (readonly number[])[]): LedColour[] {
  const names = tints.map((): LedColour => 'white');
  const hued = tints
    .flatMap((tint, at) => (hueOf(tint) === null ? [] : { at, hue: hueOf(tint)! }))
    .sort((a, b) => a.hue - b.hue);
  for (let first = 0, end = 1; first < hued.length; first = end++) {
    const continues = (): boolean =>
      hued[end].hue - hued[end - 1].hue < SAME_HUE &&
      hued[end].hue - hued[first].hue < 8 * SAME_HUE;
    while (end < hued.length && continues()) end++;
    const kind = hued.slice(first, end);
    const hue = median(kind.map((each) => each.hue));
    for (const { at } of kind) names[at] = HUES.find(([upTo]) => hue <= upTo)![1];
  }
  return names;
}
