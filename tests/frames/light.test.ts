/** The light and current of planned frames, through the firmware and measured on the models. */
import { describe, expect, test } from 'vitest';
import { decodedRows, directRows, gpioLines, ROW_CASES } from '../../bench/row-boards.ts';
import { SCANNED_BOARDS, STATIC_BOARDS } from './boards.ts';
import { expectLight, FULL, noise, plan, playOn } from './support.ts';

const ALL_BOARDS = Object.entries({ ...STATIC_BOARDS, ...SCANNED_BOARDS });
const OWN_PWM = { bits: 12, duty: 4095 / 4096 };

function expectRowsSafe(seen) {
  expect(seen.mostRowsOn).toBeLessThanOrEqual(1);
  expect(seen.mostRowsLit).toBeLessThanOrEqual(1);
  expect(seen.longestRowLitNs).toBeLessThan(10e6);
}

test.each(ROW_CASES)('$name reaches its depth, refresh and light', async ({ board, target }) => {
  const { show, frames, channels, rows, bits, fitted } = await playOn(board);
  const levels = noise(channels);
  const { seen, drawing } = await show(levels);
  expect(frames.plan.bits).toBeGreaterThanOrEqual(target.bits);
  expect(1e9 / seen.periodNs).toBeGreaterThanOrEqual(target.refreshHz);
  expect(1e9 / seen.periodNs / frames.plan.refreshHz).toBeCloseTo(1, 2);
  const duty = seen.duty[levels.indexOf(FULL)];
  expect(duty * rows).toBeGreaterThanOrEqual(target.share);
  expect(duty / frames.plan.duty).toBeCloseTo(1, 2);
  expectLight(seen.duty, levels, fitted, { ...frames.plan, duty });
  expect(seen.averageMa / drawing.currentMa).toBeCloseTo(1, 1);

  // A diagonal shows ghosts, and a lone LED lets its chip sleep between planes.
  const lone = new Uint16Array(channels);
  for (let row = 0; row < rows; row++) lone[row * bits + row] = ((21.05 + row / 9) / 63) * FULL;
  const diagonal = await show(lone);
  expectLight(diagonal.seen.duty, lone, fitted, { ...frames.plan, duty });
  expectRowsSafe(diagonal.seen);
});

test.each(ALL_BOARDS)('%s: levels arrive, and zeros are dark', async (_, file) => {
  const { show, frames, channels, fitted } = await playOn(file);
  const levels = noise(channels, 2);
  const brightest = fitted.indexOf(1);
  levels[brightest] = FULL;
  const { seen } = await show(levels);
  const duty = seen.duty[brightest];
  const expected = frames.plan ?? OWN_PWM;
  expect(duty / expected.duty).toBeCloseTo(1, 2);
  expectLight(seen.duty, levels, fitted, { ...expected, duty });
  const dark = await show(new Uint16Array(channels));
  expect(dark.seen.averageMa).toBe(0);
  expectRowsSafe(dark.seen);
});

test.each(['plain chain', 'no off code, OE grounded'])(
  '%s: dimming scales the light',
  async (name) => {
    const file = { ...STATIC_BOARDS, ...SCANNED_BOARDS }[name];
    const full = plan(file).frames.plan.duty;
    for (const dimming of [0.6, 0.03]) {
      const { show, channels } = await playOn(file, { drive: { dimming } });
      const { seen } = await show(new Uint16Array(channels).fill(FULL));
      expect(seen.duty.at(-1) / (full * dimming)).toBeCloseTo(1, 1);
    }
  },
);

describe('the supply limit', () => {
  const SOME = /^(plain|mixed chain,|own PWM(, direct)?$|decoder|pins and)/;
  test.each(ALL_BOARDS.filter(([name]) => process.env.LONG || SOME.test(name)))(
    '%s: holds for each row, with OE stuck low too',
    async (_, file) => {
      const limitMa = 30;
      const { show, bench, channels, bits, rows, family } = await playOn({
        ...file,
        supplyLimitMa: limitMa,
      });
      const pictures = [noise(channels, 3), new Uint16Array(channels).fill(FULL, 0, bits)];
      const rowPeakMa = ({ duty, ledMa }) => {
        const rowsMa = new Float64Array(rows);
        duty.forEach((share, at) => (rowsMa[Math.floor(at / bits)] += share * ledMa[at] * rows));
        return Math.max(...rowsMa);
      };
      for (const levels of pictures) {
        const { seen, drawing } = await show(levels);
        expect(rowPeakMa(seen)).toBeGreaterThan(0.7 * limitMa);
        expect(rowPeakMa(seen) / drawing.rowPeakMa).toBeCloseTo(1, 1);
      }
      if (family !== 'pwm') await bench.setFaults([{ kind: 'oe-stuck-low' }]);
      // The planner is given nominal currents here, and the models' differ by up to 3%.
      for (const levels of pictures) {
        expect(rowPeakMa((await show(levels)).seen)).toBeLessThan(1.03 * limitMa);
      }
    },
  );

  test.each([0, FULL])(
    'holds after a brown-out of active-low chips, with one LED at %d',
    async (level) => {
      const chain = [{ part: '74HC595', count: 64, activeLow: true, currentMa: 5 }];
      const file = { chain, oe: 'grounded', supplyLimitMa: 100 };
      const { show, bench, channels } = await playOn(file, { drive: { clockHz: 100_000 } });
      await show(new Uint16Array(channels).with(0, level));
      await bench.brownOut();
      await bench.advance(60);
      expect((await bench.snapshot()).averageMa).toBeLessThan(6);
    },
  );

  test('holds on a long chain, where a load outlasts the short planes', async () => {
    const file = { chain: [{ part: 'STP16DP05', count: 64 }], rextOhms: 976, supplyLimitMa: 1000 };
    const { show, channels } = await playOn(file, {
      model: { faults: [{ kind: 'oe-stuck-low' }] },
    });
    const { seen, drawing } = await show(noise(channels));
    expect(seen.averageMa).toBeLessThan(1030);
    expect(drawing.currentMa).toBeGreaterThan(600);
    expect(drawing.plan.bits).toBeGreaterThanOrEqual(4);
  });
});

