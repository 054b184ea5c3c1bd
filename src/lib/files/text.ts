/** The bytes of a user's file as text, however their editor or spreadsheet saved it. */
import { SinkbenchError } from '../errors.ts';

const SAVE_AS_UTF8 = 'Save it again as plain text, in UTF-8.';

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

function encodingOf(bytes: Uint8Array): string {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  // With no mark, UTF-16 shows by the zero half of each ASCII character.
  const firstZero = bytes.indexOf(0);
  if (firstZero < 0) return 'utf-8';
  return firstZero % 2 === 1 ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array, encoding: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Text copied from a forum may keep its code fence. Every line keeps its number. */
function withoutFence(text: string): string {
  const opening = /^```\w*/.exec(text);
  if (!opening) return text;
  const body = text.slice(opening[0].length).trimEnd();
  return body.endsWith('```') ? body.slice(0, -3) : body;
}

/**
 * Reads UTF-8 and UTF-16, with or without a byte-order mark. A file does not say which legacy code
 * page it is in, so one is refused, unless the caller needs only its ASCII and passes `anyCodePage`.
 */
export function decodeText(bytes: Uint8Array, { anyCodePage = false } = {}): string {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new SinkbenchError('input', 'This file is a workbook or an archive, not text.', [
      'In a spreadsheet, choose Save As and then CSV. Unpack an archive first.',
    ]);
  }
  const encoding = encodingOf(bytes);
  const text =
    decode(bytes, encoding) ??
    (encoding === 'utf-8' && anyCodePage ? decode(bytes, 'windows-1252') : null);
  // Text in UTF-16 has many zero bytes, where a damaged UTF-8 file has a stray one.
  if (text === null || text.includes('\0') || (encoding !== 'utf-8' && !/^$|[ -~]{2}/.test(text))) {
    throw new SinkbenchError('input', 'This file is not UTF-8 or UTF-16 text, or it is damaged.', [
      SAVE_AS_UTF8,
    ]);
  }
  // A file that was converted twice has two marks, and DOS tools end one with Ctrl-Z.
  const body = text.replace(/^\ufeff+/, '');
  return withoutFence(body.endsWith('\x1a') ? body.slice(0, -1) : body);
}

/** Call it with a file's size before reading the file. `what` is like "A level file". */
export function checkFileSize(sizeBytes: number, maxBytes: number, what: string): void {
  if (sizeBytes <= maxBytes) return;
  const size = (Math.ceil(sizeBytes / 1e5) / 10).toLocaleString('en');
  throw new SinkbenchError(
    'input',
    `${what} may be up to ${maxBytes / 1e6} MB, and this one is ${size} MB.`,
    ['Check that it is the right file.'],
  );
}
