import { describe, expect, test } from 'vitest';
import {
  decodeConfiguration,
  encodeConfiguration,
  POWER_ON_CONFIG,
} from '../../src/lib/chips/pwm/configuration.ts';
import { dropoutV, outputCurrentMa, rextOhmsFor } from '../../src/lib/chips/current.ts';
import { findPart } from '../../src/lib/chips/part-table.ts';
import { codeOfGain, gainOfCode } from '../../src/lib/chips/pwm/gain.ts';
import {
  channelOf,
  countToLevel,
  levelToCount,
  locate,
  packagePin,
  PARTS,
} from '../../src/lib/chips/parts.ts';

const ratio = (actual: number, expected: number) => Math.abs(actual / expected - 1);

describe('STP1612PW05 gain (section 13)', () => {
  test('the worked example: a gain of 1.25 is 1100 0000', () => {
    expect(codeOfGain(1.25)).toBe(0b1100_0000);
    expect(gainOfCode(0b1100_0000)).toBe(1.25);
  });

  test('every code meets the formula of its range, and is found again from its gain', () => {
    for (let d = 0; d < 128; d++) {
      expect((256 * gainOfCode(128 + d) - 128) / 3).toBe(d);
      expect((1024 * gainOfCode(d) - 128) / 3).toBe(d);
    }
    for (let code = 0; code < 256; code++) expect(codeOfGain(gainOfCode(code))).toBe(code);
  });

  test('runs from 1/8 to nearly 2, and powers on at 1', () => {
    expect([0x00, 0xff].map(gainOfCode)).toEqual([0.125, expect.closeTo(1.988, 3)]);
    expect(codeOfGain(1)).toBe(0b1010_1011);
  });
});

describe('STP1612PW05 configuration (table 12)', () => {
  const powerOn = { ...POWER_ON_CONFIG, depth: 12, registerBits: 16 } as const;
  const POWER_ON = 0b0_0_0_11_1_10101011_0_0;

  test('the defaults make the power-on word', () => {
    expect(encodeConfiguration(powerOn)).toBe(POWER_ON);
  });

  test.each([
    [{ registerBits: 256 }, 0x8000],
    [{ depth: 16 }, 0x2000],
    [{ countingMode: 1 }, 0x1000],
    [{ countingMode: 2 }, 0x0800],
    [{ manualSync: false }, 0x0400],
    [{ gainCode: 0b0101_0100 }, 0x03fc],
    [{ thermalShutdown: true }, 0x0002],
    [{ pwclkTimeout: false }, 0x0001],
  ] as const)('%o flips its own bits', (change, bits) => {
    expect(encodeConfiguration({ ...powerOn, ...change })).toBe(POWER_ON ^ bits);
    expect(decodeConfiguration(POWER_ON ^ bits)).toEqual({
      ...powerOn,
      ...change,
      overTemperature: false,
    });
  });

  test('the thermal flag is read and never written', () => {
    const read = decodeConfiguration(POWER_ON | 0x4000);
    expect(read.overTemperature).toBe(true);
    expect(encodeConfiguration(read)).toBe(POWER_ON);
  });
});

describe('current from R-EXT', () => {
  // prettier-ignore
  test.each([
    [3, 238_200], [5, 142_200], [10, 69_600], [20, 34_700], [30, 22_940], [50, 13_720],
    [60, 11_400], [80, 8630],
  ])('STP1612PW05 table 14: %d mA at %d Ω, within 2.5%%', (currentMa, ohms) => {
    expect(ratio(outputCurrentMa('STP1612PW05', ohms), currentMa)).toBeLessThan(0.025);
    expect(ratio(rextOhmsFor('STP1612PW05', currentMa), ohms)).toBeLessThan(0.025);
  });

  test('STP1612PW05 section 11: gain multiplies it', () => {
    expect(outputCurrentMa('STP1612PW05', 34_720, 0xc0)).toBeCloseTo(25, 6);
  });

  // prettier-ignore
  test.each([
    ['STP16DPS05', [976, 780, 652, 560, 488, 433, 389, 354, 325, 300, 278, 259, 241, 229],
      [20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85]],
    ['STP16DPPS05', [23_700, 11_730, 6930, 4090, 2025, 1000, 667, 497, 331],
      [1, 2, 3, 5, 10, 20, 30, 40, 60]],
  ] as const)('%s: its R-EXT table, both ways', (part, ohms, currentsMa) => {
    ohms.forEach((rextOhms, row) => {
      expect(outputCurrentMa(part, rextOhms)).toBeCloseTo(currentsMa[row], 6);
      expect(rextOhmsFor(part, currentsMa[row])).toBeCloseTo(rextOhms, 6);
    });
  });

  test.each([
    ['STP16DPS05', 3900, 4.25, 5.75],
    ['STP16DPS05', 970, 19, 21],
    ['STP16DPS05', 190, 96, 104],
    ['STP16DPPS05', 4000, 4.75, 5.25],
    ['STP16DPPS05', 497, 38, 42],
  ] as const)('%s table 7: %d Ω gives %d to %d mA', (part, ohms, minMa, maxMa) => {
    expect(outputCurrentMa(part, ohms)).toBeGreaterThan(minMa);
    expect(outputCurrentMa(part, ohms)).toBeLessThan(maxMa);
  });

  test.each([
    ['STP16DPS05', [3, 5, 10, 20, 50, 80], [22.66, 40.33, 80, 158.67, 406, 692]],
    ['STP16DPPS05', [3, 5, 10, 20, 40, 60], [37, 72, 163, 347, 726, 1110]],
    ['STP1612PW05', [3, 10, 20, 60], [300, 300, 1000, 1000]],
  ] as const)('%s: its drop-out at the worse supply', (part, currentsMa, millivolts) => {
    currentsMa.forEach((currentMa, row) => {
      expect(dropoutV(part, currentMa) * 1000).toBeCloseTo(millivolts[row]);
    });
  });
});

describe('parts', () => {
  test.each([
    ['STP1612PW05', 3, 60, 2.3],
    ['STP16DPS05', 5, 100, 2.4],
    ['STP16DPPS05', 3, 40, 2.6],
  ] as const)('%s is rated %d to %d mA, and sees a short at %d V', (part, min, max, shortV) => {
    expect(PARTS[part]).toMatchObject({
      minCurrentMa: min,
      maxCurrentMa: max,
      shortThresholdV: shortV,
    });
  });

  test('order codes name their part, and other names are refused', () => {
    expect(['STP1612PW05QTR', ' stp16dps05xttr', 'STP16DPPS05PTR'].map(findPart)).toEqual([
      'STP1612PW05',
      'STP16DPS05',
      'STP16DPPS05',
    ]);
    expect(findPart('TLC5940')).toBeUndefined();
  });

  test('outputs are pins 5 to 20, and channels count from chip 1', () => {
    expect([0, 15].map(packagePin)).toEqual([5, 20]);
    expect(channelOf(2, 5)).toBe(21);
    expect(locate(21)).toEqual({ chip: 2, output: 5 });
  });

  test('every 12-bit count survives the trip through a 16-bit level', () => {
    const counts = Array.from({ length: 4096 }, (_, count) => count);
    expect(counts.map((count) => levelToCount(countToLevel(count, 12), 12))).toEqual(counts);
    expect(countToLevel(4095, 12)).toBe(65_535);
  });
});
