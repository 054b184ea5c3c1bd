/** Sends pseudo-random data through the chain at speed, and reads it back slowly. */
import { lineCheck } from '../chips/line-check.ts';
import { checkClockHz } from '../chips/reading.ts';
import { topClockHzOf } from '../chain/safety.ts';
import type { Driver } from '../chain/driver.ts';
import type { Step } from '../chain/frame-queue.ts';
import type { LinkTestResult, RateResult, Task } from '../chain/types.ts';

const RATES_HZ = [0.1, 0.25, 0.5, 1, 2, 3, 5, 7.5, 10, 12, 15, 20, 30].map((mhz) => mhz * 1e6);
const BITS_A_RATE = 4096;

/** Nothing is latched, but a row that a picture had selected must not stay on meanwhile. */
export async function testRate(
  driver: Driver,
  step: Step,
  clockHz: number,
  leastBits: number,
): Promise<RateResult> {
  const readHz = Math.min(driver.checkHz, checkClockHz(clockHz));
  const { ops, read } = lineCheck(driver.reachBits, clockHz, readHz, leastBits);
  // A board that is held dark has no picture, and its line may spoil a blank.
  const dark = driver.blocked ? [] : driver.darken();
  const samples = await step('Link test', [...dark, ...driver.idle(), ...ops]);
  return { clockHz, ...read(samples) };
}

export async function linkTest(
  driver: Driver,
  step: Step,
  onProgress: Task['onProgress'],
): Promise<LinkTestResult> {
  const ratesHz = RATES_HZ.filter((hz) => hz <= topClockHzOf(driver.board));
  const rates: RateResult[] = [];
  for (const clockHz of ratesHz) {
    rates.push(await testRate(driver, step, clockHz, BITS_A_RATE));
    onProgress?.(rates.length / ratesHz.length);
  }
  const firstBad = rates.findIndex(({ errors }) => errors > 0);
  if (firstBad === 0) return { rates, safeClockHz: null };
  return { rates, safeClockHz: ratesHz.at(firstBad < 0 ? -1 : Math.max(0, firstBad - 2))! };
}
