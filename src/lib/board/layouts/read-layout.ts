/** One reader for every layout file. It tells them apart by their content. */
import { identifyFile, wrongFileError } from '../../files/identify.ts';
import { readJson } from '../../files/json.ts';
import { checkFileSize, decodeText } from '../../files/text.ts';
import { placesOfMap, type Grid, type Place } from './layout.ts';
import { placeOfEachPixel, refuse, type MapReading } from './pixel-map.ts';
import { readPixelblaze } from './pixelblaze.ts';
import { readGaps, readLedmap } from './wled.ts';
import { readXmodel } from './xlights.ts';

const MAX_BYTES = 4e6;

export type LayoutFormat = 'WLED ledmap' | 'WLED gap file' | 'xLights model' | 'Pixelblaze map';

export interface LayoutFile extends MapReading {
  format: LayoutFormat;
  /** Where each pixel sits, or null for one that has no place. */
  pixels: (Place | null)[];
}

export function checkLayoutFileSize(sizeBytes: number): void {
  checkFileSize(sizeBytes, MAX_BYTES, 'A layout file');
}

function read(
  bytes: Uint8Array,
  fileName: string,
  given: Partial<Grid>,
): [LayoutFormat, MapReading] {
  const kind = identifyFile(bytes);
  if (!['xmodel', 'ledmap', 'gaps', 'pixelblaze', 'json', 'empty'].includes(kind)) {
    throw wrongFileError(kind, 'a layout', fileName);
  }
  checkLayoutFileSize(bytes.length);
  const text = decodeText(bytes, { anyCodePage: true });
  if (kind === 'xmodel') return ['xLights model', readXmodel(text)];
  const json = readJson(text, 'The layout file') as object;
  if (!Array.isArray(json)) return ['WLED ledmap', readLedmap(json, given)];
  if (json.length === 0) refuse('The layout has no pixels.');
  if (Array.isArray(json[0])) return ['Pixelblaze map', readPixelblaze(json)];
  return ['WLED gap file', readGaps(json, given)];
}

/**
 * `given` is for a file that holds no size. Without it, such a ledmap is one row, and a gap file
 * throws a `SizeNeededError`.
 */
export function readLayout(
  bytes: Uint8Array,
  fileName: string = '',
  given: Partial<Grid> = {},
): LayoutFile {
  const [format, reading] = read(bytes, fileName, given);
  return { format, ...reading, pixels: placeOfEachPixel(placesOfMap(reading.map)) };
}
