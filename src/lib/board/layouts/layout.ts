/** A layout as people describe it: how outputs make pixels, and where each pixel sits. */
import * as v from 'valibot';
import { between, list, text, whole } from '../../files/schemas.ts';
import { MAX_CHANNELS, MAX_PLACE } from '../types.ts';

export const MAX_SIDE = 1024;
export const MAX_CELLS = 65_536;
export const MAX_MAP_NAME_LENGTH = 80;
/** A cell with no pixel. */
export const HOLE = -1;

export const WIRINGS = ['single', 'rgb-in-chip', 'rgb-packed', 'rgb-chip-per-colour'] as const;
const RGB_ORDERS = ['RGB', 'RBG', 'GRB', 'GBR', 'BRG', 'BGR'] as const;
/** The order of a pixel's outputs. With a W, a pixel has four. */
export const COLOUR_ORDERS = [
  ...RGB_ORDERS,
  ...RGB_ORDERS.map((order) => `${order}W` as const),
  ...RGB_ORDERS.map((order) => `W${order}` as const),
];
export const CORNERS = ['top-left', 'top-right', 'bottom-left', 'bottom-right'] as const;

const GridSchema = v.pipe(
  v.object({
    width: whole(1, MAX_SIDE),
    height: whole(1, MAX_SIDE),
    start: v.picklist(CORNERS),
    along: v.picklist(['rows', 'columns']),
    serpentine: v.boolean(),
  }),
  v.check(({ width, height }) => width * height <= MAX_CELLS, 'the grid has too many cells'),
);

const PlaceSchema = v.object({ x: between(0, MAX_PLACE), y: between(0, MAX_PLACE) });

const PixelMapSchema = v.pipe(
  v.object({
    name: text(MAX_MAP_NAME_LENGTH),
    width: whole(1, MAX_CHANNELS),
    height: whole(1, MAX_CHANNELS),
    /** Row by row: the pixel at each cell, counted from 0, or a hole. */
    cells: list(whole(HOLE, MAX_CHANNELS - 1), 0, MAX_CELLS),
    /** In place of the cells, each pixel's own place, where they lie on no grid. */
    points: v.optional(list(v.nullable(PlaceSchema), 1, MAX_CHANNELS)),
  }),
  v.check(
    (map) => map.cells.length === (map.points ? 0 : map.width * map.height),
    'the map needs width × height cells',
  ),
);

/** The grid and the map are both kept, whichever is in use. */
export const LayoutSchema = v.object({
  shape: v.picklist(['chain', 'grid', 'map']),
  wiring: v.picklist(WIRINGS),
  order: v.picklist(COLOUR_ORDERS),
  grid: GridSchema,
  map: v.nullable(PixelMapSchema),
});

export type Layout = v.InferOutput<typeof LayoutSchema>;
export type Grid = Layout['grid'];
export type PixelMap = v.InferOutput<typeof PixelMapSchema>;
export type Place = v.InferOutput<typeof PlaceSchema>;

export function newLayout(): Layout {
  return {
    shape: 'chain',
    wiring: 'single',
    order: 'RGB',
    grid: { width: 8, height: 8, start: 'top-left', along: 'rows', serpentine: false },
    map: null,
  };
}

/** A grid near to square that holds these pixels: exactly, unless that would make it a strip. */
export function gridSizeFor(pixels: number): Pick<Grid, 'width' | 'height'> {
  const count = Math.max(1, pixels);
  const side = Math.sqrt(count);
  for (let height = Math.floor(side); height >= side / 2; height--) {
    if (count % height === 0) return { width: count / height, height };
  }
  return { width: Math.ceil(side), height: Math.ceil(count / Math.ceil(side)) };
}

/** Row by row, the pixel at each cell. */
export function gridCells({ width, height, start, along, serpentine }: Grid): number[] {
  return Array.from({ length: width * height }, (_, cell) => {
    const [column, row] = [cell % width, Math.floor(cell / width)];
    const x = start.endsWith('right') ? width - 1 - column : column;
    const y = start.startsWith('bottom') ? height - 1 - row : row;
    const [line, place, length] = along === 'rows' ? [y, x, width] : [x, y, height];
    return line * length + (serpentine && line % 2 === 1 ? length - 1 - place : place);
  });
}

/** Every place that has a pixel. One pixel may be at several. */
export function placesOfMap(map: Omit<PixelMap, 'name' | 'height'>): (Place & { pixel: number })[] {
  const { width, cells, points } = map;
  if (points) return points.flatMap((place, pixel) => (place ? { pixel, ...place } : []));
  return cells.flatMap((pixel, cell) =>
    pixel === HOLE ? [] : { pixel, x: cell % width, y: Math.floor(cell / width) },
  );
}
