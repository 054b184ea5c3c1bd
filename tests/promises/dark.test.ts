/** A board that is dark stays so when its line fails, and one that may not be is put right in a second. */
import { describe, expect, test } from 'vitest';
import { connect, probe } from '../../src/lib/index.ts';
import { Bridge } from '../../src/lib/protocol/index.ts';
import { boardRig, expectDark, light, QUIET } from '../chain/support.ts';
import { entryOf } from './parts.ts';

const NOISE = { kind: 'line-limit', maxClockHz: 5e4 };
const BREAK = { kind: 'broken-link', chip: 1 };
const DEAD_LE = { kind: 'le-dead', chip: 1 };
const sinks = { ...entryOf('STP16CP05', 20), count: 4 };
const activeLow = { ...entryOf('74HC595', 20), count: 2, activeLow: true };

describe('with OE grounded', () => {
  test.each([
    ['past its rating', { chain: [sinks], ledMaxMa: 15 }, NOISE],
    ['under a limit', { chain: [sinks], supplyLimitMa: 100 }, NOISE],
  ])('a dark board that is %s is not lit over a failed line', async (_, board, fault) => {
    const { bench, chain, heartbeat } = await boardRig({ ...board, oe: 'grounded' });
    await bench.clearPeak();
    await bench.setFaults([fault]);
    await chain.blackout();
    expect(chain.state.problem).not.toBeNull();
    await chain.configure({ dimming: 0.5 });
    await chain.linkTest().catch(() => {});
    await heartbeat();
    await bench.idle(3200);
    await chain.close();
    expect((await bench.snapshot()).peakMa).toBe(0);
  });

  test('the heartbeat does not light a dark active-low board through a break', async () => {
    const board = { chain: [activeLow], supplyLimitMa: 100, oe: 'grounded' };
    const { bench, chain, heartbeat } = await boardRig(board);
    await bench.setFaults([BREAK]);
    await heartbeat();
    await heartbeat();
    expect(chain.state.problem.code).toBe('sdo-stuck-low');
    await expectDark(bench);
  });

  test.each([
    ['a blackout', 0, ({ chain }) => chain.blackout()],
    ['a pulled cable', 0, ({ bench }) => bench.unplug().then(() => bench.idle(100))],
    ['the heartbeat', 1, ({ heartbeat }) => heartbeat()],
  ])('%s ends what a brown-out has lit, with SDO stuck at %i', async (_, level, end) => {
    const rig = await boardRig({ chain: [activeLow], ledMaxMa: 15, oe: 'grounded' });
    await rig.bench.setFaults([{ kind: 'sdo-stuck', level }]);
    await rig.heartbeat();
    await rig.bench.brownOut();
    expect((await rig.bench.snapshot()).averageMa).toBeGreaterThan(0);
    await end(rig);
    await expectDark(rig.bench);
  });

  test('a single command does not stop the heartbeat from ending a brown-out’s light', async () => {
    const board = { chain: [activeLow], supplyLimitMa: 100, oe: 'grounded' };
    const { bench, chain, heartbeat } = await boardRig(board);
    await chain.send({ name: 'shift', word: 0 });
    await bench.brownOut();
    await heartbeat();
    await expectDark(bench);
  });

  test('what a dead LE has kept lit goes out once it is mended', async () => {
    const { bench, chain, heartbeat } = await boardRig({ chain: [sinks], oe: 'grounded' });
    await light(chain);
    await bench.setFaults([DEAD_LE]);
    await chain.configure({ supplyLimitMa: 100 });
    await chain.blackout();
    await heartbeat();
    await heartbeat();
    expect((await bench.snapshot()).averageMa).toBeGreaterThan(0);
    await bench.setFaults([]);
    await heartbeat();
    await expectDark(bench);
  });

  test('the failsafe blanks again once a board that was held dark is allowed to light', async () => {
    const board = { chain: [sinks], oe: 'grounded' };
    const { bench, chain } = await boardRig({ ...board, ledMaxMa: 15 });
    await chain.configure({ board: { ...board, ledMaxMa: 30 } });
    await light(chain);
    await bench.idle(3200);
    await expectDark(bench);
  });
});

test('what a blank over a failed line has latched is gone after the next heartbeat', async () => {
  const { bench, chain, heartbeat } = await boardRig({ chain: [sinks], supplyLimitMa: 100 });
  await light(chain);
  await bench.setFaults([NOISE]);
  await chain.blackout();
  await bench.setFaults([{ kind: 'oe-stuck-low' }]);
  expect((await bench.snapshot()).averageMa).toBeGreaterThan(0);
  await heartbeat();
  await expectDark(bench);
});

test('a dead LE is noticed on a PWM chain that is longer than stated', async () => {
  const entry = entryOf('STP1612PW05', 20);
  const told = { chain: [entry], supplyLimitMa: 100 };
  const { bench, chain } = await boardRig(told, { real: { chain: [entry, entry] } });
  await bench.setFaults([DEAD_LE]);
  await expect(light(chain)).rejects.toMatchObject({ kind: 'chain' });
});

