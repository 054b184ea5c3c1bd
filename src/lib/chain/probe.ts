/** Finds a chain's length and family with nothing lit, whatever state it was left in. */
import { plainBoard } from '../board/board.ts';
import { geometryOf, type Geometry } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { outputCurrentMa } from '../chips/current.ts';
import { familyWireOf } from '../chips/families.ts';
import * as chips from '../chips/identify.ts';
import { ALL_PARTS, type Family } from '../chips/part-table.ts';
import { DEFAULT_PART } from '../chips/parts.ts';
import { checkClockHz } from '../chips/reading.ts';
import { levelOf } from '../chips/words.ts';
import type { Bridge } from '../protocol/bridge.ts';
import type { Op } from '../protocol/program.ts';
import { askerOf } from './ask.ts';
import { wiringOf } from './frames/latch-data.ts';
import { layoutOf } from './layout.ts';
import { measureDark } from './measure-dark.ts';
import * as problems from './problems.ts';
import { needsTimeOut } from './stakes.ts';
import type { Survey } from './survey.ts';
import type { ProbeResult } from './types.ts';

const LONG_MODE_EXTRA_BITS = [192 - 16, 256 - 16];
const STAYS_LIT =
  'Chips with no LE keep their picture. Switch VLED off before you unplug the Pico.';

export interface Findings extends ProbeResult, Survey {
  /** Those that should have answered, and did not. */
  deafChips: number[];
  /** PWM chips may have missed the blank, so PWCLK was left running. */
  mayHoldPicture?: boolean;
}

export const NOTHING_FOUND: Findings = {
  family: null,
  chips: null,
  bits: null,
  cleanHz: null,
  problem: null,
  warnings: [],
  deafChips: [],
};

/** What this connection has seen of the chain. */
interface Past {
  family: Family | null;
  /** It has taken a blank, and nothing since. */
  isDark: boolean;
}

/** How many chips make up this length. Past the stated chain they are taken to be like its last. */
function countChips(board: Board | null, bits: number): number | null {
  const { chips: stated, bits: statedBits } = geometryOf(board ?? plainBoard(DEFAULT_PART, 1));
  const within = stated.findIndex(({ first }) => first === bits);
  const more = (bits - statedBits) / stated.at(-1)!.facts.outputs;
  return within > 0 ? within : Number.isInteger(more) && more >= 0 ? stated.length + more : null;
}

/** Those of these chips that are stated, and of a part that can answer. */
export function owingAnswers({ chips: stated }: Geometry, numbers: readonly number[]): number[] {
  return numbers.filter((chip) => stated[chip - 1]?.facts.detection);
}

function compare(board: Board | null, found: Findings, deaf: number[]): Findings {
  const { family, bits } = found;
  const stated = board && geometryOf(board);
  const count = stated?.chips.length ?? found.chips;
  if (stated && family && family !== stated.family) {
    return { ...found, problem: problems.wrongFamily(family, stated.chips[0].part) };
  }
  // A PWM chip that hears no reset may be in 256-bit mode, and then counts as twelve or sixteen.
  const isLonger = (by: number): boolean =>
    bits! > stated!.bits && (bits! - stated!.bits) % by === 0;
  const mayBeLong =
    stated &&
    familyWireOf(stated.family).hasOwnPwm &&
    (!family || (deaf.length > 0 && LONG_MODE_EXTRA_BITS.some(isLonger)));
  const deafChips = stated ? owingAnswers(stated, deaf) : deaf;
  if (stated ? bits !== stated.bits && !mayBeLong : bits! % 8 !== 0) {
    const problem = problems.wrongLength(bits!, found.chips, stated);
    // Only PWM chips are all of one width, so that they can be numbered at any length.
    const areNumbered = family && familyWireOf(family).hasOwnPwm;
    return { ...found, problem, deafChips: areNumbered ? deafChips : [] };
  }
  if (deafChips.length === 0) return found;
  const problem = found.problem ?? problems.noResponse(deafChips, count ?? deaf.length);
  return { ...found, deafChips, problem };
}

