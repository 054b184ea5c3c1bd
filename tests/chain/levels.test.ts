import { describe, expect, test } from 'vitest';
import { PIN } from '../../src/lib/virtual/index.ts';
import {
  expectDark,
  expectShowing,
  flat,
  ON_OFF,
  PWM,
  randomPicture,
  rig,
  sample,
} from './support.ts';

describe('bit planes', () => {
  test.each(
    sample(
      [
        [3, 1e6, 0.5],
        [4, 5e6, 0.0003],
        [64, 100e3, 1],
        [64, 5e6, 0.9],
        [1024, 20e6, 1],
      ],
      5,
    ),
  )(
    'of %i chips at %i Hz, dimmed to %f, are as the state says',
    async (chips, clockHz, dimming) => {
      const found = await rig({ part: ON_OFF, chips }, { clockHz, dimming });
      const picture = randomPicture(chips, 5);
      await found.chain.show(picture);
      await expectShowing(found, picture);
      const { periodNs } = await found.bench.snapshot();
      const { refreshHz, bits } = found.chain.state.planes;
      if (bits === 1 && dimming === 1) expect(periodNs).toBeNull();
      else expect((periodNs * refreshHz) / 1e9).toBeCloseTo(1, 2);
    },
  );

  test('dimming to nothing is dark', async () => {
    const { bench, chain } = await rig({ part: ON_OFF, chips: 2 });
    await chain.show(flat(2, 0xffff));
    await chain.configure({ dimming: 0 });
    await expectDark(bench);
  });

  test('swap only between whole repeats, and OE never moves around one clock', async () => {
    const { bench, chain } = await rig({ part: ON_OFF, chips: 1 });
    const latched: number[] = [];
    bench.model.onLatch = (values) => latched.push(values.indexOf(1));
    await bench.startRecording();
    for (let output = 0; output < 6; output++) {
      await chain.show(flat(1, 0).fill(0xffff, output, output + 1));
      await bench.advance(1.7 * output);
    }
    const { levels } = await bench.stopRecording();
    for (let output = 0; output < 5; output++) {
      const planes = latched.filter((lit) => lit === output).length;
      expect(planes).toBeGreaterThan(0);
      expect(planes % chain.state.planes.bits).toBe(0);
    }
    const rises = [...levels].filter((now, at) => now & ~levels[at - 1] & PIN.CLK);
    expect(rises.some((now) => now & PIN.LE)).toBe(false);
    expect(rises.map((now) => (now & PIN.GATE ? 'H' : 'L')).join('')).not.toContain('HLH');
  });
});

describe('the STP1612PW05', () => {
  test('is lit for its count of ticks, at each depth and in each mode', async () => {
    const { bench, chain } = await rig({ part: PWM, chips: 2 });
    for (const [depth, mode] of [12, 16].flatMap((depth) =>
      [0, 1, 2, 3].map((mode) => [depth, mode]),
    )) {
      await chain.configure({ depth, config: { countingMode: mode, manualSync: mode % 2 === 0 } });
      const top = 2 ** depth - 1;
      const counts = [0, 1, 2, 63, 64, 65, top - 1, top, ...randomPicture(2, mode).subarray(8)];
      const wanted = counts.map((count) => count & top);
      await chain.show(wanted.map((count) => Math.round((count * 0xffff) / top)));
      const { duty } = await bench.snapshot();
      expect(
        [...duty].map((share) => share * 2 ** depth),
        `${depth} bits, mode ${mode}`,
      ).toEqual(wanted);
    }
  });

  test('gets each configuration bit per chip, and reads it back', async () => {
    const { bench, chain } = await rig({ part: PWM, chips: 3 }, { rextOhms: 34_700 });
    await chain.configure({
      depth: 16,
      config: { thermalShutdown: false },
      overrides: {
        2: { gainCode: 0xc0, countingMode: 0, manualSync: false },
        3: { gainCode: 0, countingMode: 2, thermalShutdown: true, pwclkTimeout: false },
      },
    });
    // Table 12: 15 register length, 13 depth, 12-11 mode, 10 sync, 9-2 gain, 1 shutdown, 0 time-out.
    const words = [0b0011_1110_1010_1100, 0b0010_0011_0000_0000, 0b0011_0100_0000_0011];
    const { configuration, ledMa } = await bench.snapshot();
    expect([...configuration]).toEqual(words);
    expect(chain.state.readBack).toEqual(words);
    expect(ledMa[16] / ledMa[0]).toBeCloseTo(1.25 / 1.004, 2);

    await chain.configure({ registerBits: 256 });
    const long = words.map((word) => word | 0x8000);
    expect([...(await bench.snapshot()).configuration]).toEqual(long);
    expect(chain.state.readBack).toEqual(long);
  });

  test('reports the real rates, which are never faster than asked', async () => {
    const { chain } = await rig({ part: PWM, chips: 1 }, { clockHz: 9e6, pwclkHz: 19e6 });
    expect(chain.state).toMatchObject({ clockHz: Math.floor(60e6 / 7), pwclkHz: 15e6 });
  });
});

test.each([PWM, ON_OFF])('with SDO unwired, a %s does all but read', async (part) => {
  const found = await rig({ part, chips: 3, faults: [{ kind: 'sdo-unwired' }] });
  expect(found.chain.state).toMatchObject({ problem: { code: 'sdo-unwired' }, readBack: null });
  const picture = randomPicture(3, 1);
  await found.chain.show(picture);
  await found.chain.configure({ depth: 16, registerBits: 256, dimming: part === PWM ? 1 : 0.5 });
  await expectShowing(found, picture);
  expect((await found.chain.scan()).verdict).toBe('unknown');
  await expectShowing(found, picture);
});
