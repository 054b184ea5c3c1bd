/** What the readers of layout files share. */
import { SinkbenchError } from '../../errors.ts';
import { plural } from '../../units.ts';
import { MAX_CHANNELS } from '../types.ts';
import { HOLE, MAX_CELLS, MAX_MAP_NAME_LENGTH, type PixelMap, type Place } from './layout.ts';

const MOST_WIDTHS = 6;
export const DEPTH_NOTE =
  'It is three-dimensional, and is shown as seen along z. Depth was left out.';

export interface MapReading {
  map: PixelMap;
  /** What the user should know of how it was read. */
  notes: string[];
  /** Where the file gives no size: the widths that it may have, the likeliest first. */
  likelyWidths?: number[];
}

export function refuse(message: string, ...hints: string[]): never {
  throw new SinkbenchError('input', message, hints);
}

/** A value as it may be shown in a message. */
export function quote(value: unknown): string {
  return String(JSON.stringify(value)).slice(0, 40).replace(/\p{C}/gu, '?');
}

/** Generators and spreadsheets sometimes put numbers in quotes. NaN for anything else. */
export function numberOf(value: unknown): number {
  const isTyped = typeof value === 'string' && /^\s*[+-]?\d+(\.\d*)?\s*$/.test(value);
  return typeof value === 'number' || isTyped ? Number(value) + 0 : NaN;
}

export function checkGridSize(width: number, height: number): void {
  if (width * height <= MAX_CELLS && Math.max(width, height) <= MAX_CHANNELS) return;
  refuse(
    `The layout is ${width} × ${height}, which is too large.`,
    `A layout has up to ${plural(MAX_CELLS, 'cell')}, and ${MAX_CHANNELS.toLocaleString('en')} on a side.`,
  );
}

export function checkPixel(pixel: number, what: string): void {
  if (pixel < MAX_CHANNELS) return;
  refuse(`${what}, past the ${plural(MAX_CHANNELS, 'pixel')} of the largest board.`);
}

/** Where two pixels share a cell, as in a cube seen from one side, it keeps their places as points. */
export function mapOfPlaces(
  name: string,
  width: number,
  height: number,
  places: readonly (Place & { pixel: number })[],
): PixelMap {
  checkGridSize(width, height);
  if (places.length === 0) refuse('The layout has no pixels.');
  const size = { name: name.slice(0, MAX_MAP_NAME_LENGTH), width, height };
  const cells = new Array<number>(width * height).fill(HOLE);
  const fitsCells = places.every(({ pixel, x, y }) => {
    const cell = y * width + x;
    const isFree =
      Number.isInteger(x) && Number.isInteger(y) && [HOLE, pixel].includes(cells[cell]);
    if (isFree) cells[cell] = pixel;
    return isFree;
  });
  return fitsCells ? { ...size, cells } : { ...size, cells: [], points: placeOfEachPixel(places) };
}

/** The first place of each pixel, or null for one that has none. */
export function placeOfEachPixel(places: readonly (Place & { pixel: number })[]): (Place | null)[] {
  const pixels: (Place | null)[] = [];
  for (const { pixel, x, y } of places) pixels[pixel] ??= { x, y };
  return Array.from(pixels, (place) => place ?? null);
}

/** Widths that divide the list: first those at which most pixels lie beside the next, then the squarest. */
export function likelyWidths(cells: readonly number[]): number[] {
  const { length } = cells;
  const follows = (a: number, b: number): boolean =>
    cells[a] >= 0 && cells[b] >= 0 && Math.abs(cells[a] - cells[b]) === 1;
  const joins = (width: number): number =>
    cells.filter((_, at) => follows(at, at + width)).length +
    cells.filter((_, at) => (at + 1) % width > 0 && follows(at, at + 1)).length;
  return Array.from({ length: Math.min(length >> 1, MAX_CHANNELS) }, (_, index) => index + 1)
    .filter((width) => width > 1 && length % width === 0)
    .map((width) => ({
      width,
      joins: joins(width),
      skew: Math.abs(Math.log(width ** 2 / length / 1.1)),
    }))
    .sort((a, b) => b.joins - a.joins || a.skew - b.skew)
    .slice(0, MOST_WIDTHS)
    .map(({ width }) => width);
}
