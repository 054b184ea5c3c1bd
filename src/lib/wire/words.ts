/** 16-bit words as people read and type them. */
import { SinkbenchError } from '../errors.ts';

/** `0x1EAC`. */
export function hexWord(word: number): string {
  return `0x${word.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function parseWord(text: string): number {
  const digits = /^(?:0x)?([\da-f]{1,4})$/i.exec(text.trim())?.[1];
  if (digits) return parseInt(digits, 16);
  throw new SinkbenchError('input', `"${text}" is not a 16-bit word in hex. Write it like 0x1EAC.`);
}
