/** WLED's ledmap.json: `map[y × width + x]` is a pixel counted from 0, and a negative one a hole. */
import { SinkbenchError } from '../errors.ts';
import { plural } from '../units.ts';
import { checkFileSize, decodeText, jsonFault } from '../files/text.ts';
import { MAX_CHANNELS } from './runs.ts';
import { MAX_CELLS, type PixelMap } from '../board/layouts/layout.ts';
import { MAX_NAME_LENGTH } from './schema.ts';
import { NONE } from './surface.ts';

const MAX_BYTES = 2e6;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?/;
const EXAMPLE = 'A ledmap looks like {"width": 2, "height": 2, "map": [0, 1, -1, 2]}';

function refuse(message: string, hint: string = EXAMPLE): never {
  throw new SinkbenchError('input', message, [hint]);
}

function quote(value: unknown): string {
  return JSON.stringify(value).slice(0, 40);
}

export function checkLedmapSize(sizeBytes: number): void {
  checkFileSize(sizeBytes, MAX_BYTES, 'A ledmap');
}

/** Ledmaps are typed by hand, so `//` comments and a comma before a closing bracket are let pass. */
function strictJson(text: string): string {
  return [/\/\/.*/, /,(?=\s*[\]}])/].reduce(
    (rest, { source }) => rest.replace(new RegExp(`(${JSON_STRING.source})|${source}`, 'g'), '$1'),
    text,
  );
}

function parseFields(text: string): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    refuse(
      text.trim()
        ? `The ledmap is not valid JSON: ${jsonFault(text, error)}.`
        : 'The file is empty.',
    );
  }
  const entries = Object.entries(parsed ?? {});
  return Object.fromEntries(entries.map(([key, value]) => [key.trim().toLowerCase(), value]));
}

/** Generators and spreadsheets sometimes put numbers in quotes. */
function wholeNumber(value: unknown): number | null {
  const number = typeof value === 'string' && /^\s*-?\d+\s*$/.test(value) ? Number(value) : value;
  return typeof number === 'number' && Number.isInteger(number) ? number + 0 : null;
}

function readSide(name: string, value: unknown): number | null {
  if (value === undefined || value === null) return null;
  const side = wholeNumber(value);
  if (side !== null && side >= 1) return side;
  refuse(`The ledmap's ${name} is ${quote(value)}, and must be a whole number above 0.`);
}

function readCell(value: unknown, index: number): number {
  const pixel = wholeNumber(value);
  const where = `Entry ${index + 1} of the map is ${quote(value)}`;
  if (pixel === null) refuse(`${where}: it must be a whole number, or -1 for a hole.`);
  if (pixel >= MAX_CHANNELS) {
    refuse(`${where}, past the ${plural(MAX_CHANNELS, 'pixel')} of the longest chain.`);
  }
  return Math.max(NONE, pixel);
}

/** With neither width nor height the map is one row. Cells past the end of `map` are holes. */
export function readLedmap(bytes: Uint8Array): PixelMap {
  checkLedmapSize(bytes.length);
  const fields = parseFields(strictJson(decodeText(bytes)));
  const { map, n: name } = fields;
  if (fields.format === 'sinkbench-project') {
    refuse('This is a project, not a ledmap.', 'Import it from the list of projects, at the top.');
  }
  if (!Array.isArray(map)) refuse('The file has no "map" list, so it is not a WLED ledmap.');
  const givenHeight = readSide('height', fields.height);
  const width = readSide('width', fields.width) ?? Math.ceil(map.length / (givenHeight ?? 1));
  const height = givenHeight ?? Math.ceil(map.length / width);
  if (width * height > MAX_CELLS || Math.max(width, height) > MAX_CHANNELS) {
    refuse(
      `The ledmap is ${width} × ${height}, which is too large.`,
      `A map has up to ${plural(MAX_CELLS, 'cell')}, and ${MAX_CHANNELS.toLocaleString('en')} on a side.`,
    );
  }
  if (map.length > width * height) {
    refuse(
      `The map lists ${plural(map.length, 'cell')}, and ${width} × ${height} has room for ${width * height}.`,
      'Correct its width or height.',
    );
  }
  const cells = map.map(readCell);
  if (cells.every((pixel) => pixel === NONE)) refuse('The map has no pixels.');
  while (cells.length < width * height) cells.push(NONE);
  return {
    name: typeof name === 'string' ? name.slice(0, MAX_NAME_LENGTH) : '',
    width,
    height,
    cells,
  };
}

export function writeLedmap({ name, width, height, cells }: PixelMap): string {
  return `${JSON.stringify({ n: name, width, height, map: cells })}\n`;
}
