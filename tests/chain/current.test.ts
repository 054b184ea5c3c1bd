// Ways in which a board could be led to draw too much. Every current is measured on the models.
import { describe, expect, test } from 'vitest';
import { codeOfGain } from '../../src/lib/index.ts';
import { boardRig, expectDark, light, ON_OFF, PWM, sample } from './support.ts';

const pwm = (count, more = {}) => ({ chain: [{ part: PWM, count }], rextOhms: 34_700, ...more });
const onOff = (count, more = {}) => ({ chain: [{ part: ON_OFF, count }], rextOhms: 976, ...more });
const line = (maxClockHz) => ({ kind: 'line-limit', maxClockHz });
const gain = (wanted) => ({ config: { gainCode: codeOfGain(wanted) } });
const NO_SDO = { kind: 'sdo-unwired' };

/** The limit was used, and at no time passed. */
async function expectAtLimit(bench, limitMa, leastShare = 0.8) {
  const { averageMa, peakAverageMa } = await bench.snapshot();
  expect(averageMa).toBeGreaterThan(leastShare * limitMa);
  expect(peakAverageMa).toBeLessThan(1.01 * limitMa);
}

describe('after a brown-out', () => {
  test.each([[[]], [[NO_SDO]]])(
    'a 16-bit picture does not wrap at 12 bits (%j)',
    async (faults) => {
      const board = pwm(4, { supplyLimitMa: 100 });
      const { bench, chain } = await boardRig(board, { faults, options: { depth: 16 } });
      await light(chain, 4000);
      await bench.brownOut();
      await light(chain, 4000);
      // 64 outputs of 20 mA at 4,000 parts in 65,536 are 78 mA.
      await expectAtLimit(bench, 80, 0.95);
    },
  );

  test('the next frame does not meet the power-on gain', async () => {
    const board = pwm(4, { rextOhms: 6800, ledSupplyV: 5 });
    const { bench, chain } = await boardRig(board, { options: gain(0.2) });
    await light(chain);
    await bench.brownOut();
    await light(chain);
    expect((await bench.snapshot()).peakOutputMa).toBeCloseTo(20.4, 0);
  });

  test('a still picture comes back, and the chip is named once', async () => {
    const { bench, chain, heartbeat } = await boardRig(pwm(3));
    await light(chain);
    await bench.brownOut(2);
    await heartbeat();
    expect(Math.min(...(await bench.snapshot()).duty)).toBeGreaterThan(0.99);
    expect(chain.state.warnings).toEqual([expect.stringMatching(/^Chip 2: .*brown-out/)]);
    expect(await chain.checkHealth()).toEqual({ hotChips: [], restoredChips: [2] });
    expect(chain.state.warnings).toEqual([]);
  });

  test('so does a picture that is latched only once', async () => {
    const { bench, chain, heartbeat } = await boardRig(onOff(64), { options: { clockHz: 100e3 } });
    await light(chain);
    await bench.brownOut();
    await heartbeat();
    expect(Math.min(...(await bench.snapshot()).duty)).toBe(1);
  });

  test('a dark board that zeros would light goes dark again', async () => {
    const board = { chain: [{ part: '74HC595', activeLow: true }], oe: 'grounded' };
    const { bench, heartbeat } = await boardRig(board);
    await bench.brownOut();
    expect((await bench.snapshot()).duty[0]).toBe(1);
    await heartbeat();
    await expectDark(bench);
  });

  test('TI’s gain is back within a refresh, and the limit allows for its loss', async () => {
    const board = { chain: [{ part: 'TLC5916', count: 2 }], rextOhms: 720, supplyLimitMa: 100 };
    const { bench, chain } = await boardRig(board, { options: { config: { gainCode: 0x03 } } });
    await light(chain);
    await bench.brownOut();
    await bench.advance(10);
    const snapshot = await bench.snapshot();
    expect([...snapshot.gain]).toEqual([0.5, 0.5]);
    expect(chain.state.currentMa / snapshot.averageMa).toBeCloseTo(1, 1);
    await bench.setFaults([{ kind: 'config-stuck' }]);
    await bench.brownOut();
    await expectAtLimit(bench, 100);
  });
});

