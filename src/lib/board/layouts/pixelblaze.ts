/** Pixelblaze maps: entry i is pixel i's `[x, y]` or `[x, y, z]`, in any unit, with y down. */
import { plural } from '../../units.ts';
import { MAX_CHANNELS } from '../types.ts';
import { MAX_CELLS } from './layout.ts';
import { DEPTH_NOTE, mapOfPlaces, numberOf, quote, refuse, type MapReading } from './pixel-map.ts';

/** Coordinates this close, as a share of their span, differ only by rounding. */
const SAME_SHARE = 2e-5;
/** How far from its line a point may be, in steps. */
const OFF_GRID_STEPS = 0.06;
/** Any whole numbers lie on some grid. One that is emptier than this is not the board's. */
const MOST_CELLS_A_POINT = 16;
/** Free places are scaled so that the longer side is this long. */
const FREE_SIDE = 255;

function fromZero(values: readonly number[]): number[] {
  const least = values.reduce((a, b) => Math.min(a, b));
  return values.map((value) => value - least);
}

function greatest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}

/** Each value as a whole number of equal steps, or null if there is no such step. */
function inSteps(values: readonly number[]): number[] | null {
  const span = greatest(values);
  if (span === 0) return [...values];
  const sorted = values.toSorted((a, b) => a - b);
  const gaps = sorted
    .map((value, at) => value - sorted[at - 1])
    .filter((gap) => gap > span * SAME_SHARE);
  const least = gaps.reduce((a, b) => Math.min(a, b), span);
  // Counted gap by gap, so that rounding in the least one does not add up.
  const step = span / gaps.reduce((sum, gap) => sum + Math.round(gap / least), 0);
  const steps = values.map((value) => Math.round(value / step));
  return steps.every((count, at) => Math.abs(values[at] / step - count) <= OFF_GRID_STEPS)
    ? steps
    : null;
}

function readPoint(entry: unknown, index: number): number[] {
  const point = Array.isArray(entry) && entry.length <= 3 ? entry.map(numberOf) : [];
  if (point.length > 0 && point.every((value) => Math.abs(value) < 1e12)) return point;
  refuse(
    `Entry ${index + 1} of the Pixelblaze map is ${quote(entry)}, and must be [x, y] or [x, y, z].`,
  );
}

export function readPixelblaze(list: readonly unknown[]): MapReading {
  if (list.length > MAX_CHANNELS) {
    refuse(
      `The map has ${plural(list.length, 'point')}, and a board has up to ${MAX_CHANNELS.toLocaleString('en')}.`,
    );
  }
  const points = list.map(readPoint);
  const odd = points.findIndex((point) => (point.length === 1) !== (points[0].length === 1));
  if (odd >= 0)
    refuse(
      `Entry ${odd + 1} of the Pixelblaze map has ${plural(points[odd].length, 'coordinate')}, unlike the first.`,
    );
  const [xs, ys, zs] = [0, 1, 2].map((axis) => fromZero(points.map((point) => point[axis] ?? 0)));
  const notes = greatest(zs) > 0 ? [DEPTH_NOTE] : [];
  const [columns, rows] = [inSteps(xs), inSteps(ys)];
  const cells = columns && rows ? (greatest(columns) + 1) * (greatest(rows) + 1) : Infinity;
  const isGrid = cells <= Math.min(MAX_CELLS, MOST_CELLS_A_POINT * points.length);
  if (!isGrid) notes.push('Its points lie on no grid, so they keep their own places.');
  const span = greatest([...xs, ...ys]);
  const free = (values: number[]): number[] =>
    values.map((value) => Math.round((value / span) * FREE_SIDE * 1000) / 1000);
  const [x, y] = isGrid ? [columns!, rows!] : [free(xs), free(ys)];
  const places = points.map((_, pixel) => ({ pixel, x: x[pixel], y: y[pixel] }));
  return {
    map: mapOfPlaces('', Math.floor(greatest(x)) + 1, Math.floor(greatest(y)) + 1, places),
    notes,
  };
}
