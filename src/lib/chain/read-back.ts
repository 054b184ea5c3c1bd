/** What an STP1612PW05 chain says of its own configuration. */
import { LONG_REGISTER, THERMAL_FLAG } from '../chips/pwm/configuration.ts';
import { deafPwmChips, readConfiguration } from '../chips/detection.ts';
import { command, type LongRegisterBits } from '../chips/pwm/wire.ts';
import { atReadRate, holdsWords, randomWords, splitRuns, wordsOfRuns } from '../chips/reading.ts';
import type { Op } from '../protocol/program.ts';
import type { Driver } from './driver.ts';
import type { Step } from './frame-queue.ts';
import type { Health } from './types.ts';

const MARKER = randomWords(2, 256);

export interface ReadBack {
  /** Chip 1 first. Read in 16-bit mode, so bit 15 is clear. */
  words: number[];
  /** Chips that did not answer. Their words mean nothing. */
  deaf: number[];
}

/** Null if the read did not prove itself. The step then writes the configuration anew. */
export async function readBack(
  driver: Driver,
  step: Step,
  lead: Op[] = [],
): Promise<ReadBack | null> {
  const { checkHz, settings } = driver;
  const { chips } = settings;
  const samples = await step(lead.length > 0 ? 'Settings' : 'Read the configuration', [
    ...lead,
    { op: 'clock', hz: checkHz },
    command('reset-register'),
    ...[0, 1].flatMap((run) => readConfiguration(chips, run, checkHz)),
  ]);
  const runs = splitRuns(samples, chips);
  if (!runs) return null;
  const deaf = deafPwmChips(runs, chips);
  const words = deaf.includes(1) ? null : wordsOfRuns(runs, chips);
  if (!words) return null;
  const [first, second] = words;
  const agree = (word: number, index: number): boolean =>
    ((word ^ second[index]) & ~THERMAL_FLAG) === 0 || deaf.includes(index + 1);
  return first.every(agree) ? { words: [...second], deaf } : null;
}

export function healthOf({ words, deaf }: ReadBack, driver: Driver): Health {
  const wanted = driver.words();
  const chips = words.map((_, index) => index + 1).filter((chip) => !deaf.includes(chip));
  return {
    hotChips: chips.filter((chip) => words[chip - 1] & THERMAL_FLAG),
    restoredChips: chips.filter(
      (chip) => (words[chip - 1] ^ wanted[chip - 1]) & ~(THERMAL_FLAG | LONG_REGISTER),
    ),
  };
}

/** Sends a marker through a chain in 256-bit mode, and looks for it at both possible lengths. */
export async function measureLongRegister(
  driver: Driver,
  play: (ops: Op[]) => Promise<Uint8Array>,
): Promise<LongRegisterBits | null> {
  const { chips } = driver.settings;
  const zeros = (count: number): Op => ({ op: 'fill', level: 0, count });
  const look = atReadRate(driver.checkHz, { op: 'fill', level: 0, count: 2, capture: true });
  const samples = await play([
    ...driver.configure(),
    zeros(16 * chips),
    { op: 'shift', words: MARKER },
    zeros(12 * chips - MARKER.length),
    ...look,
    zeros(4 * chips - MARKER.length),
    ...look,
  ]);
  if (holdsWords(samples, 0, MARKER)) return 192;
  return holdsWords(samples, 16 * MARKER.length, MARKER) ? 256 : null;
}
