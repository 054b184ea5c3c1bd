/** Between a board's `leds`, which are the truth, and the layout that the form shows for them. */
import { geometryOf } from '../board/geometry.ts';
import {
  COLOUR_ORDERS,
  CORNERS,
  gridCells,
  HOLE,
  MAX_CELLS,
  MAX_MAP_NAME_LENGTH,
  MAX_SIDE,
  placesOfMap,
  WIRINGS,
  type Grid,
  type Layout,
  type PixelMap,
} from '../board/layouts/layout.ts';
import { ledsOfLayout, pixelsOf } from '../board/layouts/leds.ts';
import { mapOfPlaces, placeOfEachPixel } from '../board/layouts/pixel-map.ts';
import type { Board, Led } from '../board/types.ts';
import { surfaceOf } from './surface.ts';
import type { Point } from './tools.ts';
import type { Pixels } from './wizard.ts';

function hasPlace(led: Led): led is Led & Point {
  return led.x !== undefined && led.y !== undefined;
}

/** Whether the layout gives just the LEDs that have a place on the board. */
function describes(layout: Layout, board: Board): boolean {
  const placed = board.leds?.filter(hasPlace) ?? [];
  const made = ledsOfLayout(layout, board) ?? [];
  if (made.length !== placed.length || (made.length === 0 && layout.shape !== 'chain'))
    return false;
  const geometry = geometryOf(board);
  const keyOf = (led: Led): string =>
    `${geometry.channelOf(led)} ${led.x} ${led.y} ${layout.wiring === 'single' || led.colour}`;
  const keys = new Set(made.map(keyOf));
  return placed.every((led) => keys.has(keyOf(led)));
}

/** The wirings that the board's first pixel leaves possible. */
function likelyPixels(board: Board, { order }: Layout): Pixels[] {
  const { mixes, placed, geometry } = surfaceOf(board);
  if (!mixes) return [{ wiring: 'single', order }];
  const letters = placed[0].channels
    .toSorted((a, b) => a - b)
    .map((channel) => geometry.ledOf(channel)?.colour?.[0].toUpperCase());
  return COLOUR_ORDERS.filter((each) => each === letters.join('')).flatMap((order) =>
    WIRINGS.filter((wiring) => wiring !== 'single').map((wiring) => ({ wiring, order })),
  );
}

function mapOfBoard(board: Board, pixels: number[][]): PixelMap | null {
  const { geometry, arrangement, width, height } = surfaceOf(board);
  const numbers = new Map(pixels.map(([first], pixel) => [first, pixel]));
  const places = board.leds!.filter(hasPlace).flatMap((led) => {
    const pixel = numbers.get(geometry.channelOf(led));
    return pixel === undefined ? [] : { pixel, x: led.x, y: led.y };
  });
  if (places.length === 0) return null;
  const name = board.name.slice(0, MAX_MAP_NAME_LENGTH);
  const inCells = width * height <= MAX_CELLS && Math.max(width, height) <= MAX_SIDE;
  return arrangement.kind === 'grid' && inCells
    ? mapOfPlaces(name, width, height, places)
    : { name, width: 1, height: 1, cells: [], points: placeOfEachPixel(places) };
}

function gridOfMap({ width, height, cells, points }: PixelMap, pixels: number): Grid | undefined {
  if (points) return undefined;
  const paths = [false, true].flatMap((serpentine) =>
    (['rows', 'columns'] as const).flatMap((along) =>
      CORNERS.map((start) => ({ width, height, start, along, serpentine })),
    ),
  );
  return paths.find((grid) =>
    gridCells(grid).every((pixel, cell) => cells[cell] === (pixel < pixels ? pixel : HOLE)),
  );
}

/**
 * The remembered layout if it still holds, or else one worked out from LEDs that came from a preset,
 * a board file or the camera. Null where their colours follow none of the usual wirings.
 */
export function layoutOfBoard(board: Board, remembered: Layout): Layout | null {
  if (describes(remembered, board)) return remembered;
  if (!board.leds?.some(hasPlace)) return { ...remembered, shape: 'chain', wiring: 'single' };
  for (const wiring of likelyPixels(board, remembered)) {
    const pixels = pixelsOf(wiring, board);
    const map = mapOfBoard(board, pixels);
    const layout: Layout = { ...remembered, ...wiring, shape: 'map', map };
    if (!map || !describes(layout, board)) continue;
    const grid = gridOfMap(map, pixels.length);
    return grid ? { ...remembered, ...wiring, shape: 'grid', grid } : layout;
  }
  return null;
}

/** The board's LEDs that have no place, as long as the new ones leave their outputs alone. */
function withTray(board: Board, leds: Led[]): Led[] {
  if (leds.length === 0 || !board.leds?.some(hasPlace)) return leds;
  const geometry = geometryOf(board);
  const taken = new Set(leds.map((led) => geometry.channelOf(led)));
  const tray = board.leds.filter((led) => !hasPlace(led) && !taken.has(geometry.channelOf(led)));
  return [...leds, ...tray];
}

/** The layout's LEDs, with what it cannot say kept: labels, and the colours of single LEDs. */
export function ledsFor(layout: Layout, board: Board): Led[] | null {
  const { geometry, mixes } = surfaceOf(board);
  const factsOf = (led: Led): Partial<Led> => {
    const { colour, label, unswitched } = geometry.ledOf(geometry.channelOf(led)) ?? {};
    return {
      ...(!mixes && colour && { colour }),
      ...(label && { label }),
      ...(unswitched && { unswitched }),
    };
  };
  const withFacts = (leds: Led[]): Led[] => leds.map((led) => ({ ...factsOf(led), ...led }));
  const made = ledsOfLayout(layout, board);
  if (made) return withTray(board, withFacts(made));
  const all = pixelsOf(layout, board).map(([channel]) => geometry.addressOf(channel));
  return all.some((led) => Object.keys(factsOf(led)).length > 0) ? withFacts(all) : null;
}

/** For a board of no usual wiring: its own pixels on a map, counted by their first outputs. */
export function ledsOnMap(map: PixelMap, board: Board): Led[] {
  const { geometry, placed } = surfaceOf(board);
  const byFirst = new Map(placed.map(({ channels }) => [Math.min(...channels), channels]));
  const pixels = [...byFirst].sort(([a], [b]) => a - b).map(([, channels]) => channels);
  const leds = placesOfMap(map).flatMap(({ pixel, x, y }) =>
    (pixels[pixel] ?? []).map((channel) => ({ ...geometry.ledOf(channel)!, x, y })),
  );
  return withTray(board, leds);
}
