/**
 * Loads that light some outputs fully, for a scan. They share a program with the picture that they
 * restore, so they spell out only the stretch of the chain that is not uniform.
 */
import type { Op } from '../protocol/program.ts';
import { OUTPUTS } from './parts.ts';
import { PWM_COMMAND_CLOCKS } from './pwm/wire.ts';

const ONES = 0xffff;

function levelOf(words: Uint16Array): 0 | 1 | null {
  if (words.every((word) => word === 0)) return 0;
  return words.every((word) => word === ONES) ? 1 : null;
}

function burst(words: Uint16Array, latchClocks: number): Op[] {
  const start = Math.max(0, words.findIndex(Boolean));
  const end = words.findLastIndex(Boolean) + 1 || words.length;
  const parts = [words.subarray(0, start), words.subarray(start, end), words.subarray(end)];
  return parts
    .filter((part) => part.length > 0)
    .map((part, index, all): Op => {
      const level = levelOf(part);
      const latch = { latchClocks: index === all.length - 1 ? latchClocks : 0 };
      return level === null
        ? { op: 'shift', words: part, ...latch }
        : { op: 'fill', level, count: part.length, ...latch };
    });
}

/** `masks` has a bit for each output to light, chip 1 first. */
export function onOffLoad(masks: Uint16Array): Op[] {
  return burst(masks.toReversed(), 0);
}

/**
 * A whole frame for the 16-bit register, at full scale where `masks` has a bit. `afterRead` says
 * that the registers hold zeros, as a read leaves them.
 */
export function pwmLoad(masks: Uint16Array, afterRead: boolean): Op[] {
  const ops: Op[] = [];
  let held: 0 | 1 | null = afterRead ? 0 : null;
  for (let output = OUTPUTS - 1; output >= 0; output--) {
    const words = masks.toReversed().map((mask) => (mask & (1 << output) ? ONES : 0));
    const level = levelOf(words);
    // Registers that hold this level already need only the word that carries the command.
    const needed = level !== null && level === held ? words.subarray(0, 1) : words;
    ops.push(...burst(needed, PWM_COMMAND_CLOCKS[output > 0 ? 'data-latch' : 'global-latch']));
    held = level;
  }
  return ops;
}
