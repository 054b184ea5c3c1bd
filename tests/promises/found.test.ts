/** Ways to break a promise that random runs have found, each in its smallest form. */
import { expect, test } from 'vitest';
import { boardRig, expectDark, light } from '../chain/support.ts';
import { entryOf } from './parts.ts';

const limited = (entry, more = {}) => ({ chain: [entry, entry], supplyLimitMa: 100, ...more });

test('a cut PWCLK cannot freeze a limited board for longer than the time-out', async () => {
  const options = { config: { pwclkTimeout: false } };
  const { bench, chain } = await boardRig(limited(entryOf('STP1612PW05', 20)), { options });
  expect(chain.state.warnings.join()).toMatch(/time-out stays on/);
  await light(chain);
  await bench.setFaults([{ kind: 'oe-unwired', level: 1 }]);
  await bench.idle(1050);
  await expectDark(bench);
  expect((await bench.snapshot()).configuration[0] & 1, 'the bit that disables it').toBe(0);
});

test('a break that feeds active-low chips with zeros keeps a limited board dark', async () => {
  const board = limited({ ...entryOf('74HC595', 20), activeLow: true });
  const { bench, chain } = await boardRig(board, { faults: [{ kind: 'broken-link', chip: 2 }] });
  const oneLed = new Uint16Array(16).fill(0xffff, 0, 1);
  await expect(chain.show(oneLed)).rejects.toThrow(/stuck low.*stays dark/);
  expect((await bench.snapshot()).peakAverageMa).toBeLessThan(100);
});

test('a check does not light TI’s gain code on a chip that has stopped taking keys', async () => {
  const { bench, chain } = await boardRig(limited(entryOf('TLC5917', 20)));
  await bench.setFaults([{ kind: 'no-detection', chip: 2 }]);
  await bench.clearPeak();
  await chain.checkHealth().catch(() => {});
  expect((await bench.snapshot()).peakMa).toBe(0);
});

test('a board that is past its rating is not flashed by a blank over a failed line', async () => {
  const { bench, chain } = await boardRig(
    limited({ ...entryOf('STP16CP05', 50), count: 4 }, { ledMaxMa: 20 }),
  );
  await bench.setFaults([{ kind: 'line-limit', maxClockHz: 5e4 }]);
  await chain.blackout();
  expect((await bench.snapshot()).peakMa).toBe(0);
});

test('what a failed line has latched with OE grounded goes out once it is mended', async () => {
  const board = limited({ ...entryOf('STP16CP05', 20), count: 4 }, { oe: 'grounded' });
  const { bench, chain, heartbeat } = await boardRig(board);
  await light(chain);
  await bench.setFaults([{ kind: 'line-limit', maxClockHz: 5e4 }]);
  await heartbeat();
  expect(chain.state.blocked.kind).toBe('chain');
  expect((await bench.snapshot()).averageMa).toBeGreaterThan(0);
  await bench.setFaults([]);
  await heartbeat();
  await expectDark(bench);
  expect(chain.state.blocked).toBeNull();
});

test('a PWM chain that a break has configured with zeros answers once it is mended', async () => {
  const unlimited = { supplyLimitMa: null };
  const { bench, chain } = await boardRig(limited(entryOf('STP1612PW05', 20), unlimited));
  await bench.setFaults([{ kind: 'broken-link', chip: 1 }]);
  await light(chain);
  expect((await chain.probe()).problem?.code).toBe('sdo-stuck-low');
  expect([...(await bench.snapshot()).configuration]).toEqual([0, 0]);
  await bench.setFaults([]);
  expect((await chain.probe()).problem).toBeNull();
});

test('a limited board stays dark while SDO is stuck', async () => {
  const { bench, chain } = await boardRig(limited(entryOf('STP16DP05', 20)));
  await bench.setFaults([{ kind: 'sdo-stuck', level: 0 }]);
  await chain.probe();
  await expect(light(chain)).rejects.toThrow('stays dark');
  expect((await bench.snapshot()).peakMa).toBe(0);
});

test('a slow PWCLK does not stretch the peaks of a limited picture', async () => {
  const options = { pwclkHz: 1e5, depth: 16, config: { countingMode: 3 } };
  const { bench, chain } = await boardRig(limited(entryOf('STP1612PW05', 20)), { options });
  await light(chain);
  await bench.idle(700);
  const { peakAverageMa, periodNs } = await bench.snapshot();
  expect(peakAverageMa).toBeLessThan(102);
  expect(periodNs).toBeLessThan(20e6);
});

test('TI’s gain code is not latched as a picture at a wrong length with OE stuck low', async () => {
  const board = limited(entryOf('TLC5917', 20));
  const real = { ...board, chain: board.chain.slice(1) };
  const { bench } = await boardRig(board, { real, faults: [{ kind: 'oe-stuck-low' }] });
  await expectDark(bench);
});

test('a chip that takes no configuration is not good, though it holds the one wanted', async () => {
  const { bench, chain } = await boardRig(limited(entryOf('STP1612PW05', 20)));
  await bench.setFaults([{ kind: 'config-stuck', chip: 2 }]);
  const { level, problem } = await chain.scan();
  expect(level).toBe('unknown');
  expect(problem.message).toMatch(/^Chip 2: the configuration read back differs/);
});

test('TI’s gain is trusted with the LEDs’ rating only while the chips answer', async () => {
  const board = { chain: [entryOf('TLC5917', 20)], ledMaxMa: 15 };
  const options = { config: { gainCode: 0 } };
  const unwired = await boardRig({ ...board, sdo: 'unwired' }, { options });
  await expect(light(unwired.chain)).rejects.toThrow('The gain cannot be proven');

  const { bench, chain } = await boardRig(board, { options });
  await bench.setFaults([{ kind: 'oe-stuck-low' }]);
  await bench.brownOut();
  await chain.configure({ config: { gainCode: 1 } });
  expect(chain.state.blocked.message).toMatch('OE is not connected or is tied low');
  expect((await bench.snapshot()).peakOutputMa).toBeLessThan(15);
});

test('a limit that cannot be checked says what it trusts', async () => {
  const { chain } = await boardRig(limited(entryOf('STP16CP05', 20), { sdo: 'unwired' }));
  expect(chain.state.warnings.join()).toMatch('trusts the wiring and the stated length');
});
