/** Sends pseudo-random data through the chain at speed, and reads it back slowly. */
import { OUTPUTS_OFF } from '../chips/on-off/wire.ts';
import { command } from '../chips/pwm/wire.ts';
import { checkClockHz, randomWords } from '../chips/reading.ts';
import type { Op } from '../protocol/program.ts';
import type { Driver } from '../chain/driver.ts';
import type { Step } from '../chain/frame-queue.ts';
import type { LinkTestResult, RateResult, Task } from '../chain/types.ts';

const RATES_HZ = [0.1, 0.25, 0.5, 1, 2, 3, 5, 7.5, 10, 12, 15, 20, 30].map((mhz) => mhz * 1e6);
/** The STP1612PW05 asks for 20 ns pulses, and 30 MHz gives 16.7. */
const TOP_HZ = { pwm: 20e6, 'on-off': 30e6 };
const WORDS_A_RATE = 256;

/** The chain holds one word a chip, so a short one is filled and read many times. */
export async function testRate(
  driver: Driver,
  step: Step,
  clockHz: number,
  leastWords: number,
): Promise<RateResult> {
  const { chips } = driver.settings;
  const bursts = Math.ceil(leastWords / chips);
  const words = randomWords(bursts * chips, clockHz);
  const slow: Op = { op: 'clock', hz: checkClockHz(clockHz) };
  const ops: Op[] = [slow, driver.family === 'pwm' ? command('reset-register') : OUTPUTS_OFF];
  for (let at = 0; at < words.length; at += chips) {
    ops.push({ op: 'clock', hz: clockHz }, { op: 'shift', words: words.subarray(at, at + chips) });
    ops.push(slow, { op: 'fill', level: 0, count: chips, capture: true });
  }
  const samples = await step('Link test', ops);
  const isWrong = (sample: number, at: number): boolean =>
    sample !== ((words[at >> 4] >> (15 - (at & 15))) & 1);
  return { clockHz, bits: samples.length, errors: samples.filter(isWrong).length };
}

export async function linkTest(
  driver: Driver,
  step: Step,
  onProgress: Task['onProgress'],
): Promise<LinkTestResult> {
  const ratesHz = RATES_HZ.filter((hz) => hz <= TOP_HZ[driver.family]);
  const rates: RateResult[] = [];
  for (const clockHz of ratesHz) {
    rates.push(await testRate(driver, step, clockHz, WORDS_A_RATE));
    onProgress?.(rates.length / ratesHz.length);
  }
  const firstBad = rates.findIndex(({ errors }) => errors > 0);
  if (firstBad === 0) return { rates, safeClockHz: null };
  return { rates, safeClockHz: ratesHz.at(firstBad < 0 ? -1 : Math.max(0, firstBad - 2))! };
}
