import { onTestFinished } from 'vitest';
import { Bench, type InnerOptions } from '../../src/lib/virtual/bench.ts';
import { readBundledFirmware } from '../../src/lib/virtual/bundled-firmware.ts';
import type { AnyBenchOptions } from '../../src/lib/virtual/types.ts';

const firmware = await readBundledFirmware();

/**
 * A bench that closes with the test. It also gives `bench.model`, for `onLatch`. Idle time passes
 * only by `bench.advance()`, unless `followWallClock` is set, so the machine's speed changes nothing.
 */
export async function startBench(
  options: AnyBenchOptions & Omit<InnerOptions, 'firmware'>,
): Promise<Bench> {
  const bench = await Bench.start({ firmware, followWallClock: false, ...options });
  onTestFinished(() => bench.close());
  return bench;
}
