import { describe, expect, test } from 'vitest';
import { formatQuantity, parseQuantity, plural } from '../src/lib/units.ts';

describe('parseQuantity', () => {
  test.each([
    ['34.7k', 'Ω', 34_700],
    ['34k7', 'Ω', 34_700],
    ['34,7 kΩ', 'Ω', 34_700],
    ['34.7\u00a0K\u2126', 'Ω', 34_700],
    ['34 700 ohms', 'Ω', 34_700],
    ['470R', 'Ω', 470],
    ['4R7', 'Ω', 4.7],
    ['1M2', 'Ω', 1_200_000],
    ['5MHz', 'Hz', 5e6],
    ['5 mhz', 'Hz', 5e6],
    ['2.5e6', 'Hz', 2.5e6],
    ['20 mA', 'A', 0.02],
    ['20 MA', 'A', 0.02],
    ['0,020 A', 'A', 0.02],
    ['.5 W', 'W', 0.5],
    ['40ns', 's', 40e-9],
    ['10 us', 's', 10e-6],
    ['10 µs', 's', 10e-6],
  ])('%s in %s is %d', (text, unit, value) => {
    expect(parseQuantity(text, unit)).toBe(value);
  });

  test('a bare number is in the unit of its field, and a written unit wins', () => {
    expect(parseQuantity('20', 'A', 1e-3)).toBe(0.02);
    expect(parseQuantity('2 A', 'A', 1e-3)).toBe(2);
    expect(parseQuantity('500k', 'Hz', 1e6)).toBe(500_000);
  });

  test.each([
    ['', 'V'],
    ['k', 'Ω'],
    ['-5', 'V'],
    ['1.2.3', 'V'],
    ['5 V', 'A'],
    ['5R', 'Hz'],
    ['34.7k7', 'Ω'],
    ['1e999', 'Hz'],
    ['Infinity', 'Hz'],
    ['0x10', 'Ω'],
  ])('%j is no number of %s', (text, unit) => {
    expect(() => parseQuantity(text, unit)).toThrow(
      expect.objectContaining({ kind: 'input', message: expect.stringContaining('Write it like') }),
    );
  });

  test.each(['34,700', '1,500 kΩ'])('%s is ambiguous', (text) => {
    expect(() => parseQuantity(text, 'Ω')).toThrow('a decimal or a thousands comma');
  });
});

test.each([
  [0, 'A', '0 A'],
  [0.02, 'A', '20 mA'],
  [34_700, 'Ω', '34.7 kΩ'],
  [999_600, 'Hz', '1 MHz'],
  [-0.25, 'V', '-250 mV'],
  [40e-9, 's', '40 ns'],
  [1.2345e-6, 's', '1.23 µs'],
])('formatQuantity writes %d %s as %s', (value, unit, text) => {
  expect(formatQuantity(value, unit)).toBe(text);
});

test('plural', () => {
  expect([0, 1, 1024].map((count) => plural(count, 'chip'))).toEqual([
    '0 chips',
    '1 chip',
    '1,024 chips',
  ]);
});
