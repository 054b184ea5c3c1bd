/** Flips and quarter turns of a layout. */
import {
  HOLE,
  placesOfMap,
  type Grid,
  type Layout,
  type PixelMap,
} from '../board/layouts/layout.ts';
import type { Led } from '../board/types.ts';
import type { Point } from './tools.ts';

export type Turn = 'flip-across' | 'flip-down' | 'rotate';

/** Rotation is a quarter turn clockwise. `last` is the furthest corner. */
function turnPoint({ x, y }: Point, turn: Turn, last: Point): Point {
  if (turn === 'flip-across') return { x: last.x - x, y };
  return turn === 'flip-down' ? { x, y: last.y - y } : { x: last.y - y, y: x };
}

function furthest(points: readonly Partial<Point>[]): Point {
  const most = (axis: 'x' | 'y'): number =>
    points.reduce((far, point) => Math.max(far, point[axis] ?? 0), 0);
  return { x: most('x'), y: most('y') };
}

export function turnLeds(leds: readonly Led[], turn: Turn): Led[] {
  const last = furthest(leds);
  return leds.map((led) => {
    const { x, y } = led;
    return x === undefined || y === undefined
      ? led
      : { ...led, ...turnPoint({ x, y }, turn, last) };
  });
}

function turnGrid(grid: Grid, turn: Turn): Grid {
  const corner = { x: Number(grid.start.endsWith('right')), y: Number(grid.start.startsWith('b')) };
  const { x, y } = turnPoint(corner, turn, { x: 1, y: 1 });
  const start = `${y ? 'bottom' : 'top'}-${x ? 'right' : 'left'}` as const;
  if (turn !== 'rotate') return { ...grid, start };
  const along = grid.along === 'rows' ? 'columns' : 'rows';
  return { ...grid, start, along, width: grid.height, height: grid.width };
}

function turnMap(map: PixelMap, turn: Turn): PixelMap {
  const [width, height] = turn === 'rotate' ? [map.height, map.width] : [map.width, map.height];
  if (map.points) {
    const last = furthest(placesOfMap(map));
    const points = map.points.map((point) => point && turnPoint(point, turn, last));
    return { ...map, width, height, points };
  }
  const cells = map.cells.map(() => HOLE);
  for (const place of placesOfMap(map)) {
    const { x, y } = turnPoint(place, turn, { x: map.width - 1, y: map.height - 1 });
    cells[y * width + x] = place.pixel;
  }
  return { ...map, width, height, cells };
}

/** Null for a shape that has no turned form. */
export function turnLayout(layout: Layout, turn: Turn): Layout | null {
  if (layout.shape === 'grid') return { ...layout, grid: turnGrid(layout.grid, turn) };
  return layout.shape === 'map' && layout.map
    ? { ...layout, map: turnMap(layout.map, turn) }
    : null;
}
