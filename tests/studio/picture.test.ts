import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseBoard } from '../../src/lib/board/board.ts';
import { surfaceOf } from '../../src/lib/studio/surface.ts';
import { levelToCount } from '../../src/lib/chips/parts.ts';
import {
  MAX_UNDO_STEPS,
  NO_HISTORY,
  record,
  redo,
  undo,
  type History,
} from '../../src/lib/studio/history.ts';
import { parseLevel } from '../../src/lib/studio/level-entry.ts';
import { decodeRuns, encodeRuns, isRuns, overwriteRuns } from '../../src/lib/studio/runs.ts';
import type { Colour } from '../../src/lib/studio/schema.ts';
import {
  areaBetween,
  brush,
  DARK,
  fillAll,
  floodFill,
  gradient,
  type Sheet,
} from '../../src/lib/studio/tools.ts';
import { drawing, gridSurface, layoutWith, SEEDED, surfaceWith } from './support.ts';

const INK: Colour = [513, 513, 513];

/** The place of a cell of the 5 × 5 grid. */
const at = (cell: number) => ({ x: cell % 5, y: Math.floor(cell / 5) });

function sheetOf(surface = gridSurface(5, 5)): Sheet {
  return { levels: new Uint16Array(surface.channels), surface, selection: null };
}

describe('stored levels', () => {
  test('come back exactly', () => {
    const level = fc.oneof(fc.constantFrom(0, 65535), fc.nat(65535));
    fc.assert(
      fc.property(fc.array(level, { maxLength: 80 }), fc.constantFrom(0, 65535), (levels, rest) => {
        const text = encodeRuns(levels, rest);
        expect(isRuns(text)).toBe(true);
        expect([...decodeRuns(text, levels.length, rest)]).toEqual(levels);
      }),
      SEEDED,
    );
  });

  test('painting a shortened chain keeps the levels of the chips that left', () => {
    expect(overwriteRuns('9*32', new Uint16Array(16).fill(1, 0, 2))).toBe('1*2 0*14 9*16');
  });

  test.each(['65536', '1*0', '1  2', '-1', '1.5', '1*16385', '1*16384 1', 'x'])(
    '"%s" is refused',
    (text) => expect(isRuns(text)).toBe(false),
  );
});

