/** From places in a photograph to a layout: a grid with the perspective undone, or else free places. */
import { fitHomography, type Projection } from './homography.ts';
import { centreOf, distance, groupByPlace, Neighbours } from './neighbours.ts';
import type { Point } from './types.ts';

export interface FittedLayout<T> {
  /** The same LEDs, in cells from the top left, or else in units of their spacing. */
  leds: T[];
  /** Null where they lie on no grid. */
  grid: { columns: number; rows: number } | null;
}

/** In cells. */
const SNAP = 0.25;
const MIN_SNAPPED = 0.95;
const MIN_FILLED = 0.3;
const STARTS = 6;

const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });

/** The steps to the next column and the next row. Null where no two neighbours make an angle. */
function stepsAt(start: Point, neighbours: Neighbours<Point>): [Point, Point] {
  const [first, ...rest] = neighbours.nearest(start, 12, 1e-9).map((near) => minus(near, start));
  const length = ({ x, y }: Point): number => Math.hypot(x, y);
  const isAcross = (step: Point): boolean =>
    Math.abs(step.x * first.x + step.y * first.y) < 0.5 * length(step) * length(first);
  const second = rest.find(isAcross) ?? { x: -first.y, y: first.x };
  const flatness = (step: Point): number => Math.abs(step.x) / length(step);
  const [right, down] = flatness(first) >= flatness(second) ? [first, second] : [second, first];
  const origin = { x: 0, y: 0 };
  return [right.x < 0 ? minus(origin, right) : right, down.y < 0 ? minus(origin, down) : down];
}

/** Works outwards, counting each place from its nearest snapped one, so that a lens may distort. */
function snapFrom(
  start: Point,
  places: Point[],
  neighbours: Neighbours<Point>,
): { cells: Map<Point, Point>; snapped: number } {
  const [right, down] = stepsAt(start, neighbours);
  const pairs = [{ from: start, to: { x: 0, y: 0 } }];
  const guesses = [
    { from: plus(start, right), to: { x: 1, y: 0 } },
    { from: plus(start, down), to: { x: 0, y: 1 } },
  ];
  let project: Projection = fitHomography([...pairs, ...guesses]);
  let refitAt = 5;
  const snapped = new Map([[start, pairs[0].to]]);
  const taken = new Set(['0,0']);
  const cells = new Map(snapped);
  for (const place of places.toSorted((a, b) => distance(a, start) - distance(b, start)).slice(1)) {
    const known =
      neighbours.nearest(place, 8).find((near) => snapped.has(near)) ?? pairs.at(-1)!.from;
    const exact = plus(snapped.get(known)!, minus(project(place), project(known)));
    const cell = rounded(exact);
    const key = `${cell.x},${cell.y}`;
    const fits = distance(exact, cell) < SNAP && !taken.has(key);
    cells.set(place, fits ? cell : exact);
    if (!fits) continue;
    taken.add(key);
    snapped.set(place, cell);
    if (pairs.push({ from: place, to: cell }) < refitAt) continue;
    project = fitHomography(pairs);
    refitAt = Math.ceil(refitAt * 1.3);
  }
  // Step by step, a ring or a wavy strip passes for a line. As a whole it does not.
  project = fitHomography(pairs);
  const slack = SNAP + Math.sqrt(pairs.length) / 50;
  return {
    cells,
    snapped: pairs.filter(({ from, to }) => distance(project(from), to) < slack).length,
  };
}

function boundsOf(points: Iterable<Point>): { corner: Point; columns: number; rows: number } {
  const low = { x: Infinity, y: Infinity };
  const high = { x: -Infinity, y: -Infinity };
  for (const point of points) {
    for (const axis of ['x', 'y'] as const) {
      low[axis] = Math.min(low[axis], Math.floor(point[axis]));
      high[axis] = Math.max(high[axis], Math.ceil(point[axis]));
    }
  }
  return { corner: low, columns: high.x - low.x + 1, rows: high.y - low.y + 1 };
}

/** A few places that are off the grid keep fractions, where they are. With `snap` false, all do. */
export function fitLayout<T extends Point>(
  leds: readonly T[],
  snap: boolean = true,
): FittedLayout<T> {
  const places = groupByPlace(leds);
  const neighbours = new Neighbours<Point>(places);
  const starts = snap && places.length > 1 ? neighbours.nearest(centreOf(places), STARTS) : [];
  let best: ReturnType<typeof snapFrom> | undefined;
  for (const start of starts) {
    const tried = snapFrom(start, places, neighbours);
    const { columns, rows } = boundsOf(tried.cells.values());
    const least = Math.max(MIN_SNAPPED * places.length, MIN_FILLED * columns * rows);
    if (tried.snapped >= least && tried.snapped > (best?.snapped ?? 0)) best = tried;
    if (best?.snapped === places.length) break;
  }
  const spacing = neighbours.spacing();
  const cells =
    best?.cells ??
    new Map(places.map((place) => [place, { x: place.x / spacing, y: place.y / spacing }]));
  const { corner, columns, rows } = boundsOf(cells.values());
  const moved = new Map<T, T>();
  for (const place of places) {
    const { x, y } = minus(cells.get(place)!, corner);
    const at = { x: Math.round(x * 100) / 100, y: Math.round(y * 100) / 100 };
    for (const led of place.members) moved.set(led, { ...led, ...at });
  }
  return { leds: leds.map((led) => moved.get(led)!), grid: best ? { columns, rows } : null };
}
