import { expect, test } from 'vitest';
import { allLitMa, scanWarnings } from '../../src/lib/chain/advice.ts';
import { defaultSettings } from '../../src/lib/chain/settings.ts';

// STP16DPS05: 976 Ω sets 20 mA (table 10), which needs 159 mV (table 11). A short is 2.4 V.
const settings = { ...defaultSettings('STP16DPS05', 2), rextOhms: 976 };
const warnings = (ledSupplyV: number | null, forwardV: number | null, seriesOhms = 0) =>
  scanWarnings(settings, { ledSupplyV, forwardMinV: forwardV, forwardMaxV: null, seriesOhms });

test.each([
  ['a red LED on 5 V', 5, 2, 0, ['false-short']],
  ['the same behind 100 Ω', 5, 2, 100, []],
  ['the same behind 150 Ω', 5, 2, 150, ['blind-to-shorts', 'headroom']],
  ['a white LED on 5 V', 5, 3.1, 0, []],
  ['a white LED on 3.2 V', 3.2, 3.1, 0, ['headroom']],
  ['a white LED on 3.3 V', 3.3, 3.1, 0, []],
  ['the very top of the window', 4.2, 2, 0, []],
  ['a supply below the short threshold', 2.3, null, 0, ['blind-to-shorts']],
  ['an unknown supply', null, 2, 0, []],
])('%s', (_name, ledSupplyV, forwardV, seriesOhms, codes) => {
  expect(warnings(ledSupplyV, forwardV, seriesOhms).map(({ code }) => code)).toEqual(codes);
});

test('a false short comes with its cures', () => {
  expect(warnings(5, 2)[0].message).toMatch(/leaves 3 V .* Lower VLED to 4\.2 V, or .* 91 Ω/);
});

test('the current counts fitted LEDs only, and is unknown without R-EXT', () => {
  expect(allLitMa(settings, [0, 31, 32])).toBeCloseTo(30 * 20);
  expect(allLitMa(defaultSettings(), [])).toBeNull();
});