describe('a fact about the board', () => {
  test('is kept though no gain makes it safe, and the board goes dark', async () => {
    const real = pwm(1, { rextOhms: 1000, ledSupplyV: 5 });
    const { bench, chain } = await boardRig(pwm(1, { rextOhms: null }), { real });
    await light(chain);
    await chain.configure({ rextOhms: 1000 });
    await expectDark(bench);
    expect(chain.state.settings.rextOhms).toBe(1000);
    expect(chain.state.blocked.hints[0]).toMatch(/R-EXT of 11\.7 kΩ or more/);
    for (const call of [light(chain), chain.scan(), chain.send({ name: 'detect', word: 0 })]) {
      await expect(call).rejects.toBe(chain.state.blocked);
    }
    await expectDark(bench);
  });

  test('blocks a board from the start, until the gain is safe', async () => {
    const { bench, chain } = await boardRig(pwm(1, { rextOhms: 10_000, ledSupplyV: 5 }));
    expect(chain.state.blocked.hints).toEqual(['Lower the gain to 0.863 or less.']);
    await chain.configure(gain(0.5));
    await light(chain);
    expect(chain.state.blocked).toBeNull();
    expect((await bench.snapshot()).peakOutputMa).toBeCloseTo(34.7, 0);
  });

  test('is kept even where the gain that comes with it is refused', async () => {
    const { chain } = await boardRig(pwm(1));
    const changes = { rextOhms: 20_000, config: { gainCode: 0xff } };
    await expect(chain.configure(changes)).rejects.toThrow(/69\.0 mA.*rated 60 mA/);
    expect(chain.state.settings).toMatchObject({ rextOhms: 20_000, config: { gainCode: 0xab } });
  });

  test('such as a grounded OE, which fixes TI’s gain, counts against the LEDs’ rating', async () => {
    const board = { chain: [{ part: 'TLC5916' }], rextOhms: 470, ledMaxMa: 25 };
    const { chain } = await boardRig(board, { options: { config: { gainCode: 0x03 } } });
    expect(chain.state.blocked).toBeNull();
    await chain.configure({ board: { ...board, oe: 'grounded' } });
    expect(chain.state.blocked.message).toMatch(/39\.9 mA, past the LEDs' steady rating/);
  });
});

describe('a line that damages data', () => {
  const boards = [pwm(4), onOff(4), onOff(4, { oe: 'grounded' })];
  const faults = [[line(3e6)], [line(5e5)], [line(5e4)], [line(5e5), NO_SDO]];

  const cases = boards.flatMap((board) => faults.map((each) => [board, each]));

  test.each(sample(cases, 3))(
    'lights nothing on connecting to %j with %j',
    async (board, faults) => {
      const { bench, chain } = await boardRig(board, { faults });
      expect((await bench.snapshot()).peakMa).toBe(0);
      const { problem, warnings } = chain.state;
      expect(`${problem?.message} ${warnings}`).toMatch(/damage|SDO is not wired/);
    },
  );

  test('keeps the board dark if no rate is clean', async () => {
    const { chain } = await boardRig(pwm(2), { faults: [line(5e4)] });
    await expect(light(chain)).rejects.toThrow(/line is unstable/);
  });

  test.each([
    [pwm, 3e6, 2e6],
    [pwm, 1e6, 1e5],
    [onOff, 3e6, 2e6],
  ])('is found before a frame that it would spoil (%#)', async (make, cleanHz, heldHz) => {
    const { bench, chain } = await boardRig(make(4, { supplyLimitMa: 50 }));
    await bench.setFaults([line(cleanHz)]);
    await light(chain, 1000);
    await light(chain);
    await expectAtLimit(bench, 50);
    expect(chain.state.clockHz).toBe(heldHz);
    expect(chain.state.warnings).toContainEqual(expect.stringMatching(/damages data at 5 MHz/));
  });

  test.each(['frame', 'heartbeat'])(
    'under a repeating picture is found by the next %s',
    async (by) => {
      const { bench, chain, heartbeat } = await boardRig(onOff(4, { supplyLimitMa: 30 }));
      await light(chain, 1000);
      await bench.setFaults([line(3e6)]);
      await (by === 'frame' ? light(chain, 1000) : heartbeat());
      await bench.clearPeak();
      await expectAtLimit(bench, 20);
    },
  );

  test.each(sample([1, 2, 3, 4, 5, 6, 7, 8], 8))(
    'from the middle of a scan raises no gain (seed %i)',
    async (seed) => {
      const board = pwm(2, { rextOhms: 11_800, supplyLimitMa: 1000, ledSupplyV: 4 });
      const { bench, chain } = await boardRig(board, { seed });
      const scan = await chain.scan({ onProgress: () => bench.setFaults([line(1e6)]) });
      expect(scan).toMatchObject({ verdict: 'unknown', problem: { code: 'unstable' } });
      expect((await bench.snapshot()).peakOutputMa).toBeCloseTo(59, 0);
    },
  );

  test.each([pwm(2), onOff(2, { oe: 'grounded' })])(
    'does not spoil a blackout of %j',
    async (board) => {
      const { bench, chain } = await boardRig(board);
      await light(chain);
      await bench.setFaults([line(5e5)]);
      await chain.blackout();
      await expectDark(bench);
    },
  );
});

describe('a configuration', () => {
  test('that does not read back keeps a limited board dark, with the chip named', async () => {
    const faults = [{ kind: 'config-stuck', chip: 3 }];
    const board = pwm(4, { supplyLimitMa: 400 });
    const { bench, chain } = await boardRig(board, { faults, options: gain(0.33) });
    await expect(light(chain)).rejects.toThrow(/^Chip 3: the configuration read back differs/);
    expect((await chain.scan()).problem.reason).toBe('configuration-lost');
    expect((await bench.snapshot()).peakMa).toBe(0);

    await bench.setFaults([]);
    await chain.probe();
    await light(chain);
    await expectAtLimit(bench, 400);
  });

  test('that cannot be read is limited as if it had not arrived', async () => {
    const faults = [NO_SDO, { kind: 'config-stuck' }];
    const options = { ...gain(0.33), depth: 16 };
    const { bench, chain } = await boardRig(pwm(4, { supplyLimitMa: 400 }), { faults, options });
    await light(chain);
    await expectAtLimit(bench, 400);
  });

  test('that cannot be read is not trusted to keep the rating', async () => {
    const board = pwm(1, { rextOhms: 6800, sdo: 'unwired' });
    const { chain } = await boardRig(board, { options: gain(0.2) });
    await expect(light(chain)).rejects.toThrow(/power-on gain gives 102\.5 mA/);
  });

  test('with a register length that was not measured uses the 16-bit one', async () => {
    const { bench, chain } = await boardRig(pwm(4, { supplyLimitMa: 50 }), {
      faults: [NO_SDO],
      switches: { longRegisterAt12Bit: 192 },
      options: { registerBits: 256 },
    });
    await light(chain);
    await expectAtLimit(bench, 50);
    expect(chain.state.warnings).toContainEqual(expect.stringContaining('could not be measured'));
  });
});

describe('the supply limit', () => {
  test.each([
    [ON_OFF, /OE is not connected or is tied low/],
    ['STP16CP05', /^$/],
  ])('holds on a %s whose OE is tied low unknown to it', async (part, said) => {
    const board = { chain: [{ part, count: 2 }], rextOhms: 1000, supplyLimitMa: 100 };
    const { bench, chain } = await boardRig(board, { faults: [{ kind: 'oe-stuck-low' }] });
    expect((await bench.snapshot()).peakMa).toBe(0);
    await light(chain);
    await expectAtLimit(bench, 100);
    expect(chain.state.problem?.message ?? '').toMatch(said);
  });

  test.each([pwm, onOff])(
    'holds with chips past the stated length, which stay dark',
    async (make) => {
      const { bench, chain } = await boardRig(make(2, { supplyLimitMa: 200 }), { real: make(5) });
      expect(chain.state.problem.message).toBe('Wrong length: the chain has 5 chips, not 2.');
      await light(chain);
      await expectAtLimit(bench, 200);
      expect(Math.max(...(await bench.snapshot()).duty.slice(32))).toBe(0);
    },
  );

  test('puts a board out whose LE has died under a picture', async () => {
    const { bench, chain, heartbeat } = await boardRig(onOff(3, { supplyLimitMa: 200 }));
    await light(chain);
    await bench.setFaults([{ kind: 'le-dead', chip: 2 }]);
    await heartbeat();
    await expectDark(bench);
    expect(chain.state.blocked.message).toMatch(/^Chips 2 to 3: data passes/);
  });
});

describe('heat', () => {
  const hot = { kind: 'heat', chip: 3, junctionC: 160 };

  test('is noticed under a still picture, and so is its end', async () => {
    const { bench, chain, heartbeat } = await boardRig(pwm(3));
    await light(chain);
    await bench.setFaults([hot]);
    await heartbeat();
    expect(chain.state.warnings).toEqual([expect.stringMatching(/^Chip 3: too hot/)]);
    await bench.setFaults([]);
    await heartbeat();
    expect(chain.state.warnings).toEqual([]);
  });

  test('is not ruled out for a chip that does not answer', async () => {
    const { bench, chain } = await boardRig(pwm(3));
    await bench.setFaults([hot, { kind: 'no-detection', chip: 3 }]);
    expect(await chain.checkHealth()).toMatchObject({ hotChips: [], unreadChips: [3] });
  });
});

test('frames where nothing is at stake are one program each, and read nothing', async () => {
  const { chain } = await boardRig(pwm(2));
  const samples = [];
  chain.bridge.onTraffic(({ result }) => samples.push(result.samples.length));
  for (const level of [1000, 2000, 3000]) await light(chain, level);
  expect(samples).toEqual([0, 0, 0]);
});
