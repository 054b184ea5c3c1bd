import { expect, test } from 'vitest';
import { scanPeakMa, scanWarnings } from '../../src/lib/diagnostics/advice.ts';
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

test('forward voltages are taken in either order', () => {
  const swapped = { ledSupplyV: 5, forwardMinV: 3.1, forwardMaxV: 2, seriesOhms: 0 };
  expect(scanWarnings(settings, swapped)[0].message).toContain('a 2 V LED leaves 3 V');
});

test('a scan draws what its largest group does, and is unknown without R-EXT', () => {
  expect(scanPeakMa(settings, { notFitted: [0, 31, 32] })).toBeCloseTo(30 * 20);
  expect(scanPeakMa({ ...settings, supplyLimitMa: 110 }, {})).toBeCloseTo(5 * 20);
  expect(scanPeakMa({ ...settings, supplyLimitMa: 10 }, {})).toBeNull();
  expect(scanPeakMa(defaultSettings(), {})).toBeNull();
});

test('a sweep goes up to the highest gain, which doubles the current', () => {
  const pwm = { ...defaultSettings(), rextOhms: 34_700 };
  expect(scanPeakMa(pwm, { sweepGain: true })! / scanPeakMa(pwm, {})!).toBeCloseTo(1.988 / 1.004);
});
