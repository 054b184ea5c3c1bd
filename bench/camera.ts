/** The camera's map and check, over seeded scenes with every trouble. `SCENES=10` runs fewer. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { checkWithCamera, mapWithCamera } from '../src/lib/camera/index.ts';
import { messageOf } from '../src/lib/errors.ts';
import { planOf, scoreCheck, scoreMap, Stage } from './camera-scenes.ts';
import type { Figure } from './figure.ts';

const SCENES = Number(process.env.SCENES ?? 100);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 2001);

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

type Tally = Record<string, number>;

async function mapScene(seed: number): Promise<Tally> {
  const plan = planOf(seed);
  const stage = new Stage(plan);
  stage.plant(Array(Math.ceil(plan.count / 100)).fill('dark'), seed);
  const map = await mapWithCamera(stage, stage);
  const score = Object.entries(scoreMap(stage, map)).map(([name, { length }]) => [name, length]);
  return {
    ...Object.fromEntries(score),
    frames: plan.count === 1024 ? map.frames : 0,
    allFrames: map.frames,
  };
}

async function checkScene(seed: number): Promise<Tally> {
  const plan = planOf(seed);
  const stage = new Stage(plan);
  const dark = Math.ceil(plan.count / 100);
  const others = plan.count >= 64 ? (['dim', 'stuck-on', 'bridged'] as const) : [];
  stage.plant([...Array(dark).fill('dark'), ...others], seed);
  const chain = {
    state: { board: stage.mapped },
    show: (levels: Uint16Array) => stage.show(levels),
  };
  const check = await checkWithCamera(chain, stage);
  const { misnamed, ...score } = scoreCheck(stage, check);
  const darkMissed = misnamed.filter(
    (channel) => stage.planted.get(channel)!.kind === 'dark',
  ).length;
  return {
    ...Object.fromEntries(Object.entries(score).map(([name, { length }]) => [name, length])),
    dark: Math.min(dark, stage.planted.size),
    darkMissed,
    others: Math.max(0, stage.planted.size - dark),
    othersMissed: misnamed.length - darkMissed,
    frames: plan.count === 1024 ? check.frames : 0,
  };
}

/** A scene that ends in an error counts as failed, and adds nothing else. */
async function tallyOf(run: (seed: number) => Promise<Tally>): Promise<Tally> {
  const total: Tally = { failed: 0 };
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SCENES; seed++) {
    const tally = await run(seed).catch((error: unknown): Tally => {
      console.error(`Scene ${seed}: ${messageOf(error)}`);
      return { failed: 1 };
    });
    if (process.env.EACH) console.error(seed, JSON.stringify(tally));
    for (const [name, count] of Object.entries(tally)) {
      total[name] =
        name === 'frames' ? Math.max(total[name] ?? 0, count) : (total[name] ?? 0) + count;
    }
  }
  return total;
}

/** The most memory in typed arrays while 64 LEDs are mapped, with each frame given this many times. */
async function peakMbOf(repeats: number): Promise<{ frames: number; mb: number }> {
  const stage = new Stage({ ...planOf(2), rows: 1 });
  let [grabs, peak] = [0, 0];
  let frame = await stage.grab();
  const grab = async (): ReturnType<Stage['grab']> => {
    if (grabs++ % repeats === 0) frame = await stage.grab();
    if (grabs % 20 === 0) {
      collectGarbage();
      peak = Math.max(peak, process.memoryUsage().arrayBuffers);
    }
    return frame;
  };
  const { frames } = await mapWithCamera(stage, { grab });
  return { frames, mb: peak / 2 ** 20 };
}

const none = (name: string, value: number, unit: string): Figure => ({
  name,
  value,
  unit,
  target: { atMost: 0 },
});
const percentOf = (missed: number, all: number): number => 100 - (100 * missed) / all;

export async function* mapFigures(): AsyncGenerator<Figure> {
  const { visible, missed, misplaced, miscoloured, frames, allFrames, failed } =
    await tallyOf(mapScene);
  yield { name: 'mapVisible', value: visible, unit: 'LEDs' };
  yield {
    name: 'mapPlaced',
    value: percentOf(missed, visible),
    unit: '%',
    target: { atLeast: 99 },
  };
  yield none('mapMisplaced', misplaced, 'LEDs');
  yield { name: 'mapColoursRight', value: percentOf(miscoloured, visible), unit: '%' };
  yield { name: 'mapFrames1024', value: frames, unit: 'frames', target: { atMost: 450 } };
  yield { name: 'mapFramesMean', value: allFrames / (SCENES - failed), unit: 'frames' };
  yield none('mapFailed', failed, 'scenes');
}

export async function* checkFigures(): AsyncGenerator<Figure> {
  const total = await tallyOf(checkScene);
  yield { name: 'checkDarkPlanted', value: total.dark, unit: 'LEDs' };
  yield none('checkDarkMissed', total.darkMissed, 'LEDs');
  yield { name: 'checkOthersNamed', value: percentOf(total.othersMissed, total.others), unit: '%' };
  yield none('checkFalseFaults', total.falseFaults, 'LEDs');
  yield none('checkFalseGood', total.falseGood, 'LEDs');
  yield { name: 'checkUnproven', value: total.unproven, unit: 'LEDs' };
  yield { name: 'checkFrames1024', value: total.frames, unit: 'frames', target: { atMost: 450 } };
  yield none('checkFailed', total.failed, 'scenes');
}

export async function* memoryFigures(): AsyncGenerator<Figure> {
  for (const [name, repeats] of [
    ['Usual', 1],
    ['Slow', 5],
  ] as const) {
    const { frames, mb } = await peakMbOf(repeats);
    yield { name: `cameraFrames${name}`, value: frames, unit: 'frames' };
    yield { name: `cameraMemory${name}`, value: mb, unit: 'MB' };
  }
}
