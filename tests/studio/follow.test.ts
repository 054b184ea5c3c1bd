import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeBoard, parseBoard, plainBoard } from '../../src/lib/board/board.ts';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { COLOUR_ORDERS, CORNERS, WIRINGS } from '../../src/lib/board/layouts/layout.ts';
import { readProjectFile, writeProjectFile } from '../../src/lib/project/project-file.ts';
import { newProject } from '../../src/lib/project/project.ts';
import { moveArtwork, moveTrims } from '../../src/lib/studio/follow.ts';
import { decodeRuns, encodeRuns } from '../../src/lib/studio/runs.ts';
import { boardWith, gridLayout, layoutWith, SEEDED } from './support.ts';

const grid = (changes, more?) =>
  boardWith(gridLayout({ width: 3, height: 2, ...changes }, more), 2);
const moved = (picture, from, to) => moveArtwork({ picture, scenes: [] }, from, to);
const sceneOf = (content) => ({ name: '', content, inSequence: true, fadeMs: 0, holdMs: 0 });

test('the picture, a picture scene and every frame keep their look when a grid turns serpentine', () => {
  const scenes = [
    { kind: 'picture', levels: '0*3 7' },
    { kind: 'animation', frames: [{ levels: '0*5 8', durationMs: 20 }] },
  ].map(sceneOf);
  expect(
    moveArtwork({ picture: '1 2 3 4 5 6', scenes }, grid(), grid({ serpentine: true })),
  ).toMatchObject({
    picture: '1 2 3 6 5 4',
    scenes: [{ content: { levels: '0*5 7' } }, { content: { frames: [{ levels: '0*3 8' }] } }],
    lostChannels: 0,
  });
});

test('each colour of each place keeps its level, whatever the path, wiring and order', () => {
  const rgbBoard = fc
    .record({
      start: fc.constantFrom(...CORNERS),
      along: fc.constantFrom('rows', 'columns'),
      serpentine: fc.boolean(),
      wiring: fc.constantFrom(...WIRINGS.slice(1)),
      order: fc.constantFrom(...COLOUR_ORDERS.filter((order) => order.length === 3)),
    })
    .map(({ wiring, order, ...path }) =>
      boardWith(gridLayout({ width: 4, height: 3, ...path }, { wiring, order }), 3),
    );
  const drawnOn = (board) => {
    const levels = new Uint16Array(48);
    for (const led of board.leds) {
      levels[geometryOf(board).channelOf(led)] = 100 * led.x + 10 * led.y + led.colour.length;
    }
    return encodeRuns(levels);
  };
  fc.assert(
    fc.property(rgbBoard, rgbBoard, (from, to) => {
      expect(moved(drawnOn(from), from, to).picture).toBe(drawnOn(to));
    }),
    SEEDED,
  );
});

test('a pixel that gains a white LED keeps its colour', () => {
  const [from, to] = ['RGB', 'GRBW'].map((order) => grid({}, { wiring: 'rgb-packed', order }));
  expect(moved('0*3 500 300 100', from, to).picture).toBe('0*4 200 400 0 100');
});

test('a smaller grid counts the lit outputs that it has no place for', () => {
  expect(moved('1 2 3 4 5', grid(), grid({ width: 2 }))).toMatchObject({
    picture: '1 2 4 5',
    lostChannels: 1,
  });
});

test('free places take the level of the nearest place of the grid', () => {
  const leds = [5, 4, 3, 2, 1, 0].map((output, cell) => ({
    chip: 1,
    output,
    x: 200 + 31 * (cell % 3) + (cell % 2),
    y: 90.5 + 30 * Math.floor(cell / 3),
  }));
  expect(moved('1 2 3 4 5 6', grid(), changeBoard(grid(), { leds })).picture).toBe('6 5 4 3 2 1');
});

test('with no layout before, levels stay on their outputs', () => {
  const none = boardWith(layoutWith(), 2);
  expect(moved('1 2 3 4', none, grid({ serpentine: true })).picture).toBe('1 2 3 4');
});

test('levels and trims keep their chip and output when the chain counts differently', () => {
  const rows = { lines: ['GP7', 'GP8'], select: ['10', '01'], off: '00' };
  const from = plainBoard('STP16DPS05', 1, { rows });
  const to = parseBoard({ chain: [{ part: 'STP16DPS05' }, { part: '74HC595' }], rows });
  expect(moved('1 0*15 2', from, to).picture).toBe('1 0*23 2');
  expect(decodeRuns(moveTrims('65535*17 9', from, to), 48, 65535).indexOf(9)).toBe(25);
});

test('an import keeps the limit on scenes, and checks it before any level', () => {
  const project = newProject();
  const frames = Array(170).fill({ levels: 'x'.repeat(100_000), durationMs: 20 });
  const studio = { ...project.studio, scenes: [sceneOf({ kind: 'animation', frames })] };
  const file = Buffer.from(writeProjectFile({ ...project, studio }));
  expect(() => readProjectFile(file, 'id')).toThrow('up to 16 MB, and these would take 17 MB');
});
