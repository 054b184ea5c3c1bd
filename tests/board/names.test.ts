import { expect, test } from 'vitest';
import { parseBoard } from '../../src/lib/board/board.ts';
import { nameLed } from '../../src/lib/board/names.ts';

const chain = [{ part: 'STP16DPS05' as const, count: 2 }];
const rows = { lines: ['GP7', 'GP8'], select: ['01', '10'], off: '11' };
const led = { chip: 2, output: 7 };

// The datasheet puts OUT0 to OUT15 on pins 5 to 20.
test.each([
  [{}, 23, 'Chip 2 OUT7, pin 12'],
  [{ rows }, 55, 'Chip 2 OUT7, pin 12, scan row 2'],
  // Page 3 of its datasheet: in a QFN, OUT0 is on pin 2.
  [{ chain: [{ part: 'MBI5030' }], package: 'qfn' }, 0, 'Chip 1 OUT0, pin 2'],
  [{ chain: [{ part: 'generic-8' }] }, 3, 'Chip 1 OUT3'],
  [
    { leds: [{ ...led, x: 15, y: 0, colour: 'blue' }] },
    23,
    'Column 16, row 1, blue (chip 2 OUT7, pin 12)',
  ],
  [{ leds: [{ ...led, x: 1.5, y: 0.25 }] }, 23, 'At x 1.5, y 0.25 (chip 2 OUT7, pin 12)'],
  [{ leds: [{ ...led, x: 0, y: 0, label: 'power' }] }, 23, 'Power (chip 2 OUT7, pin 12)'],
])('%j names channel %i', (more, channel, name) => {
  expect(nameLed(parseBoard({ chain, ...more }), channel)).toBe(name);
});
