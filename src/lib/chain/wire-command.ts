/** Single commands, for those who want to see the datasheet on the wire. The safety rules hold. */
import type { Command } from '../chips/family.ts';
import { gainSchemeOf } from '../chips/gain.ts';
import { decodeConfigurationOf } from '../chips/registers.ts';
import { bitAt, wordsOf } from '../chips/words.ts';
import { SinkbenchError } from '../errors.ts';
import type { Op } from '../protocol/program.ts';
import type { Driver } from './driver.ts';
import { gainHazard } from './safety.ts';
import type { WireCommand } from './types.ts';

function refuse(message: string, hint: string): never {
  throw new SinkbenchError('unsafe', message, [hint]);
}

function checkSafety(
  { board, geometry, precautions }: Driver,
  { effect }: Command,
  word: number,
): void {
  if (effect === 'none') return;
  if (board.rows) {
    refuse('On a scanned board, this command could leave a row on.', 'Paint a picture instead.');
  }
  for (const { number, facts } of geometry.chips) {
    const isWritten = effect === 'configures';
    // Nothing brings the gain along with a single command.
    const code = isWritten
      ? decodeConfigurationOf(facts.configuration!, word).gainCode
      : gainSchemeOf(facts)?.powerOnCode;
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

export function opsOfCommand(driver: Driver, { name, word }: WireCommand): Op[] {
  const { geometry, layout, checkHz, wire } = driver;
  if (!Object.hasOwn(wire.commands, name)) {
    throw new SinkbenchError('input', `The ${geometry.chips[0].part} has no command "${name}".`);
  }
  if (!Number.isInteger(word) || word < 0 || word > 0xffff) {
    throw new SinkbenchError('input', `A word is a whole number from 0 to 0xFFFF, not ${word}.`);
  }
  const command = wire.commands[name];
  checkSafety(driver, command, word);
  if (command.effect === 'configures') return driver.writeWords(geometry.chips.map(() => word));
  // An 8-bit chip takes the low byte, and chips past the stated length stay dark.
  const words = wordsOf(layout.dark.length, (at) =>
    at < geometry.bits ? (word >> (at - geometry.chipOf(at).first)) & 1 : bitAt(layout.dark, at),
  );
  return [{ op: 'clock', hz: checkHz }, ...command.ops(words, layout, checkHz)];
}

/** Each chip's answer to a read, chip 1 first. Null if the read did not prove itself. */
export function replyOf(
  { wire, layout, checkHz }: Driver,
  { name }: WireCommand,
  samples: Uint8Array,
): number[] | null {
  return wire.commands[name].reply?.(samples, layout, checkHz) ?? null;
}
