import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBoardFile } from '../../src/lib/board/board-file.ts';
import { markNotFitted, parseBoard } from '../../src/lib/board/board.ts';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { damaged, RUNS } from './damage.ts';

const SIGN = {
  format: 'sinkbench-board',
  version: 1,
  name: 'Two-row sign',
  chain: [
    { part: 'STP16DP05', count: 2 },
    { part: '74HC595', activeLow: true },
  ],
  rextOhms: 1000,
  forwardV: { red: 2, green: 3 },
  supplyLimitMa: 500,
  oe: 'grounded',
  invert: ['LE'],
  rows: { lines: ['GP7', '3:0'], select: ['01', '10'], off: '11' },
  leds: [{ chip: 2, output: 1, row: 2, x: 0, y: 0, colour: 'red' }],
};
const TEXT = JSON.stringify(SIGN, null, 2);
const read = (text, encoding = 'utf8') => readBoardFile(Buffer.from(text, encoding));
const fitted = (board) => [...geometryOf(board).fitted].flatMap((is, at) => (is ? at : []));

test('channels count through the outputs, and then row by row', () => {
  const geometry = geometryOf(read(TEXT));
  expect(geometry).toMatchObject({
    bits: 40,
    channels: 80,
    rowLines: [{ gpio: 7 }, { position: 32 }],
  });
  expect(geometry.addressOf(79)).toEqual({ chip: 3, output: 7, row: 2 });
  expect(fitted(geometry.board)).toEqual([57]);
  expect(geometry.forwardRangeOf(57)).toEqual({ minV: 2, maxV: 2 });
});

test('an output that selects rows, or is marked, is not fitted', () => {
  const rows = { lines: ['1:0', '1:1'], select: ['10', '01'], off: '00' };
  const board = parseBoard({ chain: [{ part: 'generic-8' }], rows, notFitted: '1:3-6, 1:7@2' });
  expect(fitted(board)).toEqual([2, 7, 10]);
  expect(fitted(markNotFitted(board, [11], false))).toEqual([2, 7, 10, 11]);
  expect(fitted(markNotFitted(board, [2], true))).toEqual([7, 10]);
});

test('it reads the same however it is typed or saved', () => {
  const typed = TEXT.replace('1000', '"1k"')
    .replace('500', '"0.5 A"')
    .replace('"red": 2', '"Red": "2,0 V"')
    .replace('"count": 2', '"count": "2", // U1 and U2')
    .replace('STP16DP05', 'stp16dp05mtr')
    .replace('74HC595', 'SN74HC595N')
    .replace('colour', 'color')
    .replace('GP7', 'gpio 7')
    .replace('grounded', 'Grounded');
  const board = parseBoard(SIGN);
  expect(read(`/* mine */\r\n${typed.replaceAll('\n', '\r\n')}`)).toEqual(board);
  expect(read(`\ufeff${TEXT}`, 'utf16le')).toEqual(board);
  expect(read(TEXT.replace(/"([^"]*)"/g, '“$1”'))).toEqual(board);
});

test.each([
  [{ rextOhm: 1 }, 'rextOhm is not a known field'],
  [{ chain: undefined }, 'chain is missing'],
  [{ chain: [{ part: 'SCT2024' }] }, /chain\[0\]\.part: .*generic-16/],
  [{ chain: [{ part: 'generic-16', count: 513 }] }, 'up to 16,384 channels'],
  [{ chain: [{ part: 'MBI5030' }, { part: '74HC595' }] }, 'chain[1].part: 74HC595 cannot share'],
  [{ rextOhms: '1,000' }, /rextOhms: .* thousands/],
  [{ rows: { ...SIGN.rows, lines: ['GP15', '3:0'] } }, 'rows.lines[0]: GP15 is not one of'],
  [{ rows: { ...SIGN.rows, lines: ['GP7', '3:8'] } }, 'rows.lines[1]: 3:8 is not an output'],
  [{ rows: { ...SIGN.rows, off: '10' } }, 'rows.off: "10" already selects row 2'],
  [{ rows: { ...SIGN.rows, select: ['01', '1'] } }, 'rows.select[1]: expected 2 characters'],
  [{ leds: [{ chip: 3, output: 0, row: 1 }] }, 'leds[0]: 3:0 selects rows'],
  [{ leds: [{ chip: 1, output: 0 }] }, 'leds[0].row is missing'],
  [{ leds: Array(300_000).fill(0) }, 'leds: expected a list of 0 to 262,144'],
  [{ version: 2 }, 'newer Sinkbench'],
  [{ format: 'sinkbench-project' }, 'is a Sinkbench project'],
])('error %# names its field', (changes, cause) => {
  expect(() => read(JSON.stringify({ ...SIGN, ...changes }))).toThrow(cause);
});

test('a damaged file gives a board or an input error', () => {
  const holds = (text) => {
    try {
      return geometryOf(read(text)).channels <= 16_384;
    } catch (error) {
      return error.kind === 'input';
    }
  };
  fc.assert(fc.property(damaged([JSON.stringify(SIGN)]), holds), { seed: 1, numRuns: RUNS });
});

test.each([
  [{ forwardV: [2, 3] }, /forwardV: expected one number, or one for each of red/],
  [{ chain: ['STP16DP05'] }, /chain\[0\]: expected an entry such as/],
])('a value of the wrong shape is shown the right one: %j', (fields, words) => {
  expect(() => parseBoard({ ...SIGN, ...fields })).toThrow(words);
});
