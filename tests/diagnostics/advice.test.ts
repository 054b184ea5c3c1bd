import { expect, test } from 'vitest';
import { plainBoard } from '../../src/lib/board/board.ts';
import { scanPeakMa, scanWarnings } from '../../src/lib/diagnostics/advice.ts';
import { DRIVE } from './support.ts';

// STP16DPS05: 976 Ω sets 20 mA (table 10), which needs 159 mV (table 11). A pin at 2.4 V is a
// short, and one at 2.2 V is not (table 13).
const board = (facts = {}) => plainBoard('STP16DPS05', 2, { rextOhms: 976, ...facts });
const warnings = (ledSupplyV, forwardV, seriesOhms = 0) =>
  scanWarnings(board({ ledSupplyV, forwardV, seriesOhms }), DRIVE);

test.each([
  ['a red LED on 5 V', 5, 2, 0, ['false-short']],
  ['the same behind 75 Ω', 5, 2, 75, []],
  ['the same behind 150 Ω', 5, 2, 150, ['blind-to-shorts']],
  ['a white LED on 5 V', 5, 3.1, 0, []],
  ['a white LED on 3.1 V', 3.1, 3.1, 0, ['headroom']],
  ['a white LED on 3.3 V', 3.3, 3.1, 0, []],
  ['a supply below the short threshold', 2.3, null, 0, ['blind-to-shorts']],
  ['an unknown supply', null, 2, 0, []],
])('%s', (_name, ledSupplyV, forwardV, seriesOhms, codes) => {
  expect(warnings(ledSupplyV, forwardV, seriesOhms).map(({ code }) => code)).toEqual(codes);
});

test('a scan draws what its largest group does, and is unknown without R-EXT', () => {
  expect(scanPeakMa(board(), DRIVE, { notFitted: [0, 31, 32] })).toBeCloseTo(30 * 20);
  expect(scanPeakMa(board({ supplyLimitMa: 110 }), DRIVE)).toBeCloseTo(5 * 20);
  expect(scanPeakMa(board({ supplyLimitMa: 10 }), DRIVE)).toBeNull();
  expect(scanPeakMa(board({ rextOhms: null }), DRIVE)).toBeNull();
});

test('a sweep goes up to the highest gain, which doubles the current', () => {
  const pwm = plainBoard('STP1612PW05', 1, { rextOhms: 34_700 });
  const ratio = scanPeakMa(pwm, DRIVE, { sweepGain: true }) / scanPeakMa(pwm, DRIVE);
  expect(ratio).toBeCloseTo(1.988 / 1.004);
});
