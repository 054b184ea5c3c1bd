import { describe, expect, onTestFinished, test } from 'vitest';
import { scoreMap, type Plan } from '../../bench/camera-scenes.ts';
import { agreesWithLayout } from '../../src/lib/camera/agreement.ts';
import { fitLayout, mapWithCamera, type Frame } from '../../src/lib/camera/index.ts';
import { connect } from '../../src/lib/index.ts';
import { seededRandom } from '../../src/lib/random.ts';
import { createVirtualCamera, type Mishap } from '../../src/lib/virtual/index.ts';
import { startBench } from '../support/bench.ts';
import { SMALL, stageOf } from './support.ts';

const RIGHT = { missed: [], misplaced: [], miscoloured: [] };

test('maps a scrambled plain chain through the firmware, within the supply limit', async () => {
  const board = { chain: [{ part: 'STP16DPS05', count: 2 }] };
  const faults = [{ kind: 'open', chip: 2, output: 3 }] as const;
  const bench = await startBench({
    part: 'STP16DPS05',
    chips: 2,
    faults,
    electrical: { rextOhms: 1000 },
  });
  const options = { part: 'STP16DPS05', chips: 2, rextOhms: 1000, supplyLimitMa: 100 } as const;
  const chain = await connect(await bench.open(), { ...options, onHostLoss: 'hold' });
  onTestFinished(() => chain.close());
  const troubles = { lag: true, bloom: true, noise: true, perspective: true, autoExposure: true };
  const camera = createVirtualCamera(bench, { ...SMALL, board, scrambled: true, troubles });

  const currentsMa: number[] = [];
  const grab = async () => {
    currentsMa.push((await bench.snapshot()).averageMa);
    return camera.grab();
  };

  const { leds, unseen } = await mapWithCamera(chain, { grab });

  expect(unseen).toEqual([{ chip: 2, output: 3 }]);
  expect(leds).toHaveLength(31);
  for (const { chip, output, x, y } of leds) {
    const truth = camera.scene.leds[16 * (chip - 1) + output];
    expect(Math.hypot(x - truth.x, y - truth.y)).toBeLessThan(camera.scene.spacingPx / 4);
  }
  expect(fitLayout(leds).grid).toEqual({ columns: 8, rows: 4 });
  const { duty } = await bench.snapshot();
  expect(Math.max(...duty)).toBe(0);
  expect(Math.max(...currentsMa)).toBeGreaterThan(50);
  expect(Math.max(...currentsMa)).toBeLessThanOrEqual(101);
}, 60_000);

describe('with every trouble', () => {
  test.each<[string, Partial<Plan>]>([
    ['mixed colours in rings', { shape: 'rings', colours: ['red', 'green', 'blue', 'amber'] }],
    ['a scanned board', { rows: 4, colours: ['white'], seed: 2 }],
  ])('places %s', async (_, plan) => {
    const stage = stageOf(plan);
    stage.plant(['dark'], 1);
    expect(scoreMap(stage, await mapWithCamera(stage, stage))).toMatchObject(RIGHT);
  });

  test('gives the three dies of an RGB LED one place', async () => {
    const stage = stageOf({ count: 48, colours: 'rgb', seed: 3, spacingPx: 24 });
    const map = await mapWithCamera(stage, stage);
    expect(scoreMap(stage, map)).toMatchObject(RIGHT);
    expect(new Set(map.leds.map(({ x, y }) => `${x} ${y}`)).size).toBeLessThanOrEqual(16);
  });
});

describe('any camera', () => {
  const tiny = () => stageOf({ count: 16, width: 96, height: 80, troubles: { noise: true } });

  test.each([
    ['lags by 20 frames', () => 20],
    ['lags by 2 to 4 frames at random', (random: () => number) => 2 + Math.floor(3 * random())],
  ])('may be one that %s', async (_, lagOf) => {
    const [stage, random, past] = [tiny(), seededRandom(1), [] as Frame[]];
    const grab = async () => {
      const frame = await stage.grab();
      past.unshift({ ...frame, data: frame.data.slice() });
      return past[Math.min(past.length - 1, lagOf(random))];
    };
    expect(scoreMap(stage, await mapWithCamera(stage, { grab }))).toMatchObject(RIGHT);
  });

  test('may give its latest frame at once, which is 70 ms old', async () => {
    const stage = tiny();
    const show = async (levels: Uint16Array) => void setTimeout(() => stage.show(levels), 70);
    const map = await mapWithCamera({ state: stage.state, show }, stage);
    expect(scoreMap(stage, map)).toMatchObject(RIGHT);
  }, 60_000);

  test.each<[Mishap, number, RegExp]>([
    ['covered', 0, /lens is covered/],
    ['turned-away', 0, /out of view/],
    ['knocked', 100, /moved/],
    ['knocked', 160, /moved/],
    ['knocked', 220, /moved/],
  ])(
    'says so when it is %s at frame %i',
    async (mishap, from, message) => {
      const stage = stageOf({ count: 16, width: 128, height: 96 });
      let frames = 0;
      const grab = () => {
        if (frames++ === from) stage.scene.mishap = mishap;
        return stage.grab();
      };
      await expect(mapWithCamera(stage, { grab })).rejects.toThrow(message);
    },
    30_000,
  );

  test('can be cancelled while it is stalled, and the board goes dark', async () => {
    const shown: number[] = [];
    const chain = {
      ...tiny(),
      show: async (levels: Uint16Array) => shown.push(Math.max(...levels)),
    };
    const stalled = { grab: () => new Promise<Frame>(() => {}) };
    const mapping = mapWithCamera(chain, stalled, { signal: AbortSignal.timeout(5) });
    await expect(mapping).rejects.toMatchObject({ kind: 'cancelled' });
    expect(shown).toEqual([65_535, 0]);
  });

  test('is told when its frames are not RGBA', async () => {
    const grab = async () => ({ width: 64, height: 48, data: new Uint8Array(64 * 48 * 3) });
    await expect(mapWithCamera(tiny(), { grab })).rejects.toThrow(/12288 bytes of RGBA, not 9216/);
  });
});

test.each([1, 2, 3, 4])('undoes the perspective of a grid, and leaves rings free (%i)', (seed) => {
  const troubles = { perspective: true };
  const { scene, mapped } = stageOf({ count: 512, seed, troubles });
  const { grid, leds } = fitLayout(scene.leds);
  expect(grid).toEqual({ columns: 32, rows: 16 });
  expect(leds.map(({ x, y }) => [x, y])).toEqual(mapped.leds!.map(({ x, y }) => [x, y]));
  expect(fitLayout(stageOf({ shape: 'rings', seed, troubles }).scene.leds).grid).toBeNull();
});

test('a map agrees with the true layout, but not if it is mirrored or swaps two LEDs', async () => {
  const stage = stageOf({ count: 32, width: 176, height: 120 });
  const { leds } = await mapWithCamera(stage, stage);
  const [one, other] = leds.map(({ chip, output }) => ({ chip, output }));
  const swapped = leds.with(0, { ...leds[0], ...other }).with(1, { ...leds[1], ...one });
  expect(agreesWithLayout(stage.mapped, leds)).toBe(true);
  expect(agreesWithLayout(stage.mapped, swapped)).toBe(false);
  const mirrored = leds.map((led) => ({ ...led, x: -led.x }));
  expect(agreesWithLayout(stage.mapped, mirrored)).toBe(false);
  expect(agreesWithLayout(stage.state.board, leds)).toBe(false);
});
