/** A program's bytes. The bridge judges what they mean; here a value need only fit its field. */
import { SinkbenchError } from '../errors.ts';
import type { Op, Program } from './program.ts';

const OPCODE = {
  clock: 1,
  pwclk: 2,
  pull: 3,
  pins: 4,
  clocks: 5,
  shift: 6,
  fill: 7,
  wait: 8,
  hold: 9,
  loop: 10,
  rows: 11,
} as const;
const PULL = { none: 0, up: 1, down: 2 } as const;
const BURST = { capture: 0x10, packed: 0x20, ones: 0x40 } as const;

function fit(value: number, max: number, name: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= max) return value;
  throw new SinkbenchError('input', `${name} is a whole number from 0 to ${max}, not ${value}.`);
}

function field(value: number, bytes: 1 | 2 | 4, name: string): number[] {
  fit(value, 2 ** (8 * bytes) - 1, name);
  return [value, value >>> 8, value >>> 16, value >>> 24].slice(0, bytes);
}

function burstFlags(op: { latchClocks?: number; capture?: boolean }): number {
  return fit(op.latchClocks ?? 0, 15, 'latchClocks') | (op.capture ? BURST.capture : 0);
}

function argumentsOf(op: Op): number[] {
  switch (op.op) {
    case 'clock':
    case 'pwclk':
      // Up, so that a real rate such as 60 MHz / 7 asks for itself and not for the next one down.
      return field(Math.ceil(op.hz), 4, 'A rate in Hz');
    case 'pull':
      return field(PULL[op.pull], 1, 'A pull');
    case 'pins':
      return field(op.levels, 1, 'A level');
    case 'clocks':
      return [op.levels.length, ...op.levels].flatMap((value) =>
        field(value, 1, 'A count or level'),
      );
    case 'shift':
      return [
        burstFlags(op) | (op.packed ? BURST.packed : 0),
        ...field(op.rounds ?? 1, 1, 'rounds'),
        ...field(op.words.length / (op.rounds ?? 1), 2, 'The number of words in a round'),
      ];
    case 'fill':
      return [burstFlags(op) | (op.level ? BURST.ones : 0), ...field(op.count, 2, 'count')];
    case 'wait':
    case 'hold':
      return field(Math.ceil(op.ns), 4, 'A time in ns');
    case 'rows':
      return field(op.levels, 2, 'The levels of the row lines');
    case 'loop':
      return [];
  }
}

function dataBytes(op: Op): number {
  return op.op === 'shift' ? Math.ceil(op.words.length * (op.packed ? 1.5 : 2)) : 0;
}

function writeWords(bytes: Uint8Array, at: number, words: Uint16Array): void {
  for (let index = 0; index < words.length; index++) {
    bytes[at++] = words[index];
    bytes[at++] = words[index] >> 8;
  }
}

function writePacked(bytes: Uint8Array, at: number, words: Uint16Array): void {
  let all = 0;
  for (let index = 0; index < words.length; index += 2) {
    const paired = index + 1 < words.length;
    const first = words[index];
    const second = paired ? words[index + 1] : 0;
    all |= first | second;
    bytes[at++] = first;
    bytes[at++] = (first >> 8) | (second << 4);
    if (paired) bytes[at++] = second >> 4;
  }
  if (all > 0xfff) throw new SinkbenchError('input', 'A packed word must be below 4096.');
}

/** `prefix` is what the request puts ahead of the program. */
export function encodeProgram(program: Program, prefix: readonly number[] = []): Uint8Array {
  const heads = program.map((op) => [OPCODE[op.op], ...argumentsOf(op)]);
  const length = program.reduce((sum, op, index) => sum + heads[index].length + dataBytes(op), 0);
  const bytes = new Uint8Array(prefix.length + length);
  bytes.set(prefix);
  let at = prefix.length;
  program.forEach((op, index) => {
    bytes.set(heads[index], at);
    at += heads[index].length;
    if (op.op === 'shift') (op.packed ? writePacked : writeWords)(bytes, at, op.words);
    at += dataBytes(op);
  });
  return bytes;
}
