/** Single commands, for those who want to see the datasheet on the wire. The safety rules hold. */
import type { Layout } from '../chips/family.ts';
import { gainSchemeOf } from '../chips/gain.ts';
import { entryClocks } from '../chips/on-off/keys.ts';
import * as onOff from '../chips/on-off/wire.ts';
import { decodeConfiguration } from '../chips/pwm/configuration.ts';
import { readWords } from '../chips/pwm/read-back.ts';
import { commandWith, PWM_COMMAND_CLOCKS, type PwmCommand } from '../chips/pwm/wire.ts';
import { bitAt, wordsOf } from '../chips/words.ts';
import { SinkbenchError } from '../errors.ts';
import type { Op } from '../protocol/program.ts';
import type { Driver } from './driver.ts';
import { gainHazard } from './safety.ts';
import type { WireCommand } from './types.ts';

const ON_OFF_COMMANDS: Record<string, (shift: Op, layout: Layout) => Op[]> = {
  shift: (shift) => [shift],
  'shift-and-latch': (shift) => [
    shift,
    ...onOff.LATCH,
    { op: 'wait', ns: onOff.WAKE_NS },
    onOff.OUTPUTS_ON,
  ],
  'enter-detection': (_, layout) => [onOff.EXIT_DETECTION, ...entryClocks(layout)],
  'exit-detection': () => [onOff.EXIT_DETECTION],
};
/** These leave what is lit as it is. Any other may latch a word, or change what a latched one means. */
const HARMLESS = ['read-configuration', 'read-status', 'detect', 'shift'];

function refuse(message: string, hint: string): never {
  throw new SinkbenchError('unsafe', message, [hint]);
}

function checkSafety({ board, geometry, precautions }: Driver, { name, word }: WireCommand): void {
  if (HARMLESS.includes(name)) return;
  if (board.rows) {
    refuse('On a scanned board, this command could leave a row on.', 'Paint a picture instead.');
  }
  for (const { number, facts } of geometry.chips) {
    const isWritten = name === 'write-configuration';
    // Nothing brings the gain along with a single command.
    const code = isWritten ? decodeConfiguration(word).gainCode : gainSchemeOf(facts)?.powerOnCode;
    const hazard = code === undefined ? null : gainHazard(board, number, code);
    if (hazard && isWritten) refuse(hazard, 'Lower the gain in bits 9 to 2.');
    if (hazard)
      refuse(`This command may meet the power-on gain. ${hazard}`, 'Paint a picture instead.');
  }
  if (precautions.stakes.limit) {
    refuse(
      `Single commands can draw past the supply limit of ${board.supplyLimitMa} mA.`,
      'Raise or clear the supply limit to send this one.',
    );
  }
}

/** A read is sent twice, with its own levels in place of the word, so that it can prove itself. */
export function opsOfCommand(driver: Driver, request: WireCommand): Op[] {
  const { geometry, layout, checkHz, wire } = driver;
  const { name, word } = request;
  if (!Object.hasOwn(wire.hasOwnPwm ? PWM_COMMAND_CLOCKS : ON_OFF_COMMANDS, name)) {
    throw new SinkbenchError('input', `The ${geometry.chips[0].part} has no command "${name}".`);
  }
  if (!Number.isInteger(word) || word < 0 || word > 0xffff) {
    throw new SinkbenchError('input', `A word is a whole number from 0 to 0xFFFF, not ${word}.`);
  }
  checkSafety(driver, request);
  if (name === 'write-configuration') return driver.writeWords(geometry.chips.map(() => word));
  if (name === 'read-configuration' || name === 'read-status') {
    return [...driver.idle(), ...readWords(name, geometry.chips.length, checkHz).ops];
  }
  // An 8-bit chip takes the low byte, and chips past the stated length stay dark.
  const words = wordsOf(layout.dark.length, (at) =>
    at < geometry.bits ? (word >> (at - geometry.chipOf(at).first)) & 1 : bitAt(layout.dark, at),
  );
  if (!wire.hasOwnPwm)
    return [...driver.idle(), ...ON_OFF_COMMANDS[name]({ op: 'shift', words }, layout)];
  return [{ op: 'clock', hz: checkHz }, commandWith(name as PwmCommand, words.toReversed())];
}

/** Each chip's answer to a read, chip 1 first. Null if the read did not prove itself. */
export function replyOf({ geometry, checkHz }: Driver, samples: Uint8Array): number[] | null {
  return readWords('read-status', geometry.chips.length, checkHz).read(samples);
}
