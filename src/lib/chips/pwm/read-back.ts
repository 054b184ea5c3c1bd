/** What a PWM chain says of its own configuration, and of the length of its register. */
import type { Op } from '../../protocol/program.ts';
import type { Question, RollCall } from '../family.ts';
import {
  atReadRate,
  chipsWhere,
  holdsWords,
  randomWords,
  readOut,
  sdiOfRun,
  splitRuns,
  timesFollowingSdi,
  wordsOfRuns,
} from '../reading.ts';
import { THERMAL_FLAG } from './configuration.ts';
import { command, type LongRegisterBits } from './wire.ts';

const WORD_BITS = 16;

/** Registers are first filled with the run's level, which a deaf chip then gives back. */
function readConfiguration(chips: number, run: number, clockHz: number): Op[] {
  return [command('read-configuration', chips, sdiOfRun(run)), ...readOut(chips, run, clockHz)];
}

/** The chips that gave back what they were filled with, in every run. */
function deafPwmChips(runs: readonly Uint8Array[], chips: number): number[] {
  return chipsWhere(chips, (start) => {
    let following = 0;
    for (let bit = 1; bit < WORD_BITS; bit++) {
      if (timesFollowingSdi(runs, start + bit) === runs.length) following++;
    }
    return following >= WORD_BITS / 2;
  });
}

const MARKER = randomWords(2, 256);

/**
 * Whether any chip loads a word on command. Only zeros are shifted while LE is high, so it lights
 * nothing on an on-off chain, even one whose OE is tied low. It misses a chain configured all zeros.
 */
export function anyAnswer(chips: number): Question<boolean> {
  const ops: Op[] = [
    { op: 'fill', level: 0, count: chips },
    command('read-configuration'),
    { op: 'fill', level: 0, count: chips + 1, capture: true },
  ];
  return { ops, read: (samples) => samples.includes(1) };
}

/** Leaves the picture as it is, and the chips in 16-bit mode, so that bit 15 reads as 0. */
export function rollCall(chips: number, clockHz: number): Question<RollCall | null> {
  const reads = [0, 1].flatMap((run) => readConfiguration(chips, run, clockHz));
  function read(samples: Uint8Array): RollCall | null {
    const runs = splitRuns(samples, chips);
    if (!runs) return null;
    const deafChips = deafPwmChips(runs, chips);
    if (deafChips.includes(1)) return { deafChips, words: null };
    const [first, second] = wordsOfRuns(runs, chips) ?? [];
    const agree = (word: number, index: number): boolean =>
      ((word ^ second[index]) & ~THERMAL_FLAG) === 0 || deafChips.includes(index + 1);
    return first?.every(agree) ? { deafChips, words: [...second] } : null;
  }
  return { ops: [command('reset-register'), ...reads], read };
}

/** One read command, sent twice so that it can prove itself. Null unless every chip answered. */
export function readWords(
  name: 'read-configuration' | 'read-status',
  chips: number,
  clockHz: number,
): Question<number[] | null> {
  const ops = [0, 1].flatMap((run) => [
    command(name, chips, sdiOfRun(run)),
    ...readOut(chips, run, clockHz),
  ]);
  function read(samples: Uint8Array): number[] | null {
    const runs = splitRuns(samples, chips);
    const words = runs && deafPwmChips(runs, chips).length === 0 ? wordsOfRuns(runs, chips) : null;
    return words && [...words[0]];
  }
  return { ops, read };
}

/** Sends a marker through a chain in 256-bit mode, and looks for it at both possible lengths. */
export function longRegister(chips: number, clockHz: number): Question<LongRegisterBits | null> {
  const zeros = (count: number): Op => ({ op: 'fill', level: 0, count });
  const look = atReadRate(clockHz, { op: 'fill', level: 0, count: MARKER.length, capture: true });
  const ops: Op[] = [
    zeros(16 * chips),
    { op: 'shift', words: MARKER },
    zeros(12 * chips - MARKER.length),
    ...look,
    zeros(4 * chips - MARKER.length),
    ...look,
  ];
  function read(samples: Uint8Array): LongRegisterBits | null {
    if (holdsWords(samples, 0, MARKER)) return 192;
    return holdsWords(samples, 16 * MARKER.length, MARKER) ? 256 : null;
  }
  return { ops, read };
}
