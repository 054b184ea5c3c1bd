/**
 * Without PWCLK, a PWM chip's lit outputs stay on whatever is latched, and so pass every read. A
 * part whose outputs read as good while off would look the same, but for the time-out.
 */
import type { Chip } from '../../board/geometry.ts';
import type { Driver } from '../../chain/driver.ts';
import type { Step } from '../../chain/frame-queue.ts';
import type { HealthLog } from '../../chain/health-log.ts';
import type { Op } from '../../protocol/program.ts';

/** The time-out is about 1 s, and one wait may be no longer. */
const PAST_TIME_OUT: Op[] = Array(2).fill({ op: 'wait', ns: 750e6 });

/** By position: whether it was lit in one read, and whether it passed. */
export interface Sample {
  lit: Uint8Array;
  passes(position: number): boolean;
}

export class MayBeFrozen extends Error {}

/** Some of its outputs pass, and each that does passed with its load off too. */
export function seemsFrozen({ first, facts }: Chip, samples: readonly Sample[]): boolean {
  const positions = Array.from({ length: facts.outputs }, (_, output) => first + output);
  const asOff = positions
    .filter((at) => samples.some(({ lit, passes }) => lit[at] && passes(at)))
    .flatMap((at) => samples.filter(({ lit }) => !lit[at]).map(({ passes }) => passes(at)));
  return asOff.length > 0 && asOff.every(Boolean);
}

/** Runs a scan, and again after the time-out if it throws `MayBeFrozen`. Frozen chips then fail. */
export async function unlessFrozen<Result>(
  driver: Driver,
  step: Step,
  log: HealthLog,
  scan: (looksForFreeze: boolean) => Promise<Result>,
): Promise<Result> {
  const { wire, geometry } = driver;
  // A test with a current of its own takes no notice of what is lit.
  const canFreeze = wire.hasOwnPwm && !geometry.chips[0].facts.detection?.open;
  for (let hasWaited = false; ; hasWaited = true) {
    try {
      return await scan(canFreeze && !log.passesWhileOff);
    } catch (error) {
      if (!(error instanceof MayBeFrozen)) throw error;
    }
    if (hasWaited) log.passesWhileOff = true;
    else {
      const arm = driver.configure({ pwclkTimeout: true });
      await step('Scan', [...driver.darken(), ...arm, ...PAST_TIME_OUT]);
    }
  }
}
