import { expect, onTestFinished } from 'vitest';
import { parseBoard } from '../../src/lib/board/board.ts';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { wiringOf } from '../../src/lib/chain/frames/latch-data.ts';
import { planFrames } from '../../src/lib/chain/frames/planner.ts';
import { currentsByChipMa } from '../../src/lib/chain/safety.ts';
import { defaultDrive } from '../../src/lib/chain/settings.ts';
import { Bridge } from '../../src/lib/protocol/bridge.ts';
import { seededRandom } from '../../src/lib/random.ts';
import { startBench } from '../support/bench.ts';

export const FULL = 0xffff;

export function plan(file, changes = {}, proven = {}) {
  const board = parseBoard(file);
  const drive = { ...defaultDrive(board), clockHz: 10e6, ...changes };
  const currentsMa = currentsByChipMa(board, drive).map((ma) => ma ?? 0);
  return { board, ...geometryOf(board), frames: planFrames(board, drive, currentsMa, proven) };
}

/** The planner's programs, played by the firmware to models of `model.board` or of the same board. */
export async function playOn(file, { drive = {}, proven = {}, model = {} } = {}) {
  const planned = plan(file, drive, proven);
  const bench = await startBench({ board: file, rowResistors: true, ...model });
  const bridge = await Bridge.open(await bench.open());
  onTestFinished(() => bridge.close());
  await bridge.setWiring(wiringOf(planned.board));
  if (planned.family === 'pwm') await bridge.play([{ op: 'pwclk', hz: 10e6 }]);
  await bench.clearPeak();
  async function show(levels) {
    const drawing = planned.frames.draw(levels);
    await bridge.play(drawing.ops);
    const seen = await bench.snapshot();
    expect(seen.violations).toEqual([]);
    return { drawing, seen };
  }
  return { ...planned, bench, bridge, show };
}

/** A third dark, a few at full scale, and the rest at random. */
export function noise(channels, seed = 1) {
  const random = seededRandom(seed);
  return new Uint16Array(channels).map(() => {
    const kind = random();
    return kind < 0.33 ? 0 : kind < 0.4 ? FULL : random() * FULL;
  });
}

/** Within one step of the level, and none at all where it is 0 or there is no LED. */
export function expectLight(duty, levels, fitted, { bits, duty: fullDuty }) {
  const top = 2 ** bits - 1;
  const wrong = [...levels.keys()].flatMap((channel) => {
    const wanted = (fitted[channel] * levels[channel] * top) / FULL;
    const steps = (duty[channel] / fullDuty) * top;
    return Math.abs(steps - wanted) > (wanted === 0 ? 0 : 1) ? [{ channel, wanted, steps }] : [];
  });
  expect(wrong.slice(0, 4)).toEqual([]);
}
