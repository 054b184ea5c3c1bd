/** Error detection on a chain of PWM parts (STP1612PW05 section 10, MBI5030 page 12). */
import type { Op } from '../../protocol/program.ts';
import type { Detector, Read, TestSetup } from '../detector.ts';
import { readOut, sdiOfRun } from '../reading.ts';
import { levelOf } from '../words.ts';
import { STAGGER_GROUPS } from './epwm.ts';
import { command, PWM_COMMAND_CLOCKS } from './wire.ts';

const OUTPUTS = 16;
const FULL_SCALE = 0xffff;
/** Twice the 1 µs that an STP1612PW05's detection takes. */
const DETECTION: Op = { op: 'wait', ns: 2000 };

/** Such a chip tests every output with a small current, and asks for the shortest window. */
const ignoresPicture = ({ layout }: TestSetup): boolean =>
  Boolean(layout.chips[0].facts.detection?.open);

/** Spells out only the stretch that is not uniform, as a step shares the bridge with a picture. */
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

/** A whole frame for the 16-bit register. After a read, the registers hold zeros. */
function frame(lit: Uint8Array, afterRead: boolean): Op[] {
  const chips = lit.length / OUTPUTS;
  const ops: Op[] = [];
  let held: 0 | 1 | null = afterRead ? 0 : null;
  for (let output = OUTPUTS - 1; output >= 0; output--) {
    const words = new Uint16Array(chips).map(
      (_, index) => lit[(chips - 1 - index) * OUTPUTS + output] * FULL_SCALE,
    );
    const level = levelOf(words);
    // Registers that hold this level already need only the word that carries the command.
    const needed = level !== null && level === held ? words.subarray(0, 1) : words;
    ops.push(...burst(needed, PWM_COMMAND_CLOCKS[output > 0 ? 'data-latch' : 'global-latch']));
    held = level;
  }
  return ops;
}

function read(setup: TestSetup, lit: Uint8Array, run: number, before?: Uint8Array): Op[] {
  const {
    layout: { chips },
    clockHz,
  } = setup;
  const level = sdiOfRun(run);
  const isLoaded = lit === before || ignoresPicture(setup);
  return [
    ...(isLoaded ? [] : [...frame(lit, run > 0), ...setup.settle]),
    ...(chips.length > 1 ? [{ op: 'fill', level, count: chips.length - 1 } as const] : []),
    ...setup.rowOn,
    command('detect', 1, level),
    ...(ignoresPicture(setup) ? [] : [DETECTION]),
    command('read-status', 1, level),
    ...setup.rowOff,
    ...readOut(chips.length, run, clockHz),
  ];
}

/**
 * Full scale is off for one tick a period. A read that falls on it fails, that once, for every lit
 * output of a chip that switches at that moment.
 */
function doubtful(reads: readonly Read[]): number[] {
  const bits = reads[0].lit.length;
  const failures = new Uint8Array(bits);
  for (const { failed } of reads) for (let at = 0; at < bits; at++) failures[at] += failed[at];
  const once = [...failures.keys()].filter((at) => failures[at] === 1);
  return once.filter((at) => {
    const { lit, failed } = reads.find((each) => each.failed[at])!;
    const first = at - (at % OUTPUTS) + (at % STAGGER_GROUPS);
    const together = Array.from(
      { length: OUTPUTS / STAGGER_GROUPS },
      (_, index) => first + index * STAGGER_GROUPS,
    );
    return together.every((other) => failed[other] || !lit[other]);
  });
}

export const PWM_DETECTOR: Detector = {
  // A short period, in one pulse, with new data taking effect at once.
  format: { registerBits: 16, depth: 12, countingMode: 3, manualSync: true },
  read,
  finish: (setup) =>
    ignoresPicture(setup)
      ? []
      : [...frame(new Uint8Array(setup.layout.chips.length * OUTPUTS), true), ...setup.settle],
  needsDarkTrial: () => false,
  doubtful,
};
