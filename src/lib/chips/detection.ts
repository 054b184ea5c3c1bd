/** How each family is asked for a word, and how a chip that ignored the question shows. */
import type { Op } from '../protocol/program.ts';
import { ENTER_DETECTION, EXIT_DETECTION, LATCH, test, TEST_CLOCKS } from './on-off/wire.ts';
import { OUTPUTS } from './parts.ts';
import { command } from './pwm/wire.ts';
import { chipsWhere, readOut, sdiOfRun, timesFollowingSdi } from './reading.ts';

/** Matches no shift of itself. */
const ECHO_WORD = 0x1d65;

/** Registers are first filled with the run's level, which a deaf chip then gives back. */
export function readConfiguration(chips: number, run: number, clockHz: number): Op[] {
  return [command('read-configuration', chips, sdiOfRun(run)), ...readOut(chips, run, clockHz)];
}

/** The chips that gave back what they were filled with, in every run. */
export function deafPwmChips(runs: readonly Uint8Array[], chips: number): number[] {
  return chipsWhere(chips, (start) => {
    let following = 0;
    for (let bit = 1; bit < OUTPUTS; bit++) {
      if (timesFollowingSdi(runs, start + bit) === runs.length) following++;
    }
    return following >= OUTPUTS / 2;
  });
}

/**
 * One whole detection on an on-off chain. It begins and ends with zeros in the registers and the
 * latches, so that neither key lights anything. `load` shifts in the outputs to test.
 *
 * A plain register keeps the ones that it was loaded with, and would read as all good. With `echo`,
 * the registers take another word after the latch, for `deafOnOffChips` to look for.
 */
export function readOnOffStatus(
  load: readonly Op[],
  chips: number,
  run: number,
  clockHz: number,
  echo: boolean,
): Op[] {
  const words = new Uint16Array(chips).fill(ECHO_WORD);
  // A dark test may meet an STP1612PW05, for which a latch with no clock is undocumented.
  const latch = load.length > 0 ? LATCH : [];
  return [
    ENTER_DETECTION,
    ...load,
    ...latch,
    ...(echo ? [{ op: 'shift', words } as const] : []),
    ...test(sdiOfRun(run)),
    ...readOut(chips, run, clockHz),
    ...latch,
    EXIT_DETECTION,
  ];
}

/** From bit 1, as a late chip next in line drops the first, to where the last shift's bits end. */
const ECHO_BITS = Array.from({ length: OUTPUTS - TEST_CLOCKS - 1 }, (_, index) => index + 1);

/**
 * The chips that gave the echo word back. A plain register has shifted it on through the test clocks.
 * Given a run of the same lit load without the echo, chips that held still and then loaded no status
 * count too. With nothing lit they do not, as a sleeping chip may do just that.
 */
export function deafOnOffChips(
  echoRun: Uint8Array,
  chips: number,
  plainRun?: Uint8Array,
): number[] {
  const shifts = plainRun ? [-1, 0, 1, 2, TEST_CLOCKS] : [TEST_CLOCKS];
  const echoes = (run: Uint8Array, start: number): boolean =>
    shifts.some((shift) =>
      ECHO_BITS.every((bit) => run[start + bit] === ((ECHO_WORD >> (15 - shift - bit)) & 1)),
    );
  return chipsWhere(
    chips,
    (start) => echoes(echoRun, start) && !(plainRun && echoes(plainRun, start)),
  );
}
