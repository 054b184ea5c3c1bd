import { expect, test } from 'vitest';
import { flickerAt, isInferredShape, pwmPulses, pwmRates } from '../../src/lib/chips/pwm/epwm.ts';

const MODES = [0, 1, 2, 3] as const;

test.each([
  [0, 64, 10, 63],
  [1, 16, 40, 252],
  [2, 4, 160, 1008],
] as const)(
  'mode %d is %d pulses of %d ticks, %d apart, then the low bits',
  (mode, n, ticks, gap) => {
    expect(pwmPulses(10 * 64 + 5, 12, mode)).toEqual([
      ...Array.from({ length: n }, (_, slot) => ({ startTick: slot * gap, ticks })),
      { startTick: 4032, ticks: 5 },
    ]);
  },
);

test('plain PWM is one pulse, and zero is none', () => {
  expect(pwmPulses(645, 12, 3)).toEqual([{ startTick: 0, ticks: 645 }]);
  for (const mode of MODES) expect(pwmPulses(0, 16, mode)).toEqual([]);
});

test.each([12, 16] as const)('at %d bits the lit time is the count in every mode', (depth) => {
  for (const mode of MODES) {
    for (let count = 1; count < 2 ** depth; count += depth === 12 ? 23 : 331) {
      const pulses = pwmPulses(count, depth, mode);
      expect(pulses.reduce((sum, { ticks }) => sum + ticks, 0)).toBe(count);
    }
    const full = 2 ** depth - 1;
    expect(pwmPulses(full, depth, mode)).toEqual([{ startTick: 0, ticks: full }]);
  }
});

test('the refresh rate depends on depth alone, and the pulse rate on the mode too', () => {
  expect(pwmRates(10e6, 12, 3)).toEqual({ refreshHz: 2441.40625, pulseHz: 2441.40625 });
  expect(pwmRates(10e6, 16, 0)).toEqual({
    refreshHz: expect.closeTo(152.59),
    pulseHz: expect.closeTo(9775.17),
  });
});

test('only plain PWM and mode 0 at 12 bits have a documented shape', () => {
  expect(MODES.map((mode) => isInferredShape(12, mode))).toEqual([false, true, true, false]);
  expect(MODES.map((mode) => isInferredShape(16, mode))).toEqual([true, true, true, false]);
});

test('flicker fades with rate', () => {
  expect([15, 153, 2441, 9775].map(flickerAt)).toEqual(['eye', 'moving-eye', 'camera', 'none']);
});