async function examine(
  bridge: Bridge,
  usualHz: number,
  board: Board | null,
  { family, isDark }: Past,
  resume: readonly Op[],
): Promise<Findings> {
  const assumed = board ?? plainBoard(DEFAULT_PART, 1);
  const line = await measureDark({ bridge, board: assumed, usualHz, isDark, resume });
  const { bits, cleanHz } = line;
  const found = { ...NOTHING_FOUND, ...line, chips: bits && countChips(board, bits) };
  if (!bits || !cleanHz) return found;
  if (bits % 8 !== 0) return compare(board, found, []);

  const isStated = board !== null && geometryOf(board).bits === bits;
  const isZeroDark = !board || levelOf(layoutOf(board, 0).dark) === 0;
  const part = chips.plainPartFor(bits);
  const seen = isStated || !isZeroDark ? board! : plainBoard(part, bits / ALL_PARTS[part].outputs);
  const mayAnswer = isStated && geometryOf(board).chips.some(({ facts }) => facts.detection);
  const mayUseKeys = board?.oe !== 'grounded' && (isZeroDark || mayAnswer);
  const lead: Op[] = [
    { op: 'clock', hz: cleanHz },
    ...(resume.length > 0 ? [chips.STOP_PWCLK] : []),
  ];
  const ask: chips.Ask = (label, { ops, read }) =>
    askerOf(bridge)(label, { ops: [...lead, ...ops, ...resume], read });
  const identity = await chips.identify(
    layoutOf(seen, bits),
    bits,
    cleanHz,
    { family, mayUseKeys },
    ask,
  );
  if (!identity) return { ...found, cleanHz: null, problem: problems.unstable(cleanHz) };

  const powerOnPart = chips.partOfWords(identity.words);
  const expected = board?.chain[0].part ?? powerOnPart;
  const isOther = powerOnPart && powerOnPart !== expected && ALL_PARTS[expected!].configuration;
  // The same R-EXT gives one of these parts many times the current that it gives the other.
  if (isOther && outputCurrentMa(powerOnPart, 1) > outputCurrentMa(expected!, 1)) {
    return {
      ...found,
      family: identity.family,
      part: powerOnPart,
      problem: problems.wrongPart(powerOnPart, expected!),
    };
  }
  const warnings = isOther ? [problems.otherPart(powerOnPart, expected!)] : [];
  const named = powerOnPart && powerOnPart !== DEFAULT_PART ? { part: powerOnPart } : {};
  return compare(
    board,
    { ...found, ...named, family: identity.family, warnings },
    identity.deafChips,
  );
}

/**
 * Probes as `probe` does. A stop of PWCLK freezes lit PWM outputs fully on, so where it is running,
 * it stops only within a program until the chips have shown that they take commands.
 */
export async function investigate(
  bridge: Bridge,
  clockHz: number | undefined,
  board: Board | null,
  past: Past = { family: null, isDark: false },
): Promise<Findings> {
  if (board) await bridge.setWiring(wiringOf(board));
  const keepsPwclk =
    !board || (familyWireOf(geometryOf(board).family).hasOwnPwm && !needsTimeOut(board));
  const hz = keepsPwclk ? (await bridge.status()).pwclkHz : 0;
  const resume: Op[] = hz > 0 ? [{ op: 'pwclk', hz }] : [];
  const found = await examine(bridge, checkClockHz(clockHz), board, past, resume);
  if (hz === 0) return found;
  const { cleanHz, family, deafChips, problem } = found;
  const mayBeDeaf = !family || (familyWireOf(family).hasOwnPwm && deafChips.length > 0);
  // Over a failed line, only the time-out that follows a stop can put the chips out.
  if (cleanHz && problem && mayBeDeaf) {
    const causes = [...problem.causes, STAYS_LIT];
    const held = { family: family ?? past.family, mayHoldPicture: true };
    return { ...found, ...held, problem: { ...problem, causes } };
  }
  await bridge.play([chips.STOP_PWCLK], { label: 'Stop PWCLK' });
  return found;
}

export function resultOf({ family, chips, bits, part, problem, warnings }: Findings): ProbeResult {
  return { family, chips, bits, ...(part && { part }), problem, warnings };
}

/**
 * Leaves the chain dark. It clocks at 2 MHz, or at `clockHz` if that is slower. Given the board, it
 * sets the bridge's wiring for it and compares the chain with it. Without, it takes zeros for dark.
 */
export async function probe(bridge: Bridge, clockHz?: number, board?: Board): Promise<ProbeResult> {
  return resultOf(await investigate(bridge, clockHz, board ?? null));
}
