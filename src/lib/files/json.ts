/** JSON as people type it and read it. */
import { messageOf, SinkbenchError } from '../errors.ts';

const MAX_DEPTH = 32;
/** Parsed, a value takes up to a hundred bytes, however few it has in the file. */
const MAX_VALUES = 4e6;

/** The index just past the string that opens at `start`. */
function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - 1 - slashes] === '\\') slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  return text.length;
}

function endOfComment(text: string, start: number): number {
  const isBlock = text[start + 1] === '*';
  const end = text.indexOf(isBlock ? '*/' : '\n', start + 2);
  return end < 0 ? text.length : end + (isBlock ? 2 : 0);
}

/** Blanks comments and trailing commas in place, so that an error still has its line. */
function strictJson(text: string, what: string): string {
  const blanks: [number, number][] = [];
  let [depth, values, comma] = [0, 0, -1];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char <= ' ') continue;
    if (char === '/' && (text[at + 1] === '/' || text[at + 1] === '*')) {
      const end = endOfComment(text, at);
      blanks.push([at, end]);
      at = end - 1;
      values++;
    } else {
      if (char === '"') at = endOfString(text, at) - 1;
      else if (char === '[' || char === '{') [depth, values] = [depth + 1, values + 1];
      else if (char === ',') values++;
      else if (char === ']' || char === '}') {
        depth--;
        if (comma >= 0) blanks.push([comma, comma + 1]);
      }
      comma = char === ',' ? at : -1;
    }
    if (depth > MAX_DEPTH || values > MAX_VALUES) {
      const excess =
        depth > MAX_DEPTH
          ? `is nested more than ${MAX_DEPTH} deep`
          : `holds more than ${MAX_VALUES.toLocaleString('en')} values`;
      throw new SinkbenchError('input', `${what} ${excess}.`, ['Check that it is the right file.']);
    }
  }
  let [strict, from] = ['', 0];
  for (const [start, end] of blanks.sort(([a], [b]) => a - b)) {
    strict += text.slice(from, start) + text.slice(start, end).replace(/[^\n]/g, ' ');
    from = end;
  }
  return strict + text.slice(from);
}

/** What `JSON.parse` threw, on one line, with the line of the file where the engine tells. */
function faultOf(text: string, error: unknown): string {
  return messageOf(error)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/(?:in JSON )?at position (\d+).*/, (_, position: string) => {
      return `on line ${text.slice(0, Number(position)).split('\n').length}`;
    });
}

/** Lets comments and trailing commas pass. `what` is like "The board file". */
export function readJson(text: string, what: string): unknown {
  if (text.trim() === '') throw new SinkbenchError('input', 'This file is empty.');
  // A word processor curls the quotes, and a web page has spaces that do not break.
  const typed = text.includes('"') ? text : text.replace(/[“”„]/g, '"');
  const strict = strictJson(typed.replace(/^[ \t\u00a0]*\u00a0/gm, ' '), what);
  try {
    return JSON.parse(strict);
  } catch (error) {
    const message = `${what} is cut short or mistyped: ${faultOf(strict, error)}.`;
    throw new SinkbenchError('input', message);
  }
}

function isFlat(value: object): boolean {
  return Object.values(value).every((member) => typeof member !== 'object' || member === null);
}

function write(value: unknown, indent: string, inList: boolean): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const members = isList
    ? value.map((member) => write(member, inner, true))
    : Object.entries(value)
        .filter(([, member]) => member !== undefined)
        .map(([key, member]) => `${JSON.stringify(key)}: ${write(member, inner, false)}`);
  const [open, close] = isList ? '[]' : '{}';
  if (members.length === 0) return open + close;
  if (isFlat(value) && isList) return `[${members.join(', ')}]`;
  if (isFlat(value) && inList) return `{ ${members.join(', ')} }`;
  return `${open}\n${inner}${members.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** Indented, with each plain entry of a list on one line. */
export function writeJson(value: unknown): string {
  return `${write(value, '', false)}\n`;
}