describe('tools', () => {
  test('a quick stroke leaves no gaps', () => {
    const sheet = sheetOf();
    brush(sheet, at(0), at(24), 1, INK);
    expect(drawing(sheet.levels, 5, 5)).toEqual(['#....', '.#...', '..#..', '...#.', '....#']);
  });

  test('a wide brush does not wrap round an edge', () => {
    const sheet = sheetOf();
    brush(sheet, at(10), at(10), 5, INK);
    expect(drawing(sheet.levels, 5, 5)).toEqual(['##...', '###..', '###..', '###..', '##...']);
  });

  test('fill stops at a diagonal line whose level differs by one', () => {
    const sheet = sheetOf();
    brush(sheet, at(4), at(20), 1, [1, 1, 1]);
    floodFill(sheet, 0, INK);
    expect(drawing(sheet.levels, 5, 5)).toEqual(['#####', '####.', '###..', '##...', '#....']);
    expect(sheet.levels.filter((level) => level === 513)).toHaveLength(10);
  });

  test('fill stops at a hole', () => {
    const map = { name: '', width: 4, height: 1, cells: [3, 1, -1, 0] };
    const sheet = sheetOf(surfaceWith(layoutWith({ shape: 'map', map }), 1));
    floodFill(sheet, 0, INK);
    expect([...sheet.levels.slice(0, 4)]).toEqual([0, 513, 0, 513]);
  });

  test('a gradient over 1,024 chips has a different level on every channel', () => {
    const sheet = sheetOf(surfaceWith(layoutWith(), 1024));
    gradient(sheet, at(0), { x: 16383, y: 0 }, [65535, 65535, 65535], DARK);
    expect([sheet.levels[0], sheet.levels[1], sheet.levels[16383]]).toEqual([65535, 65531, 0]);
    expect(new Set(sheet.levels).size).toBe(16384);
  });

  test('a colour goes to its channels in the order of the wiring', () => {
    const sheet = sheetOf(surfaceWith(layoutWith({ wiring: 'rgb-in-chip', order: 'GRB' }), 1));
    brush(sheet, at(1), at(1), 1, [1, 2, 3]);
    expect([...sheet.levels.slice(2, 7)]).toEqual([0, 2, 1, 3, 0]);
  });

  test('an RGBW pixel gives white what the three colours share', () => {
    const sheet = sheetOf(surfaceWith(layoutWith({ wiring: 'rgb-packed', order: 'WGRB' }), 1));
    brush(sheet, at(1), at(1), 1, [500, 300, 100]);
    expect([...sheet.levels.slice(3, 9)]).toEqual([0, 100, 200, 400, 0, 0]);
  });

  test('on a mixed chain with a row register, no tool lights a row line or an empty output', () => {
    const board = parseBoard({
      chain: [{ part: '74HC595' }, { part: 'STP16DPS05' }],
      rows: { lines: ['1:0', '1:1'], select: ['10', '01'], off: '00' },
      notFitted: '2:15,2:0@2',
    });
    const sheet = sheetOf(surfaceOf(board));
    fillAll(sheet, INK);
    expect(drawing(sheet.levels, 24, 2)).toEqual([
      '..#####################.',
      '..######.##############.',
    ]);
  });

  test('fill goes round a ring of free places, and stops at other levels', () => {
    const leds = Array.from({ length: 16 }, (_, output) => ({
      chip: 1,
      output,
      x: 50 + 40 * Math.cos((output * Math.PI) / 8),
      y: 50 + 40 * Math.sin((output * Math.PI) / 8),
    }));
    const sheet = sheetOf(surfaceOf(parseBoard({ chain: [{ part: 'STP16DPS05' }], leds })));
    sheet.levels[3] = sheet.levels[12] = 1;
    floodFill(sheet, sheet.surface.arrangement.placeOf[0], INK);
    expect(
      drawing(
        sheet.levels.map((level) => +(level === 513)),
        16,
        1,
      ),
    ).toEqual(['###..........###']);
  });

  test('no tool paints outside the selection', () => {
    const cell = fc.nat(24);
    fc.assert(
      fc.property(cell, cell, cell, cell, (corner, other, from, to) => {
        const sheet = sheetOf();
        const { left, top, right, bottom } = (sheet.selection = areaBetween(at(corner), at(other)));
        floodFill(sheet, from, INK);
        brush(sheet, at(from), at(to), 4, INK);
        gradient(sheet, at(from), at(to), INK, INK);
        fillAll(sheet, INK);
        const inside = (x: number, y: number) => x >= left && x <= right && y >= top && y <= bottom;
        expect([...sheet.levels]).toEqual(
          [...sheet.levels].map((_, cell) => (inside(at(cell).x, at(cell).y) ? 513 : 0)),
        );
      }),
      SEEDED,
    );
  });
});

describe('typed levels', () => {
  test.each([8, 12, 16])('every %i-bit count is the count on the wire', (bits) => {
    const counts = Array.from({ length: 2 ** bits }, (_, count) => count);
    expect(
      counts.find((count) => levelToCount(parseLevel(`${count}`, bits), bits) !== count),
    ).toBeUndefined();
  });

  test.each([
    ['50%', 32768],
    [' 12,5 % ', 8192],
    ['100%', 65535],
    ['0xFFF', 65535],
  ])('reads "%s"', (text, level) => expect(parseLevel(text, 12)).toBe(level));

  test.each(['4096', '101%', '-1', '0.5', '', 'half'])('refuses "%s"', (text) =>
    expect(() => parseLevel(text, 12)).toThrow(/0 to 4095/),
  );
});

test('undo and redo retrace the edits, and a new edit drops what was undone', () => {
  const back = undo(record(record(NO_HISTORY, 'a'), 'b'), 'c')!;
  expect(back.value).toBe('b');
  expect(undo(back.history, 'b')!.value).toBe('a');
  expect(redo(back.history, 'b')!.value).toBe('c');
  expect(redo(record(back.history, 'b'), 'd')).toBeNull();
  let long: History<number> = NO_HISTORY;
  for (let edit = 0; edit <= MAX_UNDO_STEPS; edit++) long = record(long, edit);
  expect(long.past[0]).toBe(1);
});
