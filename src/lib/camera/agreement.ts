import { geometryOf } from '../board/geometry.ts';
import type { Board, Led } from '../board/types.ts';
import { IN_PLACE, placedLeds } from './check/register.ts';
import { fitHomography, type Projection } from './homography.ts';
import { distance, groupByPlace, Neighbours } from './neighbours.ts';
import type { Point } from './types.ts';

/** A perspective takes any four places to any others. */
const LEAST_PLACES = 8;

function isMirrored(project: Projection, { x, y }: Point): boolean {
  const [at, right, down] = [
    { x, y },
    { x: x + 1, y },
    { x, y: y + 1 },
  ].map(project);
  return (right.x - at.x) * (down.y - at.y) < (right.y - at.y) * (down.x - at.x);
}

/** Whether every LED that a map found is where the board's layout has it, in the colour given. */
export function agreesWithLayout(board: Board, found: readonly (Led & Point)[]): boolean {
  const geometry = geometryOf(board);
  const layout = placedLeds(geometry);
  const places = new Map(layout.map((led) => [led.channel, led]));
  const pairs = found.flatMap((to) => {
    const channel = geometry.channelOf(to);
    const from = places.get(channel);
    const { colour = to.colour } = geometry.ledOf(channel) ?? {};
    return from && colour === to.colour ? { from, to } : [];
  });
  if (pairs.length < found.length || groupByPlace(found).length < LEAST_PLACES) return false;
  const project = fitHomography(pairs);
  if (isMirrored(project, pairs[0].from)) return false;
  const projected = new Neighbours(groupByPlace(layout).map(project));
  return pairs.every(
    ({ from, to }) => distance(project(from), to) < IN_PLACE * projected.gap(project(from), 1e-9),
  );
}
