import { describe, expect, test } from 'vitest';
import { connect, probe } from '../../src/lib/index.ts';
import { Bridge, LEVEL } from '../../src/lib/protocol/index.ts';
import { startBench } from '../support/bench.ts';
import { expectDark, expectSound, ON_OFF, PWM, QUIET, rig, switchesOf } from './support.ts';

const { LE, OE } = LEVEL;
const ones = (count, latchClocks = 0) => ({ op: 'fill', level: 1, count, latchClocks });
const configuration = (word) => ({
  op: 'shift',
  words: Uint16Array.of(word, word),
  latchClocks: 11,
});
const PWCLK = { op: 'pwclk', hz: 10e6 };
const LATCH = [OE | LE, OE].map((levels) => ({ op: 'pins', levels }));

/** What another program may have left two chips in. */
const LEFT_IN = [
  [PWM, 'half a frame', [PWCLK, ...Array(7).fill(ones(2, 1))]],
  [PWM, '256-bit mode', [PWCLK, configuration(0x9eac), ones(32, 3)]],
  [PWM, 'a slow 16-bit period', [{ ...PWCLK, hz: 1e6 }, configuration(0x3aac), ones(2, 3)]],
  [PWM, 'a frozen picture', [PWCLK, configuration(0x1ead), ones(2, 3), { ...PWCLK, hz: 0 }]],
  [
    ON_OFF,
    'detection mode',
    [{ op: 'clocks', levels: [OE, 0, OE, OE | LE, OE] }, ones(2), ...LATCH],
  ],
  [ON_OFF, 'a lit picture', [ones(2), ...LATCH, { op: 'pins', levels: 0 }]],
  [ON_OFF, 'half a word', [{ op: 'clocks', levels: Array(9).fill(OE | 1) }]],
];

async function bridgeTo(board) {
  const bench = await startBench(board);
  return { bench, bridge: await Bridge.open(await bench.open(), QUIET) };
}

test.each(LEFT_IN)('finds a %s left in %s, and leaves it dark', async (part, _, program) => {
  for (const switches of switchesOf(part).filter((_, index) => index % 5 < 2)) {
    const { bench, bridge } = await bridgeTo({ part, chips: 2, switches });
    await bridge.play(program);
    const wasDark = (await bench.snapshot()).peakMa === 0;
    const family = part === PWM ? 'pwm' : 'on-off';
    expect(await probe(bridge)).toEqual({ family, chips: 2, problem: null, warnings: [] });
    if (wasDark) expect((await bench.snapshot()).peakMa).toBe(0);
    await expectDark(bench);
    await expectSound(bench);
  }
});

test.each([PWM, ON_OFF])('finds and scans 1,024 of the %s', async (part) => {
  const faults = [1, 128, 129, 1024].map((chip) => ({ kind: 'open', chip, output: chip % 16 }));
  const { chain } = await rig({ part, chips: 1024, faults }, { chips: undefined, depth: 16 });
  // The largest step there is: a whole picture, and a load that has no uniform stretch.
  await chain.show(new Uint16Array(16_384).fill(0x1234));
  const notFitted = Array.from({ length: 1024 }, (_, index) => 16 * index + ((index + 5) % 16));
  expect((await chain.scan({ notFitted })).faults).toEqual(
    faults.map(({ chip, output }) => ({ chip, output, status: 'faulty' })),
  );
});

test('warns of an MBI5030, and goes on doing so once its word is overwritten', async () => {
  const { chain } = await rig({ part: PWM, chips: 2, powerOnWord: 0x02ac });
  await chain.probe();
  expect(chain.state.warnings).toEqual([expect.stringContaining('MBI5030')]);
});

test('connect names the cause where it has nothing to go by', async () => {
  const bench = await startBench({ part: PWM, chips: 2, faults: [{ kind: 'sdo-unwired' }] });
  await expect(connect(await bench.open(), { chips: 2, ...QUIET })).rejects.toMatchObject({
    kind: 'chain',
    message: expect.stringContaining('SDO is not wired'),
  });
});

describe.each([PWM, ON_OFF])('the link test on the %s', (part) => {
  test.each([
    [Infinity, part === PWM ? 20e6 : 30e6],
    [8e6, 5e6],
    [600e3, 250e3],
  ])('offers, on a line good to %f Hz, %i Hz', async (maxClockHz, safeHz) => {
    const { chain } = await rig({ part, chips: 9, faults: [{ kind: 'line-limit', maxClockHz }] });
    const { rates, safeClockHz } = await chain.linkTest();
    expect(safeClockHz).toBe(safeHz);
    for (const { clockHz, errors } of rates) expect(errors > 0).toBe(clockHz > maxClockHz);
    await chain.configure({ clockHz: safeClockHz });
    expect(chain.state.problem).toBeNull();
  });
});
