/** The STP1612PW05's commands and frames (rev 5, table 11 and section 8), as ops for the bridge. */
import type { Op } from '../../protocol/program.ts';
import { OUTPUTS } from '../parts.ts';

/** Rising CLK edges while LE is high. */
export const PWM_COMMAND_CLOCKS = {
  'data-latch': 1,
  'global-latch': 3,
  'read-configuration': 5,
  detect: 7,
  'read-status': 9,
  'write-configuration': 11,
  'reset-register': 13,
} as const;
export type PwmCommand = keyof typeof PWM_COMMAND_CLOCKS;

/** Clocks a chip in 256-bit mode. At 12-bit depth the datasheet allows either. */
export type LongRegisterBits = 256 | 192;

/** A command at the end of `count` words of one level. */
export function command(name: PwmCommand, count: number = 1, level: 0 | 1 = 0): Op {
  return { op: 'fill', level, count, latchClocks: PWM_COMMAND_CLOCKS[name] };
}

/** A command at the end of one word for each chip, chip 1 first. */
export function commandWith(name: PwmCommand, words: ArrayLike<number>): Op {
  const farthestFirst = Uint16Array.from(words).reverse();
  return { op: 'shift', words: farthestFirst, latchClocks: PWM_COMMAND_CLOCKS[name] };
}

/** A frame for the 16-bit register: a round for each output, OUT15 first. */
export function roundsFrame(counts: Uint16Array, packed: boolean): Op[] {
  const chips = counts.length / OUTPUTS;
  const words = new Uint16Array(counts.length);
  let at = 0;
  for (let output = OUTPUTS - 1; output >= 0; output--) {
    for (let chip = chips - 1; chip >= 0; chip--) words[at++] = counts[chip * OUTPUTS + output];
  }
  const { 'data-latch': data, 'global-latch': global } = PWM_COMMAND_CLOCKS;
  return [
    { op: 'shift', words: words.subarray(0, -chips), rounds: 15, latchClocks: data, packed },
    { op: 'shift', words: words.subarray(-chips), latchClocks: global, packed },
  ];
}

/** Four 12-bit counts in three words. */
function squeeze(counts: Uint16Array): Uint16Array {
  const words = new Uint16Array((counts.length * 3) / 4);
  for (let from = 0, to = 0; from < counts.length; from += 4) {
    words[to++] = (counts[from] << 4) | (counts[from + 1] >> 8);
    words[to++] = (counts[from + 1] << 8) | (counts[from + 2] >> 4);
    words[to++] = (counts[from + 2] << 12) | counts[from + 3];
  }
  return words;
}

/** A frame for the 256-bit register: each chip's sixteen counts together, and one latch. */
export function longFrame(counts: Uint16Array, packed: boolean, bits: LongRegisterBits): Op[] {
  const words = counts.toReversed();
  const latchClocks = PWM_COMMAND_CLOCKS['global-latch'];
  return bits === 192
    ? [{ op: 'shift', words: squeeze(words), latchClocks }]
    : [{ op: 'shift', words, latchClocks, packed }];
}
