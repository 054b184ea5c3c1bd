import { expect, onTestFinished, test } from 'vitest';
import { scoreCheck, type Plan, type Stage } from '../../bench/camera-scenes.ts';
import { changeBoard } from '../../src/lib/board/board.ts';
import { judgeAim } from '../../src/lib/camera/advice.ts';
import { checkWithCamera, observationsOf } from '../../src/lib/camera/index.ts';
import { defaultDrive } from '../../src/lib/chain/settings.ts';
import { faultsOf, reportOfSight } from '../../src/lib/diagnostics/reports/report.ts';
import { verdictOf } from '../../src/lib/diagnostics/verdict.ts';
import { connect } from '../../src/lib/index.ts';
import { ALL_TROUBLES, createVirtualCamera } from '../../src/lib/virtual/index.ts';
import { startBench } from '../support/bench.ts';
import { SMALL, stageOf } from './support.ts';

const CLEAR_VIEW = { ...ALL_TROUBLES, finger: false, lamp: false };

const check = (stage: Stage, board = stage.mapped) =>
  checkWithCamera({ state: { board }, show: (levels) => stage.show(levels) }, stage);

const PLAIN = { count: 32, troubles: CLEAR_VIEW, width: 176, height: 120, seed: 7 };

test.each([
  [
    'R-EXT',
    {
      chain: [
        { part: 'STP1612PW05', rextOhms: 34_700 },
        { part: 'STP1612PW05', rextOhms: 120_000 },
      ],
    },
    {},
  ],
  ['gain', { chain: [{ part: 'STP1612PW05', count: 2 }] }, { 2: { gainCode: 0x7f } }],
])(
  'a chip whose %s sets less current is not dim, but one of its LEDs is',
  async (_, facts, overrides) => {
    const stage = stageOf(PLAIN);
    stage.planted.set(20, { kind: 'dim' });
    const state = {
      board: changeBoard(stage.mapped, facts),
      drive: { ...defaultDrive(), overrides },
    };
    // Code 0x7F is a gain of 0.31, and 120 kΩ gives 0.29 of the current.
    const show = (levels) => stage.show(levels.map((level, at) => level * (at < 16 ? 1 : 0.3)));
    const { leds } = await checkWithCamera({ state, show }, stage);
    expect(leds.filter(({ status }) => status !== 'good')).toMatchObject([{ chip: 2, output: 4 }]);
  },
);

test('LEDs are not dim where a higher current only evens out their light', async () => {
  const stage = stageOf(PLAIN);
  const chain = [1000, 330].map((rextOhms) => ({ part: 'STP16DPS05', rextOhms }));
  expect((await check(stage, changeBoard(stage.mapped, { chain }))).verdict).toBe('good');
});

test('an LED that dies late in the check is not good', async () => {
  const stage = stageOf(PLAIN);
  const onProgress = (done) => done > 0.8 && stage.planted.set(5, { kind: 'dark' });
  const chain = { state: { board: stage.mapped }, show: (levels) => stage.show(levels) };
  const { leds } = await checkWithCamera(chain, stage, { onProgress });
  expect(leds.filter(({ status }) => status !== 'good')).toMatchObject([
    { chip: 1, output: 5, reason: 'unsteady' },
  ]);
});

test('sees through the firmware what a scan cannot, and gives one verdict', async () => {
  const leds = Array.from({ length: 32 }, (_, at) => ({
    chip: 1 + (at >> 4),
    output: at % 16,
    x: at % 8,
    y: at >> 3,
  }));
  const board = { chain: [{ part: 'STP16DPS05', count: 2 }], rextOhms: 1000, leds } as const;
  const faults = [
    { kind: 'open', chip: 1, output: 1 },
    { kind: 'dim', chip: 1, output: 6, share: 0.2 },
    { kind: 'bridged', chip: 1, output: 11, to: { chip: 1, output: 12 } },
    { kind: 'stuck-on', chip: 2, output: 14 },
  ] as const;
  const bench = await startBench({ board, faults });
  const chain = await connect(await bench.open(), { board, onHostLoss: 'hold' });
  onTestFinished(() => chain.close());
  const camera = createVirtualCamera(bench, { ...SMALL, board, troubles: CLEAR_VIEW });

  const seen = await checkWithCamera(chain, camera);

  expect(seen.leds.filter(({ status }) => status !== 'good')).toMatchObject([
    { chip: 1, output: 1, status: 'dark' },
    { chip: 1, output: 6, status: 'dim', share: expect.closeTo(0.2, 0.7) },
    { chip: 1, output: 11, status: 'bridged', partner: { chip: 1, output: 12 } },
    { chip: 1, output: 12, status: 'bridged', partner: { chip: 1, output: 11 } },
    { chip: 2, output: 14, status: 'stuck-on' },
  ]);
  const { board: known, drive } = chain.state;
  const bridge = { ...chain.bridge.info, virtual: true };
  const context = {
    id: 'a',
    time: new Date(0).toISOString(),
    boardName: '',
    notes: '',
    bridge,
    settings: drive,
  };
  const report = reportOfSight(known, observationsOf(known, seen), context, await chain.scan());
  expect(faultsOf(report).map(({ channel }) => channel)).toEqual([1, 6, 11, 12, 30]);
  expect(verdictOf(report).headline).toBe('5 faulty LEDs');
}, 60_000);

