import type { Command } from '../family.ts';
import { readWords } from './read-back.ts';
import { command, commandWith, type PwmCommand } from './wire.ts';

function withWords(name: PwmCommand, effect: Command['effect']): Command {
  return { effect, ops: (words) => [commandWith(name, words.toReversed())] };
}

/** It is sent twice, with its own levels in place of the word, so that it can prove itself. */
function read(name: 'read-configuration' | 'read-status'): Command {
  return {
    effect: 'none',
    ops: (_, { chips }, clockHz) => [
      command('reset-register'),
      ...readWords(name, chips.length, clockHz).ops,
    ],
    reply: (samples, { chips }, clockHz) => readWords(name, chips.length, clockHz).read(samples),
  };
}

export const PWM_COMMANDS: Record<PwmCommand, Command> = {
  'data-latch': withWords('data-latch', 'lights'),
  'global-latch': withWords('global-latch', 'lights'),
  'read-configuration': read('read-configuration'),
  detect: withWords('detect', 'none'),
  'read-status': read('read-status'),
  'write-configuration': withWords('write-configuration', 'configures'),
  'reset-register': withWords('reset-register', 'lights'),
};
