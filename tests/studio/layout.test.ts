import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { changeBoard, plainBoard } from '../../src/lib/board/board.ts';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { exportLedmap } from '../../src/lib/board/layouts/export-layout.ts';
import {
  COLOUR_ORDERS,
  CORNERS,
  gridSizeFor,
  LayoutSchema,
  WIRINGS,
} from '../../src/lib/board/layouts/layout.ts';
import { readLayout } from '../../src/lib/board/layouts/read-layout.ts';
import { loadPreset, PRESETS } from '../../src/lib/board/presets.ts';
import { layoutOfBoard, ledsFor, ledsOnMap } from '../../src/lib/studio/board-layout.ts';
import { turnLayout, turnLeds } from '../../src/lib/studio/turn-layout.ts';
import {
  continueLine,
  mapOfPlaces,
  nextWiringStep,
  resizePlaces,
  withEveryOutput,
  type Seen,
} from '../../src/lib/studio/wizard.ts';
import { boardWith, gridLayout, layoutWith, SEEDED, surfaceWith } from './support.ts';

const inOrder = (leds) => leds.map((led) => JSON.stringify(led, Object.keys(led).sort())).sort();
const grids = fc.record({
  width: fc.integer({ min: 2, max: 5 }),
  height: fc.integer({ min: 2, max: 4 }),
  start: fc.constantFrom(...CORNERS),
  along: fc.constantFrom('rows' as const, 'columns' as const),
  serpentine: fc.boolean(),
});
const wirings = fc.record({
  wiring: fc.constantFrom(...WIRINGS),
  order: fc.constantFrom(...COLOUR_ORDERS),
});

describe('grids', () => {
  test.each([
    ['top-left', 'rows', false, [0, 1, 2, 3, 4, 5]],
    ['top-left', 'rows', true, [0, 1, 2, 5, 4, 3]],
    ['top-right', 'rows', true, [2, 1, 0, 3, 4, 5]],
    ['bottom-left', 'rows', true, [5, 4, 3, 0, 1, 2]],
    ['top-left', 'columns', true, [0, 3, 4, 1, 2, 5]],
    ['bottom-right', 'columns', false, [5, 3, 1, 4, 2, 0]],
  ] as const)('3 × 2 from the %s along %s, serpentine %s', (start, along, serpentine, channels) => {
    const surface = surfaceWith(gridLayout({ width: 3, height: 2, start, along, serpentine }), 1);
    expect(surface.placed.flatMap((place) => place.channels)).toEqual(channels);
    expect(surface.geometry.fitted.filter(Boolean)).toHaveLength(6);
  });

  test('a turned grid has its LEDs where turning each would put them', () => {
    const turns = fc.constantFrom('flip-across', 'flip-down', 'rotate');
    fc.assert(
      fc.property(grids, turns, (grid, turn) => {
        const layout = gridLayout(grid);
        expect(inOrder(boardWith(turnLayout(layout, turn), 2).leds)).toEqual(
          inOrder(turnLeds(boardWith(layout, 2).leds, turn)),
        );
      }),
      SEEDED,
    );
    const corner = boardWith(turnLayout(gridLayout({ width: 3, height: 2 }), 'rotate'), 1);
    expect(geometryOf(corner).ledOf(0)).toMatchObject({ x: 1, y: 0 });
  });
});

test.each([
  ['rgb-in-chip', 'RGB', 5, [16, 17, 18]],
  ['rgb-packed', 'GRB', 5, [16, 15, 17]],
  ['rgb-packed', 'BRG', 0, [1, 2, 0]],
  ['rgb-chip-per-colour', 'BGR', 17, [81, 65, 49]],
] as const)(
  '%s in %s order puts red, green and blue of pixel %i on %j',
  (wiring, order, pixel, channels) => {
    const { placed, roles } = surfaceWith(layoutWith({ wiring, order }), 6);
    expect(placed[pixel].channels.toSorted((a, b) => roles[a] - roles[b])).toEqual(channels);
  },
);