test('a picture that the limit makes flicker, or puts out, says so', () => {
  const white = new Uint16Array(4096).fill(FULL);
  const drawAt = (supplyLimitMa) =>
    plan({
      ...STATIC_BOARDS['plain chain'],
      chain: [{ part: 'STP16DP05', count: 256 }],
      supplyLimitMa,
    }).frames.draw(white);
  expect(drawAt(20_000).warning).toBeNull();
  expect(drawAt(1000).warning).toMatch(/flicker. Raise CLK/);
  expect(drawAt(100)).toMatchObject({
    currentMa: 0,
    warning: expect.stringMatching(/dark.*limit/),
  });
});

test('a switch that outlasts the dead time ghosts, and a longer dead time cures it', async () => {
  const ghostAt = async (deadTimeUs) => {
    const file = { ...ROW_CASES[2].board, rows: { ...directRows(gpioLines(2)), deadTimeUs } };
    const { show } = await playOn(file, { model: { rowTurnOffUs: 40 } });
    return (await show(new Uint16Array(64).fill(FULL, 32))).seen.duty[0];
  };
  expect(await ghostAt(10)).toBeGreaterThan(0);
  expect(await ghostAt(40)).toBe(0);
});

test('an unswitched LED is lit in one turn only', async () => {
  const leds = [
    { chip: 1, output: 0, row: 2 },
    { chip: 1, output: 1, unswitched: true },
  ];
  const { show, channels } = await playOn({ ...ROW_CASES[2].board, leds });
  const { duty } = (await show(new Uint16Array(channels).fill(FULL))).seen;
  expect(duty[1] / duty[32]).toBeCloseTo(1, 2);
});

test.each(['plain chain', 'own PWM'])(
  '%s: chips past the stated length stay dark',
  async (name) => {
    const file = STATIC_BOARDS[name];
    const board = { ...file, chain: [{ ...file.chain[0], count: 5 }] };
    const { show, channels } = await playOn(file, { proven: { reachBits: 80 }, model: { board } });
    const { duty } = (await show(new Uint16Array(channels).fill(FULL))).seen;
    expect([...duty].map((share) => share > 0)).toEqual(
      [...duty.keys()].map((at) => at < channels),
    );
  },
);

test('rows that would stay on too long are refused, with the cure', () => {
  const { frames, channels } = plan(ROW_CASES[3].board, { depth: 16, pwclkHz: 5e6 });
  expect(frames.refusal).toMatchObject({
    kind: 'unsafe',
    hints: expect.arrayContaining(['Use 12 bits.']),
  });
  expect(() => frames.draw(new Uint16Array(channels))).toThrow(/13.*ms/);
  const slow = { ...ROW_CASES[1].board, chain: [{ part: 'STP16DP05', count: 64 }] };
  expect(plan(slow, { clockHz: 1e5 }).frames.refusal.hints[0]).toMatch(/Raise CLK/);
});

test.runIf(process.env.LONG).each([
  ['STP16DP05', {}],
  ['STP16DP05', { oe: 'grounded', supplyLimitMa: 5000 }],
  ['STP1612PW05', { rextOhms: 34_700 }],
])('the bridge takes 32 rows of 32 × %s, %o', async (part, more) => {
  const rows = decodedRows(gpioLines(6), true);
  const file = { chain: [{ part, count: 32 }], rextOhms: 1000, rows, ...more };
  const { bridge, frames, channels } = await playOn(file, { drive: { clockHz: 20e6 } });
  await expect(bridge.play(frames.draw(noise(channels)).ops)).resolves.toBeDefined();
});
