/** Boards on which a verdict or its advice could easily be false. */
import { expect, test } from 'vitest';
import { boardRig, light } from '../chain/support.ts';
import { entryOf } from './parts.ts';

const SHORT = { kind: 'short', chip: 1, output: 0 };
const CUT = { kind: 'oe-unwired', level: 1 };
const weak = { chain: [entryOf('STP16DPS05', 60)], ledSupplyV: 3, forwardV: 1.8 };

test.each([
  ['a limit that allows one LED', { supplyLimitMa: 100 }],
  ['one fitted LED', { notFitted: '1:1-15' }],
])('with %s, a sagging supply does not make a short good', async (_, more) => {
  const faults = [SHORT, { kind: 'sagging-supply', ohms: 11 }];
  const { chain } = await boardRig({ ...weak, ...more }, { faults });
  const { level, channels, details } = await chain.scan();
  expect([level, channels[0]]).toEqual(['warning', 'unknown']);
  expect(details.join()).toMatch('too few were lit together');
});

test('without R-EXT, a series resistor does not make a short good', async () => {
  const told = { chain: [{ part: 'STP16DPS05' }], ledSupplyV: 5, forwardV: 2.1, seriesOhms: 33 };
  const real = { ...told, chain: [entryOf('STP16DPS05', 81)] };
  const { chain } = await boardRig(told, { real, faults: [SHORT] });
  const { level, channels, steps } = await chain.scan();
  expect(level).not.toBe('good');
  expect(channels[0]).not.toBe('good');
  expect(steps.join()).toMatch('Give R-EXT');
});

test('without R-EXT, LEDs that a high current starves are not faulty', async () => {
  const told = { chain: [{ part: 'STP16DPS05' }], ledSupplyV: 3.9, forwardV: 3.2 };
  const { chain } = await boardRig(told, { real: { ...told, rextOhms: 202 } });
  const { readings, channels } = await chain.scan();
  expect([readings.statuses[0], channels[0]]).toEqual(['faulty', 'unknown']);
});

test('a short that its resistor hides at a high gain is no voltage problem', async () => {
  const board = { chain: [entryOf('STP1612PW05', 20)], ledSupplyV: 3.4, forwardV: 2 };
  const { chain } = await boardRig({ ...board, seriesOhms: 33 }, { faults: [SHORT] });
  const { headline, steps } = await chain.scan({ sweepGain: true });
  expect(headline).toBe('1 faulty LED');
  expect(steps.join()).not.toMatch('Lower it');
});

test.each([
  [{ chain: [entryOf('TLC5917', 50)], supplyLimitMa: 100 }, { gainCode: 0 }],
  [{ chain: [entryOf('TLC5927', 20)], supplyLimitMa: 50, ledSupplyV: 3.6, forwardV: 2.1 }, {}],
])('the supply limit that is advised lets a scan rule out shorts: %#', async (board, config) => {
  const { chain } = await boardRig(board, { options: { config } });
  const [, limitMa] = (await chain.scan()).steps[0].match(/raise its limit to (\d+) mA/);
  await chain.configure({ supplyLimitMa: Number(limitMa) });
  expect((await chain.scan()).level).toBe('good');
});

const pwm = {
  chain: [{ ...entryOf('STP1612PW05', 20), count: 2 }],
  ledSupplyV: 3.6,
  forwardV: 2.1,
};

test.each([true, false])(
  'outputs that a cut PWCLK has frozen on do not pass, with the time-out %s',
  async (pwclkTimeout) => {
    const { bench, chain } = await boardRig(pwm, { options: { config: { pwclkTimeout } } });
    await light(chain);
    await bench.setFaults([CUT]);
    const { channels, steps } = await chain.scan();
    expect(channels).not.toContain('good');
    expect(steps.join()).toMatch('PWCLK');
  },
);

test('PWM chips that call an output good while it is off wait for the time-out only once', async () => {
  const { bench, chain } = await boardRig(pwm, { switches: { offPwmOutputReads: 1 } });
  expect((await chain.scan()).level).toBe('good');
  await bench.setFaults([SHORT]);
  const beganNs = bench.timeNs;
  expect((await chain.scan()).faults).toMatchObject([{ chip: 1, output: 0 }]);
  expect(bench.timeNs - beganNs).toBeLessThan(1e9);
});

/** Plants faults once this share of the scan is done. */
function scanWith({ bench, chain }, share: number, faults) {
  return chain.scan({ onProgress: (done) => done >= share && void bench.setFaults(faults) });
}

test('a PWCLK that is cut between two groups condemns no LED', async () => {
  const result = await scanWith(await boardRig({ ...pwm, supplyLimitMa: 350 }), 0.5, [CUT]);
  expect(result).toMatchObject({ level: 'unknown', faults: [] });
  expect(result.steps.join()).toMatch('PWCLK');
});

test.each([
  [1, 0],
  [2, 1],
])(
  'chip %i is named if it shuts down during a scan, where off reads as %i',
  async (chip, offPwmOutputReads) => {
    const rig = await boardRig({ ...pwm, supplyLimitMa: 170 }, { switches: { offPwmOutputReads } });
    const { channels, findings } = await scanWith(rig, 0.25, [
      { kind: 'heat', chip, junctionC: 175 },
    ]);
    expect(channels.slice(16 * chip - 16, 16 * chip)).not.toContain('good');
    expect(findings).toMatchObject([{ code: 'hot', chips: [chip] }]);
  },
);

test('an LE that dies after a scan’s last read is not passed', async () => {
  const result = await scanWith(await boardRig(pwm), 1, [{ kind: 'le-dead', chip: 2 }]);
  expect(result).toMatchObject({ level: 'unknown', problem: { code: 'no-response' } });
});

test('a brown-out outlasts a scan that is cancelled', async () => {
  const { bench, chain } = await boardRig({ ...pwm, supplyLimitMa: 170 });
  await bench.brownOut(2);
  const stop = new AbortController();
  await expect(
    chain.scan({ signal: stop.signal, onProgress: () => stop.abort() }),
  ).rejects.toThrow();
  expect((await chain.scan()).findings).toMatchObject([{ code: 'restored', chips: [2] }]);
});

test('LEDs that only their load keeps under the short threshold are no loose wire', async () => {
  const told = { chain: [{ ...entryOf('STP16DPS05', 20), count: 4 }] };
  const real = { ...told, ledSupplyV: 4.55, forwardV: 2.1 };
  const faults = [
    { kind: 'sagging-supply', ohms: 1 },
    { kind: 'open', chip: 2, output: 3 },
  ];
  const { chain } = await boardRig(told, { real, faults });
  expect((await chain.scan()).faults).toMatchObject([{ chip: 2, output: 3 }]);
});
