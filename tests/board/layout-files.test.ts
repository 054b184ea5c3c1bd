import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { changeBoard, plainBoard } from '../../src/lib/board/board.ts';
import { exportLedmap, exportXmodel } from '../../src/lib/board/layouts/export-layout.ts';
import { LayoutSchema, newLayout } from '../../src/lib/board/layouts/layout.ts';
import { ledsOfLayout } from '../../src/lib/board/layouts/leds.ts';
import { readLayout } from '../../src/lib/board/layouts/read-layout.ts';
import { damaged, RUNS } from './damage.ts';

const read = (text, given) => readLayout(Buffer.from(text), 'file', given);
const xmodel = (attributes) =>
  `<?xml version="1.0"?>\n<custommodel\nname="Hook" ${attributes}>\n</custommodel>`;

/** Rows from the top, with `.` for a hole. */
function drawn({ pixels, map: { width, height } }) {
  const rows = Array.from({ length: height }, () => Array(width).fill('.'));
  pixels.forEach((place, pixel) => place && (rows[place.y][place.x] = pixel));
  return rows.map((row) => row.join(' ')).join(' / ');
}

const HOOK = '. 3 4 . / 2 . . 5 / 1 0 . .';
const RING = '{"n":"ring","width":3,"height":3,"map":[0,1,2,7,-1,3,6,5,4]}';
const UNSIZED = '{"map":[0,1,2,3,9,-1,-1,4,8,7,6,5]}';
const GAPS = '[-1,1,1,-1,\n1,0,1,1,\n1,1,1,-1]';
const FILES = [
  [RING, '0 1 2 / 7 . 3 / 6 5 4'],
  [RING.replace('-1', '65535'), '0 1 2 / 7 . 3 / 6 5 4'],
  [
    `// mine\n${RING.replace(/-?\d/g, '"$&"').replace('map', 'MAP').replace(']', ',]')}`,
    '0 1 2 / 7 . 3 / 6 5 4',
  ],
  [RING.replace('"width":3,', ''), '0 1 2 / 7 . 3 / 6 5 4'],
  [UNSIZED, '0 1 2 3 9 . . 4 8 7 6 5', /give its width/],
  [UNSIZED, '0 1 2 3 / 9 . . 4 / 8 7 6 5', null, { width: 4 }],
  ['{"width":3,"height":3,"map":[0,1,2,5,4,3]}', '0 1 2 / 5 4 3 / 6 7 8', /3 entries short/],
  ['{"width":3,"height":2,"map":[0,1,2,5,4,3,6,7]}', '0 1 2 / 5 4 3', /2 entries outside/],
  [GAPS, '. 0 1 . / 2 . 4 5 / 6 7 8 .', null, { width: 4, height: 3 }],
  [GAPS, '. 0 1 . / 5 . 3 2 / 6 7 8 .', null, { width: 4, serpentine: true }],
  [xmodel('parm1="4" parm2="3" CustomModel=",4,5,;3,,,6;2,1,,"'), HOOK],
  [
    xmodel(
      'CustomWidth="4" CustomHeight="3" CustomModel="" CustomModelCompressed="4,0,1;5,0,2;3,1,0;6,1,3;2,2,0;1,2,1"',
    ),
    HOOK,
  ],
  [xmodel('parm1="2" parm2="1" CustomModel="1,|,2"'), '0 1', /Depth was left out/],
  ['[[-2.5,15],[-15,15],[-15,2.5],[-2.5,-10],[10,-10],[22.5,2.5],]', HOOK],
  ['[[1,2,0],[0,2,0],[0,1,1],[1,0,1],[2,0,2],[3,1,2]]', HOOK, /Depth was left out/],
  ['[[0,0],[0.33,0],[0.67,0],[1,0]]', '0 1 2 3'],
];

