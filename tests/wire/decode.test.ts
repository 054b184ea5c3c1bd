import { expect, test } from 'vitest';
import { plainBoard } from '../../src/lib/board/board.ts';
import { decode, summarise } from '../../src/lib/wire/decode.ts';
import { rowsOf, sentWords } from '../../src/lib/wire/listing.ts';
import { Timeline } from '../../src/lib/wire/timeline.ts';
import { parseWord } from '../../src/lib/wire/words.ts';
import { LEVEL, type Program } from '../../src/lib/protocol/program.ts';
import {
  CONFIG_WORDS,
  FRAME_WORDS,
  ON_OFF_BOARD,
  ON_OFF_PLANES,
  PWM_BOARD,
  ON_OFF_SCAN,
  PWM_READ,
  pwmFrame,
} from './programs.ts';

const commandsOf = (program: Program, board) => decode(new Timeline(0).add(program).spans, board);
const namesOf = (program: Program, board) => commandsOf(program, board).map(({ name }) => name);

test.each([
  [[1], 'Data latch'],
  [[2, 3], 'Global latch'],
  [[4, 5], 'Read configuration'],
  [[6, 7], 'Enable error detection'],
  [[8, 9], 'Read error status code'],
  [[10, 11], 'Write configuration'],
  [[12, 13], 'Reset to 16-bit shift register'],
  [[14, 15], 'Undocumented LE pulse'],
])('%j clocks under LE are table 11’s %s, whichever op makes them', (counts, name) => {
  for (const latchClocks of counts) {
    const levels = [0, ...Array(latchClocks).fill(LEVEL.LE)];
    const byClocks: Program = [
      { op: 'clocks', levels },
      { op: 'pins', levels: 0 },
    ];
    expect(namesOf([{ op: 'fill', level: 1, count: 2, latchClocks }], PWM_BOARD)).toEqual([name]);
    expect(namesOf(byClocks, PWM_BOARD)).toEqual([name]);
  }
});

test('an LE pulse with no clock is no data latch', () => {
  const pulse: Program = [
    { op: 'pins', levels: LEVEL.LE },
    { op: 'pins', levels: 0 },
  ];
  expect(namesOf(pulse, PWM_BOARD)).toEqual(['Undocumented LE pulse']);
});

test('a frame is 15 data latches and a global latch, with its words', () => {
  const commands = commandsOf(pwmFrame(5e6), PWM_BOARD);
  expect(summarise(commands)).toBe('15 × Data latch, Global latch');
  expect(commands.flatMap((command) => sentWords(command, 99))).toEqual(FRAME_WORDS);
  expect(sentWords(commands[0], 1)).toEqual([FRAME_WORDS[0]]);
});

test('what is read is shown as words, and nothing is made up for a program that failed', () => {
  const commands = commandsOf(PWM_READ, PWM_BOARD);
  const bits = CONFIG_WORDS.flatMap((word) => [...word.toString(2).padStart(16, '0')].map(Number));
  expect(summarise(commands)).toBe('Write configuration, Read configuration, Shift out');
  expect(rowsOf(commands, Uint8Array.from(bits), PWM_BOARD)[2].read).toEqual(CONFIG_WORDS);
  expect(rowsOf(commands, new Uint8Array(), PWM_BOARD)[2].read).toEqual([]);
});

test('an on-off scan is told by its keys', () => {
  expect(namesOf(ON_OFF_SCAN, ON_OFF_BOARD)).toEqual([
    'Enter detection mode',
    'Shift in',
    'Latch',
    'Error detection',
    'Shift out',
    'Resume normal mode',
  ]);
});

test('a key with one level wrong is no key', () => {
  const { OE, LE } = LEVEL;
  const names = namesOf([{ op: 'clocks', levels: [OE, 0, OE | LE, OE, OE] }], ON_OFF_BOARD);
  expect(names.join()).not.toContain('mode');
});

test('each bit plane is lit once, even if the next is shifted in meanwhile', () => {
  const commands = commandsOf(ON_OFF_PLANES, ON_OFF_BOARD);
  expect(summarise(commands)).toBe('Shift in, 2 × Latch, Shift in while lit, Outputs on');
  expect(commands.flatMap((command) => sentWords(command, 9))).toEqual([0x8001, 0x0ff0]);
  expect([2, 4].map((at) => commands[at].endNs - commands[at].startNs)).toEqual([8000, 4000]);
});

test('a typed word is hex, with or without 0x', () => {
  expect(['0x1EAC', ' 1eac ', '10'].map(parseWord)).toEqual([0x1eac, 0x1eac, 16]);
  for (const text of ['', '0x', '10000', '-1', '12g4']) {
    expect(() => parseWord(text)).toThrow('not a 16-bit word');
  }
});

test('after the entry key, a latch is a gain to chips that have one', () => {
  const namesOn = (part) => namesOf(ON_OFF_SCAN, plainBoard(part, 1)).slice(0, 3);
  expect(namesOn('TLC5926')).toEqual(['Enter detection mode', 'Shift in', 'Write gain']);
  expect(namesOn('STP16CP05')).toEqual(['Key for other parts', 'Shift in', 'Latch']);
});
