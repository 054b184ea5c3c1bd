import { describe, expect, test } from 'vitest';
import { changeBoard } from '../../src/lib/board/board.ts';
import { reportCsv } from '../../src/lib/diagnostics/reports/export.ts';
import { referenceRefusal } from '../../src/lib/diagnostics/reports/reference.ts';
import { boardRig, chainOf, REXT } from './rig.ts';
import { report, rgbLeds, scanOf } from './support.ts';

const plain = (part: string, count: number) => ({ chain: [{ part, count }], rextOhms: REXT[part] });
const NO_VOLTAGES = { ledSupplyV: null, forwardV: null };
/** A healthy red leaves 3 V on its pin, which reads as a short. */
const RGB = {
  ...plain('STP1612PW05', 2),
  leds: rgbLeds(10),
  ledSupplyV: 5,
  forwardV: { red: 2, green: 3, blue: 3.2 },
};
const colourless = (board) => ({
  ...board,
  leds: board.leds.map(({ chip, output }) => ({ chip, output })),
});

async function scan(board, { told = {}, sweepGain = false, ...options } = {}) {
  const { chain } = await boardRig(board, { told: { ...board, ...told }, ...options });
  return chain.scan({ sweepGain });
}

describe('a healthy RGB board on 5 V', () => {
  test('has untested reds, and no faulty LED even in a sweep', async () => {
    const result = await scan(RGB, { sweepGain: true });
    expect(result).toMatchObject({ faults: [], headline: '10 LEDs cannot be tested at this VLED' });
    expect(result.channels.slice(0, 3)).toEqual(['unknown', 'good', 'good']);
    expect(reportCsv(report(result))).not.toMatch(/hard fault/);
    expect(referenceRefusal(report(result))).toMatch(/Lower VLED/);
  });

  test('is a likely voltage problem, and no reference, where nothing was told', async () => {
    const result = await scan(RGB, { told: { ...colourless(RGB), ...NO_VOLTAGES } });
    expect(result.headline).toBe('Likely a voltage problem');
    expect(result.details[0]).toMatch(/every third output/);
    expect(referenceRefusal(report(result))).toMatch(/regular/);
  });

  test.each(['STP1612PW05', 'STP16DPS05'])(
    'passes with the resistor that is offered for an %s',
    async (part) => {
      const board = { ...RGB, ...plain(part, 2) };
      const [step] = (await scan(board)).steps;
      const red = Number(/add ([\d.]+)\sΩ/.exec(step)[1]);
      expect((await scan({ ...board, seriesOhms: { red } })).level).toBe('good');
    },
  );
});

test.each([
  ['too high for the reds', 'STP1612PW05', 5, /^Lower/],
  ['too low for the blues', 'STP16DPPS05', 2.8, /^Raise/],
  ['too low to show a short or light a blue', 'STP16DPS05', 2.2, /^Raise/],
])('the VLED that is advised cures one %s', async (_name, part, ledSupplyV, advice) => {
  const board = {
    ...RGB,
    ...plain(part, 2),
    forwardV: { red: 2.1, green: 2.8, blue: 3 },
    ledSupplyV,
  };
  const { bench, chain } = await boardRig(board);
  const { level, steps, testAtV } = await chain.scan();
  expect([level, steps[0]]).toEqual(['unknown', expect.stringMatching(advice)]);
  await bench.setElectrical({ ledSupplyV: testAtV });
  await chain.configure({ board: changeBoard(chain.state.board, { ledSupplyV: testAtV }) });
  expect((await chain.scan()).level).toBe('good');
  await bench.setFaults([{ kind: 'short', chip: 2, output: 0 }]);
  expect((await chain.scan()).faults).toMatchObject([{ x: 5, y: 0, colour: 'red' }]);
});

