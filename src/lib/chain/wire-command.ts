/** Single commands, for those who want to see the datasheet on the wire. The safety rules hold. */
import { decodeConfiguration } from '../chips/pwm/configuration.ts';
import { outputCurrentMa } from '../chips/current.ts';
import { readConfiguration } from '../chips/detection.ts';
import * as onOff from '../chips/on-off/wire.ts';
import { OUTPUTS } from '../chips/parts.ts';
import { command, commandWith, PWM_COMMAND_CLOCKS, type PwmCommand } from '../chips/pwm/wire.ts';
import { readOut, sdiOfRun } from '../chips/reading.ts';
import { SinkbenchError } from '../errors.ts';
import type { Op } from '../protocol/program.ts';
import type { Driver } from './driver.ts';
import { gainRefusal, type ChainSettings } from './settings.ts';
import type { WireCommand } from './types.ts';

const ON_OFF_COMMANDS: Record<string, (shift: Op) => Op[]> = {
  shift: (shift) => [shift],
  'shift-and-latch': (shift) => [shift, ...onOff.LATCH, onOff.OUTPUTS_ON],
  'enter-detection': () => [onOff.EXIT_DETECTION, onOff.ENTER_DETECTION],
  'exit-detection': () => [onOff.EXIT_DETECTION],
};
/** These leave what is lit as it is. Any other may latch a word, or change what a latched one means. */
const HARMLESS = ['read-configuration', 'read-status', 'detect', 'shift'];

function checkSafety(settings: ChainSettings, { name, word }: WireCommand): void {
  const { part, chips, rextOhms, supplyLimitMa } = settings;
  if (name === 'write-configuration') {
    const refusal = gainRefusal(rextOhms, decodeConfiguration(word).gainCode);
    if (refusal) throw new SinkbenchError('unsafe', refusal, ['Lower the gain in bits 9 to 2.']);
  }
  if (rextOhms === null || supplyLimitMa === null || HARMLESS.includes(name)) return;
  const mostMa = chips * OUTPUTS * outputCurrentMa(part, rextOhms, 0xff);
  if (mostMa <= supplyLimitMa) return;
  const message = `Single commands can draw up to ${Math.round(mostMa)} mA, past the supply limit of ${supplyLimitMa} mA.`;
  throw new SinkbenchError('unsafe', message, [
    'Raise or clear the supply limit to send this one.',
  ]);
}

/** A read is sent twice, with its own levels in place of the word, so that it can prove itself. */
export function opsOfCommand(driver: Driver, request: WireCommand): Op[] {
  const { settings, checkHz, family } = driver;
  const { chips } = settings;
  const { name, word } = request;
  if (!Object.hasOwn(family === 'pwm' ? PWM_COMMAND_CLOCKS : ON_OFF_COMMANDS, name)) {
    throw new SinkbenchError('input', `The ${settings.part} has no command "${name}".`);
  }
  if (!Number.isInteger(word) || word < 0 || word > 0xffff) {
    throw new SinkbenchError('input', `A word is a whole number from 0 to 0xFFFF, not ${word}.`);
  }
  checkSafety(settings, request);
  const clock: Op = { op: 'clock', hz: checkHz };
  const words = new Uint16Array(chips).fill(word);
  if (family === 'on-off') {
    return [clock, onOff.OUTPUTS_OFF, ...ON_OFF_COMMANDS[name]({ op: 'shift', words })];
  }
  const reset = command('reset-register');
  if (name === 'write-configuration') return driver.writeWords(words);
  if (!name.startsWith('read-')) return [clock, commandWith(name as PwmCommand, words)];
  const read = (run: number): Op[] =>
    name === 'read-configuration'
      ? readConfiguration(chips, run, checkHz)
      : [command('read-status', chips, sdiOfRun(run)), ...readOut(chips, run, checkHz)];
  return [clock, reset, ...read(0), ...read(1)];
}
