import { expect, test } from 'vitest';
import { readBoardFile, writeBoardFile } from '../../src/lib/board/board-file.ts';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { loadPreset, PRESETS } from '../../src/lib/board/presets.ts';

/** Worked from each board's own firmware: a row from 0, a position in the chain, and what is there. */
const POINTS = {
  'meggy-jr-rgb': [
    [0, 0, { x: 0, y: 7, colour: 'blue' }, '01111111'],
    [2, 10, { x: 2, y: 5, colour: 'green' }, '11011111'],
    [7, 23, { x: 7, y: 0, colour: 'red' }, '11111110'],
  ],
  // Codes 0x01, 0x10 and 0xA0, lowest bit first.
  'peggy-2': [
    [0, 0, { x: 0, y: 0 }, '10000000'],
    [15, 16, { x: 16, y: 15 }, '00001000'],
    [24, 24, { x: 24, y: 24 }, '00000101'],
  ],
  'handheld-tetris': [
    [0, 8, { x: 0, y: 15, colour: 'blue' }, '10000000'],
    [3, 29, { x: 3, y: 10, colour: 'green' }, '00010000'],
    [7, 55, { x: 7, y: 0, colour: 'red' }, '00000001'],
  ],
  'four-digit-display': [
    [0, 1, { label: 'digit 1, segment c' }, '0111'],
    [0, 2, { label: 'digit 1, segment b' }, '0111'],
    [3, 7, { label: 'digit 4, segment a' }, '1110'],
  ],
  frekvens: [
    [0, 0, { x: 15, y: 15 }],
    [0, 128, { x: 7, y: 15 }],
    [0, 255, { x: 0, y: 0 }],
  ],
  obegransad: [
    [0, 8, { x: 8, y: 14 }],
    [0, 32, { x: 7, y: 13 }],
    [0, 255, { x: 15, y: 0 }],
  ],
  'p10-hub12': [
    [0, 0, { x: 31, y: 0 }, '00'],
    [2, 40, { x: 23, y: 6 }, '01'],
    [3, 127, { x: 0, y: 15 }, '11'],
  ],
  'sweet-sixteen': [
    [0, 7, { label: 'top digit 1, segment a', colour: 'green' }],
    [0, 64, { label: 'bottom digit 4, segment g', colour: 'red' }],
    [0, 128, { label: 'bottom digit 1, point' }],
  ],
};

test.each(PRESETS)('$name has its LEDs where its firmware does', async ({ id, name }) => {
  const board = await loadPreset(id);
  const geometry = geometryOf(board);
  for (const [row, position, led, select] of POINTS[id]) {
    expect(geometry.ledOf(row * geometry.bits + position)).toMatchObject(led);
    expect(board.rows?.select[row]).toBe(select);
  }
  const placed = board.leds.filter(({ x }) => x !== undefined);
  expect(new Set(placed.map(({ x, y, colour }) => `${x} ${y} ${colour}`)).size).toBe(placed.length);
  expect(board).toMatchObject({ name, source: expect.stringContaining('Untried on hardware') });
  expect(readBoardFile(Buffer.from(writeBoardFile(board)))).toEqual(board);
});
