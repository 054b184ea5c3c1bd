import { centreOf, distance } from './neighbours.ts';
import { leastSquares } from './statistics.ts';
import type { Point } from './types.ts';

export type Projection = (point: Point) => Point;

/** Fewer pairs than this would bend the perspective to fit their noise. */
const PERSPECTIVE_PAIRS = 7;

function normaliser(points: readonly Point[]): { centre: Point; size: number } {
  const centre = centreOf(points);
  const size = points.reduce((total, point) => total + distance(point, centre), 0) / points.length;
  return { centre, size: size || 1 };
}

/**
 * The perspective that takes each `from` nearest to its `to`. It is fitted as a change to the best
 * turn and scale, which therefore stands wherever the points leave it open, as along a strip.
 */
export function fitHomography(pairs: readonly { from: Point; to: Point }[]): Projection {
  const source = normaliser(pairs.map(({ from }) => from));
  const target = normaliser(pairs.map(({ to }) => to));
  const scaled = ({ x, y }: Point, { centre, size }: typeof source): Point => ({
    x: (x - centre.x) / size,
    y: (y - centre.y) / size,
  });
  const points = pairs.map(({ from, to }) => [scaled(from, source), scaled(to, target)]);
  const [cos, sin] = leastSquares(
    [points.flatMap(([{ x, y }]) => [x, y]), points.flatMap(([{ x, y }]) => [-y, x])],
    points.flatMap(([, { x, y }]) => [x, y]),
  );
  const bend = pairs.length >= PERSPECTIVE_PAIRS ? 1 : 0;
  const rows = points.flatMap(([{ x, y }, to]) => [
    [x, y, 1, 0, 0, 0, -bend * x * to.x, -bend * y * to.x, to.x - (cos * x - sin * y)],
    [0, 0, 0, x, y, 1, -bend * x * to.y, -bend * y * to.y, to.y - (sin * x + cos * y)],
  ]);
  // These rows hold each change near 0, against noise across a strip.
  for (let term = 0; term < 8; term++) rows.push(rows[0].map((_, at) => (at === term ? 0.03 : 0)));
  const columns = rows[0].map((_, at) => rows.map((row) => row[at]));
  const [a, b, c, d, e, f, g, h] = leastSquares(columns.slice(0, 8), columns[8]);
  return (point) => {
    const { x, y } = scaled(point, source);
    const size = target.size / Math.max(1e-3, 1 + g * x + h * y);
    return {
      x: target.centre.x + size * ((a + cos) * x + (b - sin) * y + c),
      y: target.centre.y + size * ((d + sin) * x + (e + cos) * y + f),
    };
  };
}