describe('the layout of a board that came from elsewhere', () => {
  test('any grid is found again from its LEDs', () => {
    fc.assert(
      fc.property(grids, wirings, (grid, pixels) => {
        const board = boardWith(gridLayout(grid, pixels), 8);
        const found = layoutOfBoard(board, layoutWith());
        expect(found.shape).toBe('grid');
        expect(inOrder(boardWith(found, 8).leds)).toEqual(inOrder(board.leds));
      }),
      SEEDED,
    );
  });

  test.each(PRESETS)('$name goes through the form with every LED as it was', async ({ id }) => {
    const board = await loadPreset(id);
    const found = layoutOfBoard(board, layoutWith());
    const leds = found
      ? ledsFor(v.parse(LayoutSchema, found), board)
      : ledsOnMap(readLayout(Buffer.from(exportLedmap(board))).map, board);
    expect(inOrder(leds)).toEqual(inOrder(board.leds));
  });

  test('free places become a map, and their colours outlast having no layout', () => {
    const leds = [
      { chip: 1, output: 2, x: 600.5, y: 410, colour: 'red' },
      { chip: 1, output: 0, x: 20, y: 30, colour: 'blue' },
    ];
    const board = plainBoard('74HC595', 1, { leds });
    const found = v.parse(LayoutSchema, layoutOfBoard(board, layoutWith()));
    expect(found.map.points).toEqual([{ x: 20, y: 30 }, null, { x: 600.5, y: 410 }]);
    const bare = changeBoard(board, { leds: ledsFor({ ...found, shape: 'chain' }, board) });
    expect(bare.leds).toHaveLength(8);
    expect(inOrder(ledsFor(found, bare))).toEqual(inOrder(leds));
  });
});

test.each([
  [0, 1, 1],
  [32, 8, 4],
  [35, 7, 5],
  [85, 17, 5],
  [37, 7, 6],
  [16_384, 128, 128],
])('%i pixels suggest a grid of %i × %i', (pixels, width, height) =>
  expect(gridSizeFor(pixels)).toEqual({ width, height }),
);

describe('the wizard', () => {
  test.each(WIRINGS.slice(1))('finds %s in every order from six colours at most', (wiring) => {
    const chain = plainBoard('STP16DPS05', 4);
    for (const order of COLOUR_ORDERS) {
      const real = geometryOf(boardWith(layoutWith({ wiring, order }), chain));
      const seen: Seen[] = [];
      let step = nextWiringStep(seen, chain);
      while ('ask' in step) {
        seen.push(real.ledOf(step.ask)?.colour[0].toUpperCase() ?? 'nothing');
        step = nextWiringStep(seen, chain);
      }
      expect(boardWith(layoutWith(step.found), chain).leds).toEqual(real.board.leds);
      expect(seen.length).toBeLessThanOrEqual(6);
    }
  });

  test.each([
    [['nothing'], 3],
    [['R', 'W'], 3],
    [['R', 'G', 'B', 'G'], 3],
    [['R', 'R'], 2],
  ])('refuses %j on %i chips', (seen, chips) =>
    expect(() => nextWiringStep(seen, plainBoard('STP16DPS05', chips))).toThrow(/fit none/),
  );

  test('it can light what the layout leaves out, but nothing that must stay dark', () => {
    const board = plainBoard('74HC595', 1, {
      rows: { lines: ['1:0', '1:1'], select: ['10', '01'], off: '00' },
      notFitted: '1:7',
      leds: [{ chip: 1, output: 2, unswitched: true }],
    });
    expect(geometryOf(withEveryOutput(board)).fitted.join('')).toBe('00111110' + '00011110');
  });

  test('skipped pixels and unclicked cells stay out of the map', () => {
    expect(mapOfPlaces(2, 2, [3, -1, 0]).cells).toEqual([2, -1, -1, 0]);
  });

  test('places keep their column and row on a board of another size', () => {
    expect(resizePlaces([5, -1, 2], 4, 3, 2)).toEqual([4, -1, 2]);
    expect(() => resizePlaces([5, -1, 3], 4, 3, 2)).toThrow('cut off pixel 3');
  });

  test('a line goes on to the edge, or to a cell that is taken', () => {
    expect(continueLine(4, 4, [7, 6])).toEqual([5, 4]);
    expect(continueLine(4, 4, [12, 0, 4])).toEqual([8]);
    expect(continueLine(4, 4, [0, -1])).toEqual([]);
  });
});
