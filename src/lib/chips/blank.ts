import type { Op } from '../protocol/program.ts';
import { EXIT_DETECTION, OUTPUTS_OFF } from './on-off/wire.ts';
import { OUTPUTS } from './parts.ts';
import { command, PWM_COMMAND_CLOCKS } from './pwm/wire.ts';

/** Once every register holds zeros, one more word is enough for a round. */
function zeroRounds(rounds: number): Op {
  const latchClocks = PWM_COMMAND_CLOCKS['data-latch'];
  return { op: 'shift', words: new Uint16Array(rounds), rounds, latchClocks };
}

/**
 * Latches zeros in up to `chips` chips of either family, from any state, and leaves them in 16-bit
 * and normal mode. To an on-off part every command is a latch. An STP1612PW05 goes dark only once
 * PWCLK moves. `beforeShowing` goes ahead of the first global latch.
 */
export function blank(chips: number, clockHz: number, ...beforeShowing: Op[]): Op[] {
  return [
    OUTPUTS_OFF,
    { op: 'clock', hz: clockHz },
    command('reset-register'),
    command('data-latch', chips),
    zeroRounds(OUTPUTS - 2),
    ...beforeShowing,
    command('global-latch'),
    // Half a frame may have been waiting. Only this second one is sure to start at OUT15.
    zeroRounds(OUTPUTS - 1),
    command('global-latch'),
    EXIT_DETECTION,
  ];
}
