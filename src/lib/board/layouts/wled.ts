/** WLED's ledmap.json, where `map[y × width + x]` is a pixel counted from 0, and its 2d-gaps.json. */
import { SinkbenchError } from '../../errors.ts';
import { plural } from '../../units.ts';
import { gridCells, HOLE, MAX_CELLS, placesOfMap, type Grid, type PixelMap } from './layout.ts';
import {
  checkGridSize,
  checkPixel,
  likelyWidths,
  mapOfPlaces,
  numberOf,
  quote,
  refuse,
  type MapReading,
} from './pixel-map.ts';

/** WLED keeps a pixel in 16 bits, where -1 is this. */
const UNSIGNED_HOLE = 65_535;
const EXAMPLE = 'A ledmap looks like {"width": 2, "height": 2, "map": [0, 1, -1, 2]}';

/** The file cannot be read until the user gives its width and wiring. */
export class SizeNeededError extends SinkbenchError {
  readonly cells: number;
  readonly likelyWidths: number[];

  constructor(cells: number, widths: number[]) {
    super(
      'input',
      `This is a WLED gap file of ${plural(cells, 'cell')}. It holds no size or wiring.`,
      ['Give its width, and the wiring from the controller’s 2D settings.'],
    );
    this.cells = cells;
    this.likelyWidths = widths;
  }
}

function readSide(name: string, value: unknown): number | null {
  if (value === undefined || value === null) return null;
  const side = numberOf(value);
  if (Number.isInteger(side) && side >= 1) return side;
  refuse(`The ${name} is ${quote(value)}, and must be a whole number above 0.`);
}

function checkLength(list: readonly unknown[]): void {
  if (list.length <= MAX_CELLS) return;
  refuse(
    `The file lists ${plural(list.length, 'cell')}, and a layout has up to ${MAX_CELLS.toLocaleString('en')}.`,
  );
}

function readCell(value: unknown, index: number): number {
  const pixel = numberOf(value);
  if (Number.isInteger(pixel) && (pixel < 0 || pixel >= UNSIGNED_HOLE)) return HOLE;
  const what = `Entry ${index + 1} of the map is ${quote(value)}`;
  if (!Number.isInteger(pixel))
    refuse(`${what}: it must be a whole number, or -1 for a hole.`, EXAMPLE);
  checkPixel(pixel, what);
  return pixel;
}

function entries(count: number): string {
  return count === 1 ? '1 entry' : `${count.toLocaleString('en')} entries`;
}

export function readLedmap(json: object, given: Partial<Grid>): MapReading {
  const fields = Object.fromEntries(
    Object.entries(json).map(([key, value]) => [key.trim().toLowerCase(), value as unknown]),
  );
  const { map, n: name } = fields;
  if (!Array.isArray(map))
    refuse('The file has no "map" list, so it is not a WLED ledmap.', EXAMPLE);
  checkLength(map);
  if (map.length === 0) refuse('The layout has no pixels.');
  const ownWidth = readSide('ledmap’s width', fields.width);
  const ownHeight = readSide('ledmap’s height', fields.height);
  const isSized = ownWidth !== null || ownHeight !== null;
  const width =
    (isSized ? ownWidth : readSide('width', given.width)) ??
    Math.ceil(map.length / (ownHeight ?? 1));
  const height = ownHeight ?? Math.ceil(map.length / width);
  checkGridSize(width, height);
  const cells = map.slice(0, width * height).map(readCell);
  const widths = isSized ? undefined : likelyWidths(cells);

  const notes: string[] = [];
  const extra = map.length - width * height;
  const size = `${width} × ${height}`;
  if (extra > 0)
    notes.push(`The map has ${entries(extra)} outside its ${size} grid, which were left out.`);
  if (extra < 0 && isSized) {
    notes.push(
      `The map is ${entries(-extra)} short of ${size}. As in WLED, each cell past its end is the pixel of its own number.`,
    );
    while (cells.length < width * height) cells.push(readCell(cells.length, cells.length));
  }
  if (!isSized && !given.width)
    notes.push('The ledmap gives no size, so it is one row until you give its width.');
  const places = placesOfMap({ width, cells });
  const title = typeof name === 'string' ? name : '';
  return { map: mapOfPlaces(title, width, height, places), notes, likelyWidths: widths };
}

/** Row by row: 1 is an LED, 0 one that takes a number but stays dark, and -1 none. */
export function readGaps(list: readonly unknown[], given: Partial<Grid>): MapReading {
  checkLength(list);
  const gaps = list.map(numberOf);
  const bad = gaps.findIndex((gap) => ![-1, 0, 1].includes(gap));
  if (bad >= 0)
    refuse(
      `Entry ${bad + 1} is ${quote(list[bad])}, and a WLED gap file has only -1, 0 and 1.`,
      EXAMPLE,
    );
  const widths = likelyWidths(gaps.map(() => HOLE));
  const width = readSide('width', given.width);
  if (width === null) throw new SizeNeededError(gaps.length, widths);
  const height = readSide('height', given.height) ?? Math.ceil(gaps.length / width);
  checkGridSize(width, height);
  if (width * height > gaps.length) {
    refuse(`The gap file has ${plural(gaps.length, 'cell')}, too few for ${width} × ${height}.`);
  }
  const { start = 'top-left', along = 'rows', serpentine = false } = given;
  const order = gridCells({ width, height, start, along, serpentine });
  const places = placesOfMap({ width, cells: order })
    .filter(({ x, y }) => gaps[y * width + x] >= 0)
    .sort((a, b) => a.pixel - b.pixel)
    .map((place, pixel) => ({ ...place, pixel }))
    .filter(({ x, y }) => gaps[y * width + x] > 0);
  const last = places.at(-1)?.pixel ?? 0;
  checkPixel(last, `Its last pixel is ${last}`);
  const extra = gaps.length - width * height;
  const notes =
    extra > 0
      ? [`It has ${entries(extra)} outside ${width} × ${height}, which were left out.`]
      : [];
  return { map: mapOfPlaces('', width, height, places), notes, likelyWidths: widths };
}

export function writeLedmap({ name, width, height, cells }: PixelMap): string {
  // WLED finds the list by searching for `"map":[`, so nothing here may be spaced.
  return `${JSON.stringify({ n: name, width, height, map: cells })}\n`;
}
