import { median } from './statistics.ts';
import type { Point } from './types.ts';

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function centreOf(points: readonly Point[]): Point {
  const centre = { x: 0, y: 0 };
  for (const { x, y } of points) {
    centre.x += x / points.length;
    centre.y += y / points.length;
  }
  return centre;
}

/** Finds the points nearest to a place, by a sweep along the axis on which they spread most. */
export class Neighbours<T extends Point> {
  readonly #points: T[];
  readonly #axis: 'x' | 'y';

  constructor(points: Iterable<T>) {
    const all = [...points];
    const centre = centreOf(all);
    const spread = (axis: 'x' | 'y'): number =>
      all.reduce((total, point) => total + Math.abs(point[axis] - centre[axis]), 0);
    const axis = (this.#axis = spread('x') >= spread('y') ? 'x' : 'y');
    this.#points = all.sort((a, b) => a[axis] - b[axis]);
  }

  /** Nearest first, and none that is closer than `beyond`. */
  nearest(to: Point, count: number, beyond: number = 0): T[] {
    const points = this.#points;
    const axis = this.#axis;
    let [low, high] = [0, points.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (points[middle][axis] < to[axis]) low = middle + 1;
      else high = middle;
    }
    const found: { point: T; away: number }[] = [];
    for (let [left, right] = [low - 1, low]; left >= 0 || right < points.length;) {
      const before = left >= 0 ? to[axis] - points[left][axis] : Infinity;
      const after = right < points.length ? points[right][axis] - to[axis] : Infinity;
      const reach = found[count - 1]?.away ?? Infinity;
      if (Math.min(before, after) >= reach) break;
      const point = before < after ? points[left--] : points[right++];
      const away = distance(point, to);
      if (away < beyond || away >= reach) continue;
      const at = found.findIndex((other) => other.away > away);
      found.splice(at < 0 ? found.length : at, 0, { point, away });
      found.length = Math.min(found.length, count);
    }
    return found.map(({ point }) => point);
  }

  /** To the nearest point; infinite if there is none. */
  gap(to: Point, beyond: number = 0): number {
    const [point] = this.nearest(to, 1, beyond);
    return point ? distance(point, to) : Infinity;
  }

  /** The usual gap between the points, counting those closer than `beyond` as one. */
  spacing(beyond: number = 1e-9): number {
    return median(this.#points.map((point) => this.gap(point, beyond)));
  }
}

/** Points with the very same place, as the three of an RGB LED have. */
export function groupByPlace<T extends Point>(points: readonly T[]): (Point & { members: T[] })[] {
  const places = new Map<string, Point & { members: T[] }>();
  for (const point of points) {
    const { x, y } = point;
    const key = `${x},${y}`;
    if (!places.has(key)) places.set(key, { x, y, members: [] });
    places.get(key)!.members.push(point);
  }
  return [...places.values()];
}
