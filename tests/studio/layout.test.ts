import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { readLedmap, writeLedmap } from '../../src/lib/studio/ledmap.ts';
import { COLOUR_ORDERS, CORNERS, WIRINGS } from '../../src/lib/board/layouts/layout.ts';
import { newStudio, StudioSchema } from '../../src/lib/studio/schema.ts';
import { gridSizeFor } from '../../src/lib/board/layouts/layout.ts';
import {
  channelsOfCell,
  pixelChannels,
  pixelCount,
  surfaceOf,
} from '../../src/lib/studio/surface.ts';
import {
  continueLine,
  mapOfPlaces,
  nextWiringStep,
  resizePlaces,
  type Seen,
} from '../../src/lib/studio/wizard.ts';
import { gridLayout, layoutWith, SEEDED } from './support.ts';

const RING = '{ "n": "ring", "width": 3, "height": 3, "map": [0, 1, 2, 7, -1, 3, 6, 5, 4] }';
const RING_MAP = { name: 'ring', width: 3, height: 3, cells: [0, 1, 2, 7, -1, 3, 6, 5, 4] };
const read = (text: string) => readLedmap(Buffer.from(text));

describe('grids', () => {
  test.each([
    ['top-left', 'rows', false, [0, 1, 2, 3, 4, 5]],
    ['top-left', 'rows', true, [0, 1, 2, 5, 4, 3]],
    ['top-right', 'rows', true, [2, 1, 0, 3, 4, 5]],
    ['bottom-left', 'rows', true, [5, 4, 3, 0, 1, 2]],
    ['top-left', 'columns', true, [0, 3, 4, 1, 2, 5]],
    ['bottom-right', 'columns', false, [5, 3, 1, 4, 2, 0]],
  ] as const)('3 × 2 from the %s along %s, serpentine %s', (start, along, serpentine, channels) => {
    const surface = surfaceOf(gridLayout({ width: 3, height: 2, start, along, serpentine }), 1);
    expect([...surface.cellChannels]).toEqual(channels);
    expect(surface.pixelsLeftOut).toBe(10);
  });

  test('no channel is in two cells, and every cell and pixel is accounted for', () => {
    const grid = fc.record({
      width: fc.integer({ min: 1, max: 12 }),
      height: fc.integer({ min: 1, max: 12 }),
      start: fc.constantFrom(...CORNERS),
      along: fc.constantFrom('rows' as const, 'columns' as const),
      serpentine: fc.boolean(),
    });
    const pixels = fc.record({
      wiring: fc.constantFrom(...WIRINGS),
      order: fc.constantFrom(...COLOUR_ORDERS),
    });
    fc.assert(
      fc.property(grid, pixels, fc.integer({ min: 1, max: 12 }), (grid, pixels, chips) => {
        const surface = surfaceOf(gridLayout(grid, pixels), chips);
        const used = [...surface.cellChannels].filter((channel) => channel >= 0);
        expect(new Set(used).size).toBe(used.length);
        expect(Math.max(...used)).toBeLessThan(chips * 16);
        const placed = used.length / surface.colours;
        expect(placed + surface.cellsBeyond).toBe(grid.width * grid.height);
        expect(placed + surface.pixelsLeftOut).toBe(pixelCount(pixels.wiring, chips));
        expect(
          used.every((channel) =>
            channelsOfCell(surface, surface.channelCells[channel]).includes(channel),
          ),
        ).toBe(true);
      }),
      SEEDED,
    );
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
    expect(pixelChannels({ wiring, order }, pixel)).toEqual(channels);
  },
);

describe('ledmap.json', () => {
  test('a ring keeps its hole, and is written as it was read', () => {
    expect(read(RING)).toEqual(RING_MAP);
    expect(JSON.parse(writeLedmap(RING_MAP))).toEqual(JSON.parse(RING));
    const surface = surfaceOf(layoutWith({ shape: 'map', map: read(RING) }), 2);
    expect([channelsOfCell(surface, 3), channelsOfCell(surface, 4)]).toEqual([[7], []]);
  });

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${RING}`)],
    ['UTF-16', Buffer.from(`\ufeff${RING}`, 'utf16le')],
    ['capital keys', Buffer.from(RING.replace('width', 'Width').replace('map', 'MAP'))],
    ['quoted numbers', Buffer.from(RING.replace(/-?\d/g, '"$&"'))],
    ['no height', Buffer.from(RING.replace('"height": 3,', ''))],
    ['no width', Buffer.from(RING.replace('"width": 3,', ''))],
    ['another negative hole', Buffer.from(RING.replace('-1', '-9'))],
  ])('reads the same with %s', (_, bytes) => expect(readLedmap(bytes)).toEqual(RING_MAP));

  test('a map with no size is a row, and a short one ends in holes', () => {
    expect(read('{"map":[2,1,0]}')).toMatchObject({ width: 3, height: 1 });
    expect(read('{"width":2,"height":2,"map":[2,1,0]}').cells).toEqual([2, 1, 0, -1]);
  });

  test.each([
    ['', /empty/],
    ['{"map":[0,1', /not valid JSON/],
    ['null', /no "map"/],
    ['{"format":"sinkbench-project"}', /a project, not a ledmap/],
    ['{"map":[]}', /no pixels/],
    ['{"map":[0,1.5]}', /Entry 2 .* 1\.5/],
    ['{"map":[0,null]}', /Entry 2 .* null/],
    ['{"map":[16384]}', /longest chain/],
    ['{"width":0,"map":[0]}', /width is 0/],
    ['{"width":1,"height":1,"map":[0,1]}', /2 cells.* room for 1/],
    ['{"width":1e9,"height":1e9,"map":[0]}', /too large/],
    [' '.repeat(2_000_001), /up to 2 MB/],
  ])('refuses bad file %#', (text, cause) => expect(() => read(text)).toThrow(cause));

  test('whatever it accepts can be stored', () => {
    const side = fc.option(fc.integer({ min: -1, max: 6 }));
    const file = fc.record({
      n: fc.jsonValue(),
      width: side,
      height: side,
      map: fc.array(fc.integer({ min: -3, max: 17_000 })),
    });
    fc.assert(
      fc.property(file, (file) => {
        let map;
        try {
          map = read(JSON.stringify(file));
        } catch (error) {
          return void expect(error).toMatchObject({ kind: 'input' });
        }
        v.parse(StudioSchema, { ...newStudio(), layout: layoutWith({ map }) });
      }),
      { ...SEEDED, numRuns: 300 },
    );
  });
});

test('a ledmap typed by hand may have comments and trailing commas, but not inside its name', () => {
  const text = '// ring\n{"n": "a,] // \\"b", "map": [1, 0, // the rest is spare\n],}';
  const map = readLedmap(new TextEncoder().encode(text));
  expect(map).toMatchObject({ name: 'a,] // "b', cells: [1, 0] });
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
  const boards = WIRINGS.slice(1).flatMap((wiring) =>
    COLOUR_ORDERS.map((order) => ({ wiring, order })),
  );
  test.each(boards)('finds $wiring in $order order from four colours', (board) => {
    const { channelColours } = surfaceOf(layoutWith(board), 3);
    const seen: Seen[] = [];
    let step = nextWiringStep(seen, 3);
    while ('ask' in step) {
      seen.push((['R', 'G', 'B'] as const)[channelColours[step.ask]] ?? 'nothing');
      step = nextWiringStep(seen, 3);
    }
    expect([step.found, seen.length]).toEqual([board, 4]);
  });

  test.each([
    [['nothing'], 3],
    [['R', 'G', 'R'], 3],
    [['R', 'G', 'B', 'G'], 3],
    [['R', 'R'], 2],
  ])('refuses %j on %i chips', (seen, chips) =>
    expect(() => nextWiringStep(seen as Seen[], chips)).toThrow(/fit none/),
  );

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
