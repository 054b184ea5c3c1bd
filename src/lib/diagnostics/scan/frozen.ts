/**
 * Without PWCLK, a PWM chip's lit outputs stay on whatever is latched, and so pass every read. A
 * part whose outputs read as good while off would look the same, but for the time-out.
 */
import type { Chip } from '../../board/geometry.ts';
import type { Driver } from '../../chain/driver.ts';
import type { Read } from '../../chips/detector.ts';
import { STOP_PWCLK } from '../../chips/identify.ts';
import type { Op } from '../../protocol/program.ts';

/** The time-out is about 1 s, and one wait may be no longer. */
const PAST_TIME_OUT: Op[] = Array(2).fill({ op: 'wait', ns: 750e6 });

/** A test with a current of its own takes no notice of what is lit. */
export function canFreeze({ wire, geometry }: Driver): boolean {
  return wire.hasOwnPwm && !geometry.chips[0].facts.detection?.open;
}

/** Some of its outputs pass, and each that does passed with its load off too. */
export function seemsFrozen({ first, facts }: Chip, reads: readonly Read[]): boolean {
  const positions = Array.from({ length: facts.outputs }, (_, output) => first + output);
  const asOff = positions
    .filter((at) => reads.some(({ lit, passed }) => lit[at] && passed[at]))
    .flatMap((at) => reads.filter(({ lit }) => !lit[at]).map(({ passed }) => passed[at]));
  return asOff.length > 0 && asOff.every(Boolean);
}

/** Plays these ops once every output is off, whether or not PWCLK reaches the chips. */
export function afterTimeOut(driver: Driver, ops: readonly Op[]): Op[] {
  const arm = driver.configure({ ...driver.wire.detector.format, pwclkTimeout: true });
  return [...arm, STOP_PWCLK, ...PAST_TIME_OUT, ...ops, ...driver.runPwclk()];
}