test.each(FILES)('file %# gives its cells', (text, cells, note, given) => {
  const layout = read(text, given);
  expect(drawn(layout)).toBe(cells);
  expect(layout.notes).toEqual(note ? [expect.stringMatching(note)] : []);
  expect(readLayout(Buffer.from(`\ufeff${text}`, 'utf16le'), 'other.txt', given)).toEqual(layout);
});

test('a file with no size offers the likely widths', () => {
  expect(read(UNSIZED).likelyWidths[0]).toBe(4);
  expect(() => read(GAPS)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining('WLED gap file'),
      likelyWidths: [4, 3, 6, 2],
    }),
  );
});

const CIRCLE = Array.from({ length: 12 }, (_, at) => [Math.cos(at / 2), Math.sin(at / 2)]);

test('points on no grid keep their shape, and export to a grid that keeps them apart', () => {
  const { pixels, map } = read(JSON.stringify(CIRCLE));
  const scale = (pixels[0].x - pixels[6].x) / (CIRCLE[0][0] - CIRCLE[6][0]);
  CIRCLE.forEach(([, y], at) => expect((pixels[at].y - pixels[0].y) / scale).toBeCloseTo(y, 4));
  const plain = plainBoard('generic-16', 1);
  const board = changeBoard(plain, {
    leds: ledsOfLayout({ ...newLayout(), shape: 'map', map }, plain),
  });
  const again = read(exportLedmap(board)).pixels;
  expect(again.filter(Boolean)).toHaveLength(12);
  expect(again[3].y).toBeGreaterThan(again[0].y);
});

test('an RGBW board exports as it was imported, under its own name', () => {
  const plain = plainBoard('generic-16', 2, { name: 'A "B" <&>' });
  const { map } = read('{"width":3,"height":2,"map":[7,-1,0,2,3,4]}');
  const leds = ledsOfLayout(
    { ...newLayout(), shape: 'map', map, wiring: 'rgb-packed', order: 'GRBW' },
    plain,
  );
  expect(leds.slice(0, 4)).toEqual(
    ['green', 'red', 'blue', 'white'].map((colour, at) => ({
      chip: 2,
      output: 12 + at,
      x: 0,
      y: 0,
      colour,
    })),
  );
  for (const write of [exportLedmap, exportXmodel]) {
    expect(read(write(changeBoard(plain, { leds }))).map).toEqual({ ...map, name: 'A "B" <&>' });
  }
});

test.each([
  ['', /empty/],
  ['{"map":[0,1', /cut short/],
  ['{"width":2}', /no "map"/],
  ['{"map":[]}', /no pixels/],
  ['{"map":[0,1.5]}', /Entry 2 .* 1\.5/],
  ['{"map":[16384]}', /largest board/],
  ['{"width":0,"map":[0]}', /width is 0/],
  ['{"width":1e9,"height":1e9,"map":[0]}', /too large/],
  [`{"map":${'['.repeat(1e5)}`, /nested more than 32/],
  [`{"map":[${'0,'.repeat(1e6)}0]}`, /1,000,001 cells/],
  [`{"map":[0]}${' '.repeat(4e6)}`, /up to 4 MB/],
  ['<starmodel name="S" parm1="5"></starmodel>', /built-in shape/],
  [xmodel('CustomModel="1,x"'), /node .* "x"/],
  ['<custommodel name="a" CustomModel="1,2', /cut short/],
  ['function (pixelCount) { return []; }', /JavaScript/],
  ['{"format":"sinkbench-project"}', /file is a Sinkbench project/],
  ['chip,output,level\n1,0,5', /level file/],
  ['GIF89a', /is an image/],
])('bad file %# is told its cause', (text, cause) => expect(() => read(text)).toThrow(cause));

test('a damaged file gives a layout that can be stored, or an input error', () => {
  const holds = (text) => {
    try {
      return v.is(LayoutSchema, { ...newLayout(), map: read(text, { width: 4 }).map });
    } catch (error) {
      return error.kind === 'input';
    }
  };
  fc.assert(fc.property(damaged(FILES.map(([text]) => text)), holds), { seed: 1, numRuns: RUNS });
});
