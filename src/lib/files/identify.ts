/** Tells what a file is by its content, so that one in the wrong place is told so by name. */
import { SinkbenchError } from '../errors.ts';
import { decodeText } from './text.ts';

const ON_BOARD = 'Import it on the Layout tab of the Board page.';
const CONVERT = 'Save it as a PNG, GIF, JPEG or WebP.';

/** What each kind is called, and what to do with it. */
const KINDS = {
  image: ['an image', 'Drop it on the Paint page.'],
  'other-image': ['an image in a format that Sinkbench does not read', CONVERT],
  video: ['a video', 'Convert it to an animated GIF.'],
  project: ['a Sinkbench project', 'Import it from the list of projects, at the top.'],
  board: ['a board file', 'Open it on the Board page, or give it to --board.'],
  report: ['a Sinkbench report', 'Open it on the Diagnostics page, with Open a report.'],
  ledmap: ['a WLED ledmap', ON_BOARD],
  gaps: ['a WLED gap file', ON_BOARD],
  pixelblaze: ['a Pixelblaze map', ON_BOARD],
  xmodel: ['an xLights model', ON_BOARD],
  'map-function': [
    'a JavaScript program, such as a Pixelblaze map function, and not a list of points',
    'Sinkbench runs no code. Run it yourself, and save the list that it returns.',
  ],
  xlights: ['an xLights show or sequence', 'Export one custom model from xLights, as an .xmodel.'],
  table: [
    'a table, such as a level file',
    'Drop it on the Paint page, or give it to "sinkbench show".',
  ],
  archive: [
    'a workbook or an archive',
    'In a spreadsheet, choose Save As and then CSV. Unpack an archive first.',
  ],
  pdf: ['a PDF document', 'Check that it is the right file.'],
  firmware: ['a UF2 firmware image', 'Copy it to the Pico’s RPI-RP2 drive.'],
  empty: ['empty', 'Check that it was saved.'],
  json: ['JSON of a kind that Sinkbench does not read', 'Check that it is the right file.'],
  xml: ['XML or a web page', 'If you saved it from a website, download the raw file instead.'],
  text: ['text of a kind that Sinkbench does not read', 'Check that it is the right file.'],
  binary: ['of a kind that Sinkbench does not read', 'Check that it is the right file.'],
} as const;

export type FileKind = keyof typeof KINDS;

/** This much of a file is enough to tell. */
export const HEAD_BYTES = 65_536;

const SIGNATURES: readonly [RegExp, FileKind][] = [
  [/^(\x89PNG|GIF8[79]a|\xff\xd8\xff|RIFF.{4}WEBP|BM.{4}\0\0|.{4}ftypavi[fs])/s, 'image'],
  [/^(II\*\0|MM\0\*|8BPS|.{4}ftyp(hei|mif))/s, 'other-image'],
  [/^(.{4}ftyp|.E\xdf\xa3|RIFF.{4}AVI)/s, 'video'],
  [/^(PK..[\0-~]\0|\xd0\xcf.\xe0|.\x8b[\b])/s, 'archive'],
  [/^%PDF/, 'pdf'],
  [/^UF2\n/, 'firmware'],
  [/^[PF]SEQ/, 'xlights'],
];

const TEXTS: readonly [RegExp, FileKind][] = [
  [/^$/, 'empty'],
  [/^\{.*sinkbench-project/s, 'project'],
  [/^\{.*sinkbench-report/s, 'report'],
  [/^\{.*(sinkbench-board|chain["”]\s*:)/is, 'board'],
  [/^\{.*["“]\s*map\s*["”]\s*:/is, 'ledmap'],
  [/^\[\s*\[/, 'pixelblaze'],
  [/^\[(\s*"?(-1|0|1)"?\s*(,|\]|$))+[-\s\]]*$/, 'gaps'],
  [/^[[{]/, 'json'],
  [/^<.*<(xrgb|xsequence)\b/is, 'xlights'],
  [/<svg\b/i, 'other-image'],
  [/<\w*models?[\s>]/i, 'xmodel'],
  [/^</, 'xml'],
  [/^(function\b|export\b|var\b|\([\w\s,]*\)\s*=>)/, 'map-function'],
  [/\d[%" ]*[,;\t|]/, 'table'],
];

/** A cut may fall inside a character, so up to three more bytes may have to go. */
function headText(bytes: Uint8Array): string | null {
  for (const spare of [0, 1, 2, 3]) {
    try {
      return decodeText(bytes.subarray(0, HEAD_BYTES - spare), { anyCodePage: true });
    } catch {
      if (bytes.length < HEAD_BYTES) break;
    }
  }
  return null;
}

export function identifyFile(bytes: Uint8Array): FileKind {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const signed = SIGNATURES.find(([signature]) => signature.test(start));
  if (signed) return signed[1];
  const text = headText(bytes)
    ?.replace(/(?<![:"'])\/\/.*|\/\*[^]{0,2000}?\*\//g, '')
    .trim();
  if (text === undefined) return 'binary';
  return TEXTS.find(([pattern]) => pattern.test(text))?.[1] ?? 'text';
}

/** `wanted` is like "a layout". */
export function wrongFileError(
  kind: FileKind,
  wanted: string,
  fileName: string = '',
): SinkbenchError {
  const [what, advice] = KINDS[kind];
  const name = fileName.replace(/\p{C}/gu, '?') || 'This file';
  return new SinkbenchError('input', `${name} is ${what}, so it cannot be read as ${wanted}.`, [
    advice,
  ]);
}

const VAGUE: readonly FileKind[] = ['empty', 'json', 'text', 'binary'];

/** Throws if the file is plainly something else. A vague one is left to its reader's own errors. */
export function checkFileKind(bytes: Uint8Array, kind: FileKind, wanted: string): void {
  const found = identifyFile(bytes);
  if (found !== kind && !VAGUE.includes(found)) throw wrongFileError(found, wanted);
}
