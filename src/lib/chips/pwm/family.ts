/** Parts that make their own grayscale, and take commands by the length of an LE pulse. */
import type { Op } from '../../protocol/program.ts';
import type { FamilyWire, Layout } from '../family.ts';
import { OUTPUTS } from '../parts.ts';
import { encodeConfigurationOf } from './configuration.ts';
import { PWM_COMMANDS } from './commands.ts';
import { PWM_DETECTOR } from './detection.ts';
import { longRegister, rollCall } from './read-back.ts';
import { command, commandWith, PWM_COMMAND_CLOCKS } from './wire.ts';

/** Once every register holds zeros, one more word is enough for a round. */
function zeroRounds(rounds: number): Op {
  const latchClocks = PWM_COMMAND_CLOCKS['data-latch'];
  return { op: 'shift', words: new Uint16Array(rounds), rounds, latchClocks };
}

/**
 * Leaves the chips with zeros, in 16-bit mode. They go dark only once PWCLK moves. To an on-off part
 * every command is a latch, so the zeros go in first. `beforeShowing` precedes the first global latch.
 */
export function blankPwm({ dark }: Layout, ...beforeShowing: Op[]): Op[] {
  return [
    { op: 'fill', level: 0, count: dark.length },
    command('reset-register'),
    command('data-latch', dark.length),
    zeroRounds(OUTPUTS - 2),
    ...beforeShowing,
    command('global-latch'),
    // Half a frame may have been waiting. Only this second one is sure to start at OUT15.
    zeroRounds(OUTPUTS - 1),
    command('global-latch'),
  ];
}

function configure({ dark }: Layout, words: readonly (number | null)[]): Op[] {
  // Chips past the stated length would take stale data for a gain. Zeros give them the lowest.
  const count = dark.length - words.length;
  return [
    command('reset-register'),
    ...(count > 0 ? [{ op: 'fill', level: 0, count } as const] : []),
    commandWith('write-configuration', words as number[]),
  ];
}

export const PWM: FamilyWire = {
  description: 'a PWM part, such as the STP1612PW05',
  hasOwnPwm: true,
  idle: command('reset-register'),
  blank: (layout) => blankPwm(layout),
  toNormalMode: () => [],
  wordOf: (facts, configuration) => encodeConfigurationOf(facts.configuration!, configuration),
  configure,
  commands: PWM_COMMANDS,
  longRegister,
  detector: PWM_DETECTOR,
  rollCall: (_layout, bits, clockHz) => rollCall(bits / OUTPUTS, clockHz),
};
