/** The board file, `NAME.board.json`. See docs/boards.md. */
import { isErrorOfKind, SinkbenchError } from '../errors.ts';
import { checkFileKind } from '../files/identify.ts';
import { readJson, writeJson } from '../files/json.ts';
import { checkFileSize, decodeText } from '../files/text.ts';
import { parseQuantity, type Unit } from '../units.ts';
import { parseBoard, plainBoard } from './board.ts';
import { BOARD_FORMAT, BOARD_VERSION, type Board } from './types.ts';

const MAX_BYTES = 30e6;
/** By the end of a field's name: its unit, and how many of the field's units that holds. */
const UNITS: readonly [RegExp, Unit, number][] = [
  [/Ohms$/, 'Ω', 1],
  [/Ma$/, 'A', 1e3],
  [/V$/, 'V', 1],
  [/Us$/, 's', 1e6],
];
const COUNTS = /^(version|count|chip|output|row|x|y|ambientC)$/;

export function checkBoardFileSize(sizeBytes: number): void {
  checkFileSize(sizeBytes, MAX_BYTES, 'A board file');
}

function untyped(text: string, field: string): unknown {
  if (/^(activeLow|unswitched)$/.test(field) && /^(true|false)$/i.test(text))
    return /t/i.test(text);
  if (COUNTS.test(field)) return /^\s*-?\d+(\.\d+)?\s*$/.test(text) ? Number(text) : text;
  const [, unit, scale] = UNITS.find(([ending]) => ending.test(field)) ?? [];
  if (!unit || !scale) return text;
  try {
    return Number((parseQuantity(text, unit, 1 / scale) * scale).toPrecision(12));
  } catch (error) {
    if (!isErrorOfKind(error, 'input')) throw error;
    throw new SinkbenchError('input', `The board is not usable. ${field}: ${error.message}`);
  }
}

/** Takes what people type: `"1k"` and `"500 mA"` for numbers, and `color` for `colour`. */
function asTyped(value: unknown, field: string): unknown {
  if (typeof value === 'string') return untyped(value, field);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => asTyped(item, field));
  const byColour = UNITS.some(([ending]) => ending.test(field));
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [
      key === 'color' ? 'colour' : byColour ? key.toLowerCase() : key,
      asTyped(member, byColour ? field : key),
    ]),
  );
}

export function readBoardFile(bytes: Uint8Array): Board {
  checkFileKind(bytes, 'board', 'a board file');
  checkBoardFileSize(bytes.length);
  return parseBoard(asTyped(readJson(decodeText(bytes), 'The board file'), ''));
}

/** Fields that hold their default are left out. */
export function writeBoardFile(board: Board): string {
  const defaults = plainBoard(board.chain[0].part, 1);
  const fields = Object.entries(board).filter(
    ([field, value]) =>
      field === 'chain' || JSON.stringify(value) !== JSON.stringify(defaults[field as keyof Board]),
  );
  const chain = board.chain.map((entry) => ({ ...entry, activeLow: entry.activeLow || undefined }));
  return writeJson({
    format: BOARD_FORMAT,
    version: BOARD_VERSION,
    ...Object.fromEntries(fields),
    chain,
  });
}
