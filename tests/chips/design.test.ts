import { describe, expect, test } from 'vitest';
import {
  heatOf,
  logicCurrentMa,
  packagesOf,
  seriesResistor,
  standardRext,
} from '../../src/lib/chips/design.ts';
import { PART_NAMES, PARTS } from '../../src/lib/chips/parts.ts';

describe('a standard R-EXT', () => {
  test.each([
    ['STP1612PW05', 20, 36_000, 34_800],
    ['STP1612PW05', 10, 68_000, 69_800],
    ['STP1612PW05', 7.05, 100_000, 100_000],
    ['STP16DPS05', 20, 1000, 976],
    ['STP16DPS05', 35, 560, 562],
    ['STP16DPPS05', 20, 1000, 1000],
    ['STP16DPPS05', 3, 6800, 6980],
  ] as const)('%s at %d mA is %d Ω in E24 and %d Ω in E96', (part, wantedMa, e24, e96) => {
    expect(standardRext(part, wantedMa, 'E24').ohms).toBe(e24);
    expect(standardRext(part, wantedMa, 'E96').ohms).toBe(e96);
  });

  test('comes with the current that it really gives', () => {
    expect(standardRext('STP16DPS05', 34.5, 'E24')).toEqual({
      ohms: 560,
      currentMa: expect.closeTo(35),
    });
  });

  test.each(PART_NAMES)('never rounds the %s past its rating', (part) => {
    const { maxCurrentMa } = PARTS[part];
    for (const series of ['E24', 'E96'] as const) {
      const { currentMa } = standardRext(part, maxCurrentMa, series);
      expect(currentMa).toBeLessThanOrEqual(maxCurrentMa);
      expect(currentMa).toBeGreaterThan(maxCurrentMa * 0.9);
    }
  });
});

describe('the LED supply', () => {
  const red = { forwardMinV: 1.8, forwardMaxV: 2.2 };
  const rgb = { forwardMinV: 1.8, forwardMaxV: 3.4 };

  test('of 5 V needs a resistor on each red LED', () => {
    expect(seriesResistor('STP1612PW05', 20, { ...red, ledSupplyV: 5 })).toEqual({
      minOhms: expect.closeTo(45),
      maxOhms: expect.closeTo(90),
      ohms: 68,
      powerW: expect.closeTo(0.0272, 5),
      suitsEveryLed: true,
    });
  });

  test('of an RGB board needs one on the red LEDs alone', () => {
    expect(seriesResistor('STP1612PW05', 20, { ...rgb, ledSupplyV: 5 })).toMatchObject({
      ohms: 75,
      maxOhms: expect.closeTo(110),
      suitsEveryLed: false,
    });
  });

  test('needs none up to the top of the window', () => {
    expect(seriesResistor('STP1612PW05', 20, { ...red, ledSupplyV: 4.1 })).toBeNull();
  });
});

describe('heat and supply current', () => {
  test.each([
    ['STP1612PW05', 3, 11.5],
    ['STP1612PW05', 60, 15],
    ['STP16DPS05', 20, 7],
    ['STP16DPS05', 80, 14.5],
    ['STP16DPPS05', 20, 7.5],
    ['STP16DPPS05', 40, 9.5],
    ['STP16DPPS05', 3, 7.5],
  ] as const)('a %s at %d mA takes at most %d mA from VDD', (part, currentMa, iddMa) => {
    expect(logicCurrentMa(part, currentMa)).toBeCloseTo(iddMa);
  });

  test.each([
    ['SO-24', 42.7],
    ['TSSOP24', 55],
    ['TSSOP24-EP', 37.5],
    ['QSOP-24', 55],
    ['QFN-24', 55],
  ] as const)('%s warms by %d °C a watt', (name, perW) => {
    const part = name === 'QSOP-24' ? 'STP16DPS05' : 'STP1612PW05';
    expect(heatOf(part, name, 40, 2).junctionC).toBeCloseTo(40 + 2 * perW);
    expect(heatOf(part, name, 25, 0).maxDissipationW).toBeCloseTo(125 / perW);
  });

  test('each part has the packages of its order codes', () => {
    expect(packagesOf('STP1612PW05')).toEqual(['SO-24', 'TSSOP24', 'TSSOP24-EP', 'QFN-24']);
    expect(packagesOf('STP16DPPS05')).toEqual(['SO-24', 'TSSOP24', 'TSSOP24-EP', 'QSOP-24']);
  });
});