test('PWM chips whose LE has died are not frozen on, and go dark once it is mended', async () => {
  const board = { chain: [{ ...entryOf('STP1612PW05', 20), count: 2 }], supplyLimitMa: 200 };
  const { bench, chain, heartbeat } = await boardRig(board);
  await light(chain);
  await bench.setFaults([DEAD_LE]);
  await heartbeat();
  await heartbeat();
  await chain.blackout();
  await chain.probe();
  await bench.idle(1100);
  expect(chain.state.blocked.message).toMatch('LE is dead');
  expect((await bench.snapshot()).peakAverageMa).toBeLessThan(204);
  await bench.setFaults([]);
  await heartbeat();
  await expectDark(bench);
  expect(chain.state.blocked).toBeNull();
});

test('closing does not freeze PWM chips whose LE has just died', async () => {
  const board = { chain: [{ ...entryOf('STP1612PW05', 20), count: 2 }], supplyLimitMa: 550 };
  const { bench, chain } = await boardRig(board);
  await light(chain);
  await bench.setFaults([DEAD_LE]);
  await chain.close();
  await bench.advance(40);
  expect((await bench.snapshot()).averageMa).toBeCloseTo(550, -1);
});

describe.each([1, 2])('PWM chips with no LE from chip %i on', (chip) => {
  const entry = { ...entryOf('STP1612PW05', 20), count: 3 };
  const board = { chain: [entry], supplyLimitMa: 250 };

  async function leftLit(options = {}) {
    const rig = await boardRig(board, { options });
    await light(rig.chain);
    await rig.bench.setFaults([{ kind: 'le-dead', chip }]);
    return rig;
  }

  async function expectWithinLimit(bench) {
    await bench.advance(80);
    expect((await bench.snapshot()).peakAverageMa).toBeLessThan(255);
  }

  test('are not frozen on by a new connection, and go dark once it is mended', async () => {
    const { bench, chain } = await leftLit();
    await chain.close({ keepLit: true });
    const bridge = await Bridge.open(await bench.open(), QUIET);
    await probe(bridge);
    await bridge.close();
    const again = await connect(await bench.open(), { board, ...QUIET });
    expect(again.state.blocked.hints.join()).toMatch('Switch VLED off');
    await again.probe();
    await again.close();
    await expectWithinLimit(bench);

    await bench.setFaults([]);
    const mended = await connect(await bench.open(), { board, ...QUIET });
    expect(mended.state.blocked).toBeNull();
    await expectDark(bench);
  });

  test('are not frozen on by a heartbeat or by closing, in 256-bit mode', async () => {
    const { bench, chain, heartbeat } = await leftLit({ registerBits: 256 });
    await heartbeat();
    await heartbeat();
    expect(chain.state.problem.code).toBe('no-response');
    await chain.close();
    await expectWithinLimit(bench);
  });

  test('are not frozen on when the board’s length is changed', async () => {
    const { bench, chain } = await leftLit();
    await chain.configure({ board: { ...board, chain: [{ ...entry, count: 4 }] } });
    await chain.configure({ board });
    await expectWithinLimit(bench);
  });
});

test('a mended LE is noticed under a picture', async () => {
  const { bench, chain, heartbeat } = await boardRig({ chain: [entryOf('STP1612PW05', 20)] });
  await light(chain);
  await bench.setFaults([DEAD_LE]);
  await heartbeat();
  expect(chain.state.problem.code).toBe('no-response');
  await bench.setFaults([]);
  await heartbeat();
  expect(chain.state.problem).toBeNull();
});

test.each([
  ['an LED rating', { ledMaxMa: 10, ledPulseMa: 60 }],
  ['nothing at stake', {}],
  ['no SDO', { sdo: 'unwired' }],
])('with %s, the time-out ends a row that a dead LE has left on', async (_, facts) => {
  const rows = { lines: ['GP7', 'GP8'], select: ['00', '10', '01', '11'], off: null };
  const board = { chain: [entryOf('STP1612PW05', 36)], rows, ...facts };
  const options = { config: { pwclkTimeout: false } };
  for (let afterMs = 5; afterMs < 7; afterMs += 0.5) {
    const { bench, chain, heartbeat } = await boardRig(board, { options });
    await light(chain);
    await bench.advance(afterMs);
    await bench.setFaults([DEAD_LE]);
    await chain.blackout();
    for (let beats = 0; beats < 3; beats++) await heartbeat().then(() => bench.idle(700));
    await expectDark(bench);
  }
});

test.each([
  ['OE grounded', { chain: [sinks], oe: 'grounded' }],
  ['PWM chips', { chain: [entryOf('STP1612PW05', 20)] }],
])('with %s and no limit, the heartbeat repeats a blank that was missed', async (_, board) => {
  const { bench, chain, heartbeat } = await boardRig(board);
  await light(chain);
  await bench.setFaults([DEAD_LE]);
  await chain.blackout();
  await bench.setFaults([]);
  expect((await bench.snapshot()).averageMa).toBeGreaterThan(0);
  await heartbeat();
  await expectDark(bench);
});

test('a board that is blocked after a single command is still watched', async () => {
  const { bench, chain, heartbeat } = await boardRig({ chain: [activeLow], oe: 'grounded' });
  await chain.send({ name: 'shift', word: 0xffff });
  await bench.setFaults([{ kind: 'sdo-inverted' }]);
  await chain.probe();
  await bench.setFaults([]);
  await bench.brownOut();
  await heartbeat();
  await expectDark(bench);
});