test.each([
  ['five outputs', 2, (at) => at % 16 < 5 && at !== 2],
  ['eight outputs', 3, (at) => at % 24 < 8],
  ['two chips', 6, (at) => at < 32],
])('reds that fail in blocks of %s are no reference', (_, chips, isRed) => {
  const letters = Array.from({ length: 16 * chips }, (_, at) => (isRed(at) ? 'f' : 'g'));
  const result = scanOf(letters.join(''));
  expect(result.headline).toMatch(/^Likely a voltage/);
  expect(referenceRefusal(report(result))).toMatch(/regular/);
});

test.each([
  ['OUT0 to OUT4', 2, (at) => at % 16 < 5],
  ['OUT4 to OUT15', 2, (at) => at % 16 >= 4],
  ['the first 64 of 96 outputs', 6, (at) => at < 64],
])('a board with LEDs on only %s can be the reference', (_, chips, isFitted) => {
  const letters = Array.from({ length: 16 * chips }, (_, at) => (isFitted(at) ? 'g' : 'f'));
  expect(referenceRefusal(report(scanOf(letters.join(''))))).toBeNull();
});

test('no resistor is offered that would drop so much as to hide a short', async () => {
  const { steps } = await scan({ ...plain('STP16DPS05', 1), ledSupplyV: 24, forwardV: 2 });
  expect(steps[0]).toMatch(/^Lower VLED[^Ω]*$/);
});

test('a supply that sags below the short threshold at a quarter load hides no short', async () => {
  const faults = [
    { kind: 'sagging-supply', ohms: 1.1 },
    { kind: 'short', chip: 2, output: 5 },
  ];
  const board = { ...plain('STP16DPPS05', 8), ledSupplyV: 3.3, forwardV: 1.8 };
  expect((await scan(board, { faults })).faults).toEqual([
    { chip: 2, output: 5, status: 'faulty' },
  ]);
});

test('one white among reds on a weak supply is a sag, which a supply limit cures', async () => {
  const faults = [
    { kind: 'sagging-supply', ohms: 1 },
    { kind: 'forward-voltage', chip: 2, output: 5, forwardV: 3 },
  ];
  const board = { ...plain('STP1612PW05', 2), ledSupplyV: 3.3, forwardV: 2 };
  const result = await scan(board, { faults, told: NO_VOLTAGES });
  expect(result).toMatchObject({ faults: [], findings: [{ code: 'supply-sag', chips: [2] }] });
  expect(result.steps.join()).toMatch(/supply limit/);
  const limited = await scan(board, { faults, told: { ...NO_VOLTAGES, supplyLimitMa: 200 } });
  expect(limited.level).toBe('good');
});

test('a board that passes at its own gain is not condemned by a sweep', async () => {
  const board = { ...plain('STP1612PW05', 1), ledSupplyV: 5, forwardV: 3 };
  const { level, details } = await scan(board, { told: NO_VOLTAGES, sweepGain: true });
  expect(level).toBe('good');
  expect(details.join()).toMatch(/shorted at a lower gain.*VLED was not given/);
});

test('starved blues are not told to lower VLED', async () => {
  const board = { ...RGB, ledSupplyV: 3.3, forwardV: { red: 2, green: 2, blue: 3.6 } };
  expect((await scan(board)).steps[0]).toMatch(/^Raise VLED/);
  expect((await scan(board, { told: NO_VOLTAGES })).steps.join()).toMatch(/dim.*raise VLED/);
});

test('a line that damages data at the set clock is not good', async () => {
  const faults = [{ kind: 'line-limit', maxClockHz: 3e6 }];
  const result = await scan(plain('STP1612PW05', 2), { faults });
  expect(result.verdict).toBe('unknown');
  expect([...result.details, ...result.steps].join()).toMatch(/link test/);
});

test.each(['reversed', 'to-ground'])('LEDs that are all %s are one wiring fault', async (kind) => {
  const result = await scan({ chain: chainOf('STP16DPS05') }, { faults: [{ kind }] });
  expect(result.headline).toBe('Likely a supply or wiring fault');
  expect(result.steps.join()).toMatch(/backwards or wired to GND/);
});