test.each<[string, Partial<Plan>]>([
  ['a scanned board', { rows: 4, seed: 2 }],
  ['RGB LEDs', { count: 96, colours: 'rgb', seed: 4, spacingPx: 18 }],
])('names what was planted on %s, and calls no hidden LED good or faulty', async (_, plan) => {
  const stage = stageOf(plan);
  stage.plant(['dark', 'dim', 'bridged'], 1);
  expect(stage.scene.leds.some(({ view }) => view === 'none')).toBe(true);
  const score = scoreCheck(stage, await check(stage));
  expect(score).toEqual({ falseGood: [], falseFaults: [], misnamed: [], unproven: [] });
});

test('calls a dark LED dark right beside a finger, and those under it unknown', async () => {
  const troubles = { finger: true, noise: true, perspective: true };
  const stage = stageOf({ count: 32, width: 160, height: 112, troubles, seed: 1 });
  const { leds } = stage.scene;
  const hidden = leds.filter(({ view }) => view === 'none');
  expect(hidden).not.toEqual([]);
  for (const { channel, x, y, view } of leds) {
    const isBeside = hidden.some((other) => Math.hypot(other.x - x, other.y - y) < 24);
    if (view === 'clear' && isBeside) stage.planted.set(channel, { kind: 'dark' });
  }
  expect(stage.planted.size).toBeGreaterThan(1);
  const score = scoreCheck(stage, await check(stage));
  expect(score).toEqual({ falseGood: [], falseFaults: [], misnamed: [], unproven: [] });
});

test('is good only when every LED was seen where the layout has it', async () => {
  const stage = stageOf({ count: 16, width: 128, height: 96, troubles: CLEAR_VIEW });
  expect((await check(stage)).verdict).toBe('good');

  const [a, b, { chip, output }, ...rest] = stage.mapped.leds!;
  const leds = [{ ...a, x: b.x, y: b.y }, { ...b, x: a.x, y: a.y }, { chip, output }, ...rest];
  const swapped = await check(stage, changeBoard(stage.mapped, { leds }));
  expect(swapped.verdict).toBe('unknown');
  expect(swapped.leds.flatMap(({ reason }) => reason ?? [])).toEqual([
    'misplaced',
    'misplaced',
    'no-place',
  ]);
});

test('leaves the LEDs that are out of the frame unknown', async () => {
  const stage = stageOf({ width: 88, height: 128, troubles: { noise: true } });
  const { leds, verdict } = await check(stage);
  const outside = stage.scene.leds.filter(({ x }) => x < 0 || x > 88);
  expect(outside.length).toBeGreaterThan(7);
  for (const { channel } of outside) expect(leds[channel].reason).toBe('out-of-frame');
  expect(verdict).toBe('unknown');
});

test('needs a layout, and one that is of this board', async () => {
  const plan = { count: 32, width: 144, height: 96, troubles: {} };
  const stage = stageOf(plan);
  await expect(check(stage, stage.state.board)).rejects.toThrow(/has no layout/);
  await expect(check(stage, stageOf({ ...plan, seed: 2 }).mapped)).rejects.toThrow(/Too few LEDs/);
});

test.each([
  ['good', 16, 'none'],
  ['too-far', 8, 'none'],
  ['cut-off', 31, 'none'],
  ['black', 16, 'covered'],
] as const)('advises %s at a spacing of %i pixels', async (aim, spacingPx, mishap) => {
  const stage = stageOf({ spacingPx, troubles: { noise: true } });
  stage.scene.mishap = mishap;
  await stage.show(new Uint16Array(64).fill(65_535));
  expect(judgeAim(await stage.grab(), 64)).toBe(aim);
});

test.each([10, 14])('does not take %i dim LEDs of 16 for the usual light', async (count) => {
  const stage = stageOf({ count: 16, width: 128, height: 96, troubles: CLEAR_VIEW });
  stage.plant(Array(count).fill('dim'), 1);
  expect(stage.planted.size).toBe(count);
  const score = scoreCheck(stage, await check(stage));
  expect(score).toMatchObject({ falseGood: [], falseFaults: [] });
});
