import { describe, expect, test } from 'vitest';
import { connect, probe } from '../../src/lib/index.ts';
import { Bridge, LEVEL } from '../../src/lib/protocol/index.ts';
import { startBench } from '../support/bench.ts';
import {
  boardRig,
  light,
  expectDark,
  expectSound,
  ON_OFF,
  PWM,
  QUIET,
  rig,
  sample,
  switchesOf,
} from './support.ts';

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

test.each(LEFT_IN)('finds a %s left in %s, and leaves it dark', async (part, name, program) => {
  for (const switches of sample(
    switchesOf(part),
    12,
    LEFT_IN.findIndex((each) => each[1] === name),
  )) {
    const { bench, bridge } = await bridgeTo({ part, chips: 2, switches });
    await bridge.play(program);
    const wasDark = (await bench.snapshot()).peakMa === 0;
    const family = part === PWM ? 'pwm' : 'on-off';
    expect(await probe(bridge)).toEqual({
      family,
      chips: 2,
      bits: 32,
      problem: null,
      warnings: [],
    });
    if (wasDark) expect((await bench.snapshot()).peakMa).toBe(0);
    await expectDark(bench);
    await expectSound(bench);
  }
});

test.each(sample([PWM, ON_OFF], 2))('finds 1,024 of the %s', async (part) => {
  const { bridge } = await bridgeTo({ part, chips: 1024 });
  expect(await probe(bridge)).toMatchObject({ chips: 1024, problem: null });
});

test('finds a chain that was left in 256-bit mode, and so longer than can be measured', async () => {
  const { bench, chain } = await rig({ part: PWM, chips: 70 }, { registerBits: 256 });
  await light(chain, 0xaaaa);
  await chain.close({ keepLit: true });
  const bridge = await Bridge.open(await bench.open(), QUIET);
  expect(await probe(bridge)).toMatchObject({ family: 'pwm', chips: 70, problem: null });
  await expectDark(bench);
});

test.each([
  ['STP08DP05', 3, 'STP08DP05'],
  ['MBI5030', 2, 'MBI5030'],
  ['TLC5927', 1, ON_OFF],
])('takes %s × %i for the %s, and changes no gain', async (part, count, taken) => {
  const bench = await startBench({ board: { chain: [{ part, count }] } });
  const before = (await bench.snapshot()).gain;
  const { state } = await connect(await bench.open(), QUIET);
  expect(state).toMatchObject({ problem: null, settings: { part: taken, chips: count } });
  expect(await bench.snapshot()).toMatchObject({ gain: before, peakMa: 0, violations: [] });
});

test('gives the length of plain registers in bits, and lights none though OE is grounded', async () => {
  const board = { chain: [{ part: 'generic-8' }, { part: 'CAT4016' }], oe: 'grounded' };
  const { bench, bridge } = await bridgeTo({ board });
  expect(await probe(bridge)).toMatchObject({
    bits: 24,
    family: null,
    problem: { code: 'no-response' },
  });
  expect(await bench.snapshot()).toMatchObject({ peakMa: 0, violations: [] });
});

test('brings one of TI’s chips out of special mode, dark and with its gain', async () => {
  const { bench, chain } = await boardRig({ chain: [{ part: 'TLC5916', count: 2 }] });
  await chain.send({ name: 'enter-detection', word: 0 });
  await chain.probe();
  const { gain, peakMa, inDetectionMode } = await bench.snapshot();
  expect([...gain, peakMa, inDetectionMode]).toEqual([127 / 128, 127 / 128, 0, false]);
});

describe.each([PWM, ON_OFF])('on the %s, with nothing lit, it names', (part) => {
  test.each(
    sample(
      [
        [{ kind: 'clk-sdi-crossed' }, 2, { reason: 'clk-sdi-crossed' }],
        [{ kind: 'clk-sdi-crossed' }, 20, { reason: 'clk-sdi-crossed' }],
        [{ kind: 'sdo-inverted' }, 2, { reason: 'sdo-inverted' }],
        [{ kind: 'sdo-stuck', level: 1 }, 2, { code: 'sdo-stuck-high' }],
        [{ kind: 'broken-link', chip: 2 }, 2, { code: 'sdo-stuck-low' }],
        [{ kind: 'le-dead', chip: 2 }, 3, { message: expect.stringMatching(/^Chips 2 to 3: /) }],
      ],
      2,
      part === PWM ? 1 : 0,
    ),
  )('%j among %i chips', async (fault, chips, problem) => {
    const bench = await startBench({ part, chips, faults: [fault] });
    const chain = await connect(await bench.open(), { part, chips, ...QUIET });
    expect(chain.state.problem).toMatchObject(problem);
    expect((await chain.probe()).problem).toMatchObject(problem);
    expect((await bench.snapshot()).peakMa).toBe(0);
  });
});

test.each([0, 1])('names an OE that is not connected, and floats to %i', async (level) => {
  const { chain } = await rig({ part: ON_OFF, chips: 2, faults: [{ kind: 'oe-unwired', level }] });
  expect(chain.state.problem.message).toMatch(/OE is not connected/);
});

test('lights no STP1612PW05 as an MBI5030, whose R-EXT would give it 49 times the current', async () => {
  const { chain } = await boardRig(
    { chain: [{ part: 'MBI5030' }] },
    { real: { chain: [{ part: PWM }] } },
  );
  await expect(light(chain)).rejects.toThrow(/read as the STP1612PW05’s does/);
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
  test.each(
    sample(
      [
        [Infinity, part === PWM ? 20e6 : 30e6],
        [8e6, 5e6],
        [600e3, 250e3],
      ],
      2,
      part === PWM ? 1 : 0,
    ),
  )('offers, on a line good to %f Hz, %i Hz', async (maxClockHz, safeHz) => {
    const { chain } = await rig({ part, chips: 9, faults: [{ kind: 'line-limit', maxClockHz }] });
    const { rates, safeClockHz } = await chain.linkTest();
    expect(safeClockHz).toBe(safeHz);
    for (const { clockHz, errors } of rates) expect(errors > 0).toBe(clockHz > maxClockHz);
    await chain.configure({ clockHz: safeClockHz });
    expect(chain.state.problem).toBeNull();
  });
});
