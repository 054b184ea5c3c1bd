import { expect, test } from 'vitest';
import { parseBoard, plainBoard } from '../../src/lib/board/board.ts';
import { boardGainScheme } from '../../src/lib/chain/safety.ts';
import { defaultDrive } from '../../src/lib/chain/settings.ts';
import { currentsOf } from '../../src/lib/ui/gain/currents.ts';
import { codeForGain, withChipConfig } from '../../src/lib/ui/gain/edits.ts';
import { hottestChipOf, supplyRangeOf } from '../../src/lib/ui/gain/supply-design.ts';
import { chipList } from '../../src/lib/ui/gain/words.ts';

const drive = { ...defaultDrive(), overrides: { 2: { gainCode: 0x10 } } };
const driven = (board) => ({ board, drive: defaultDrive(board) });

test('a gain that no code gives is refused, not clamped', () => {
  const code = (gain) => codeForGain(boardGainScheme(plainBoard('STP1612PW05', 1)), gain);
  expect([0.125, 1.25, 1.988].map(code)).toEqual([0x00, 0xc0, 0xff]);
  for (const gain of [0, 0.1, 2.5]) expect(() => code(gain)).toThrow('0.125 to 1.988');
});

test('a change goes to the picked chips, or else to the chain', () => {
  expect(withChipConfig(drive, [2, 3], { manualSync: false })).toEqual({
    overrides: { 2: { gainCode: 0x10, manualSync: false }, 3: { manualSync: false } },
  });
  expect(withChipConfig(drive, [], { gainCode: 1 })).toEqual({
    config: { ...drive.config, gainCode: 1 },
  });
});

test('a row register needs no current, and the row peak counts fitted LEDs alone', () => {
  const board = parseBoard({
    chain: [{ part: 'generic-8' }, { part: 'STP16DPS05', rextOhms: 976 }],
    rows: { lines: ['1:0', '1:1'], select: ['10', '01'], off: '00' },
    notFitted: '1:2-7,2:15,2:0-4@1',
  });
  const { mostMa, rowPeakMa, averageMa } = currentsOf(board, defaultDrive(board));
  expect([mostMa, rowPeakMa].map(Math.round)).toEqual([20, 300]);
  // 25 LEDs, each lit for a little under half the time.
  expect(averageMa).toBeLessThanOrEqual(250);
  expect(averageMa).toBeGreaterThan(200);
});

test('only the colour that would read as shorted gets a resistor', () => {
  const leds = ['red', 'blue'].map((colour, output) => ({ chip: 1, output, colour }));
  const facts = { rextOhms: 976, ledSupplyV: 5, forwardV: { red: 2, blue: 3.2 }, leds };
  const { cures } = supplyRangeOf(driven(plainBoard('STP16DPS05', 1, facts)));
  expect(cures.map(({ colour }) => colour)).toEqual(['red']);
  const seriesOhms = { red: cures[0].resistor.ohms };
  const cured = supplyRangeOf(driven(plainBoard('STP16DPS05', 1, { ...facts, seriesOhms })));
  expect(cured.cures).toEqual([]);
  expect(cured.minV).toBeLessThan(5);
});

test.each([
  ['STP1612PW05', 2.2 + 1, 1.8 + 2.3],
  ['STP16DPS05', 2.2 + 0.159, 1.8 + 2.2],
  ['STP16DPPS05', 2.2 + 0.347, 1.8 + 2.3],
] as const)(
  'the supply of a %s lies between drop-out and the short threshold',
  (part, minV, clearV) => {
    const board = plainBoard(part, 1, { currentMa: 20, forwardV: { min: 1.8, max: 2.2 } });
    const range = supplyRangeOf(driven(board));
    // The current's tolerance moves each end a little way inwards.
    for (const inwardsV of [range.minV - minV, clearV - range.clearV]) {
      expect(inwardsV).toBeGreaterThanOrEqual(0);
      expect(inwardsV).toBeLessThan(0.1);
    }
    expect(range.ratedV).toBe(20);
  },
);

test('duty scales the outputs’ heat and not the logic’s', () => {
  const facts = { currentMa: 60, ledSupplyV: 3.5, forwardV: 2, logicSupplyV: 5 };
  const powerW = (duty) => hottestChipOf(driven(plainBoard('STP1612PW05', 1, facts)), duty).powerW;
  expect([1, 0.25].map(powerW)).toEqual([expect.closeTo(1.515, 6), expect.closeTo(0.435, 6)]);
});

test('a scanned chip is as hot as a static one, since one row is always on', () => {
  const facts = { currentMa: 10, ledSupplyV: 5, forwardV: 2 };
  const rows = { lines: ['GP7'], select: ['0', '1'], off: null };
  for (const more of [{}, { rows }]) {
    const board = plainBoard('generic-8', 2, { ...facts, ...more });
    expect(hottestChipOf(driven(board), 1).powerW).toBeCloseTo(8 * 3 * 0.01);
  }
});

test('chips are listed in runs', () => {
  expect([[4], [1, 2, 3, 7]].map(chipList)).toEqual(['Chip 4', 'Chips 1–3, 7']);
  expect(chipList([1, 3, 5, 7, 9, 11, 13, 14])).toBe('Chips 1, 3, 5, 7, 9, 11 and 2 more');
});
