import { expect, onTestFinished } from 'vitest';
import { connect, geometryOf } from '../../src/lib/index.ts';
import { seededRandom } from '../../src/lib/random.ts';
import { startBench } from '../support/bench.ts';

export const PWM = 'STP1612PW05';
export const ON_OFF = 'STP16DPS05';
export const PARTS = [PWM, ON_OFF, 'STP16DPPS05'] as const;
/** For 20 mA, from each datasheet's table. */
export const REXT = { STP1612PW05: 34_700, STP16DPS05: 976, STP16DPPS05: 1000 };
/** No heartbeat, and a time-out that a slow machine does not reach. */
export const QUIET = { ticker: () => () => {}, timeoutMs: 120_000 };

/** One case in every `stride`, or with LONG=1 all of them. */
export function sample<T>(cases: T[], stride: number, first = 0): T[] {
  return cases.filter((_, index) => process.env.LONG || index % stride === first);
}

/** Every combination of the switches that bear on a part. */
export function switchesOf(part: string) {
  const choices =
    part === PWM
      ? { longRegisterAt12Bit: [256, 192], longRegisterWord: ['first', 'last', 'ignored'] }
      : { keyLatches: [true, false], offChannelReads: [0, 1] };
  return Object.entries({ firstBit: ['early', 'late'], ...choices }).reduce(
    (all, [name, values]) => all.flatMap((rest) => values.map((v) => ({ ...rest, [name]: v }))),
    [{}],
  );
}

/** A bench and its chain. The test fails if the chain breaks a timing rule or stays in detection. */
export async function rig(board, options = {}) {
  const bench = await startBench(board);
  onTestFinished(() => expectSound(bench));
  const { part, chips } = board;
  const chain = await connect(await bench.open(), { part, chips, ...QUIET, ...options });
  return { bench, chain };
}

export async function expectSound(bench, message?: string) {
  const { violations, inDetectionMode } = await bench.snapshot();
  expect({ violations, inDetectionMode }, message).toEqual({
    violations: [],
    inDetectionMode: false,
  });
}

export function randomPicture(chips: number, seed: number) {
  const random = seededRandom(seed);
  return new Uint16Array(16 * chips).map(() => (random() < 0.2 ? 0 : random() * 0x10000));
}

export const flat = (chips: number, level: number) => new Uint16Array(16 * chips).fill(level);

/** The models' lit time must be each level's share of full scale, within half a step. */
export async function expectShowing({ bench, chain }, levels, message?: string) {
  const { duty } = await bench.snapshot();
  const { planes, settings } = chain.state;
  const top = 2 ** (planes?.bits ?? settings.depth) - 1;
  // An STP1612PW05 is lit for `count` ticks of 2^depth.
  const fullDuty = planes ? planes.peakDuty * settings.dimming : top / (top + 1);
  const errors = Array.from(levels, (level: number, at) =>
    Math.abs((duty[at] / fullDuty) * top - (level / 0xffff) * top),
  );
  // The plan allows a rough 2 µs for the bridge's pause between repeats.
  expect(Math.max(...errors), message).toBeLessThanOrEqual(0.501 + (planes ? top / 1000 : 0));
}

export async function expectDark(bench, message?: string) {
  expect(Math.max(...(await bench.snapshot()).duty), message).toBe(0);
}

export const places = (faults) => faults.map(({ chip, output }) => ({ chip, output }));

/** A bench that is `real`, connected as `told`. The test fails if the chain breaks a timing rule. */
export async function boardRig(told, { real = told, options = {}, ...more } = {}) {
  const bench = await startBench({ board: real, ...more });
  onTestFinished(() => expectSound(bench));
  let beat;
  const ticker = (tick) => ((beat = tick), () => {});
  const chain = await connect(await bench.open(), { board: told, ...QUIET, ticker, ...options });
  /** One heartbeat, and all that it sets off. */
  async function heartbeat() {
    beat();
    for (let seen = -1, sent = 0; seen < sent;) {
      seen = sent;
      const stop = chain.bridge.onTraffic(() => sent++);
      for (let turn = 0; turn < 3; turn++) await chain.bridge.status();
      stop();
    }
  }
  return { bench, chain, heartbeat };
}

export function light(chain, level = 0xffff) {
  return chain.show(new Uint16Array(geometryOf(chain.state.board).channels).fill(level));
}
