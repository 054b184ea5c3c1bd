/** Finds a chain's length and family with nothing lit, whatever state it was left in. */
import { plainBoard } from '../board/board.ts';
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { outputCurrentMa } from '../chips/current.ts';
import { familyWireOf } from '../chips/families.ts';
import type { Layout } from '../chips/family.ts';
import * as chips from '../chips/identify.ts';
import { lineCheck } from '../chips/line-check.ts';
import { ALL_PARTS, type Family } from '../chips/part-table.ts';
import { DEFAULT_PART } from '../chips/parts.ts';
import { checkClockHz } from '../chips/reading.ts';
import { levelOf } from '../chips/words.ts';
import type { Bridge } from '../protocol/bridge.ts';
import type { Op } from '../protocol/program.ts';
import { wiringOf } from './frames/latch-data.ts';
import { carefulHzOf, fillUnseen, layoutOf, stuckLevelLights } from './layout.ts';
import * as problems from './problems.ts';
import { CLEAR_CROSSED, isCrossed, survey, type Survey } from './survey.ts';
import type { ProbeResult } from './types.ts';

const CHECK_BITS = 256;

export interface Findings extends ProbeResult, Survey {
  /** Those that should have answered, and did not. */
  deafChips: number[];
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

export function askerOf(bridge: Bridge): chips.Ask {
  return async (label, { ops, read }) => read((await bridge.play(ops, { label })).samples);
}

/** What this connection has seen of the chain. */
interface Past {
  family: Family | null;
  /** It has taken a blank, and nothing since. */
  isDark: boolean;
}

/** Whether dark words would arrive as something else. A stuck SDO may show a break in the chain. */
async function spoilsBlank(
  ask: chips.Ask,
  { problem }: Survey,
  layout: Layout,
  clockHz: number,
): Promise<boolean> {
  if (problem?.code === 'sdo-unwired') return false;
  return stuckLevelLights(problem, layout) || isCrossed(ask, clockHz);
}

/** Latches dark, at a rate that is proven or else careful. True if the length is as it was before. */
async function blank(
  bridge: Bridge,
  board: Board,
  line: Survey,
  usualHz: number,
  isDark: boolean,
): Promise<boolean> {
  const { bits, cleanHz, problem } = line;
  const { pwclkHz } = await bridge.status();
  const layout = layoutOf(board, bits ?? 0);
  const dark = chips.blankAny(layout, pwclkHz);
  if (bits && cleanHz) {
    const { ops, read } = lineCheck(bits, cleanHz, cleanHz, CHECK_BITS);
    const all: Op[] = [{ op: 'clock', hz: cleanHz }, ...dark, ...chips.anyToNormalMode(layout)];
    return (await askerOf(bridge)('Probe: blank', { ops: [...all, ...ops], read })).errors === 0;
  }
  const isHarmful =
    problem?.code === 'unstable' ||
    (isDark && (await spoilsBlank(askerOf(bridge), line, layout, usualHz)));
  if (isHarmful && pwclkHz === 0) {
    // A command alone ends 256-bit mode, in which a long chain may only seem to damage data.
    const { idle } = familyWireOf(geometryOf(board).family);
    await bridge.play([...fillUnseen(layout, usualHz), idle], { label: 'Probe: blank' });
    return false;
  }
  const ops: Op[] = [
    chips.GATE_HIGH,
    ...fillUnseen(layout, usualHz),
    ...(problem?.code === 'sdo-unwired' ? [] : [...CLEAR_CROSSED, ...fillUnseen(layout, usualHz)]),
    { op: 'clock', hz: carefulHzOf(layout, usualHz) },
  ];
  await bridge.play([...ops, ...dark], { label: 'Probe: blank' });
  return false;
}

async function measureDark(
  bridge: Bridge,
  board: Board,
  usualHz: number,
  isDark: boolean,
): Promise<Survey> {
  const ask = askerOf(bridge);
  const isUnwired = board.sdo === 'unwired';
  const first = isUnwired
    ? { bits: null, cleanHz: null, problem: problems.SDO_UNWIRED }
    : await survey(ask, usualHz);
  if ((await blank(bridge, board, first, usualHz, isDark)) || isUnwired) return first;
  // Until that blank, a chip may have been in 256-bit mode.
  const line = await survey(ask, usualHz);
  if (line.cleanHz) await blank(bridge, board, line, usualHz, isDark);
  if (line.bits || line.problem?.code === 'sdo-unwired') return line;
  return (await isCrossed(ask, usualHz)) ? { ...line, problem: problems.CROSSED } : line;
}

/** How many chips make up this length. Past the stated chain they are taken to be like its last. */
function countChips(board: Board | null, bits: number): number | null {
  const { chips: stated, bits: statedBits } = geometryOf(board ?? plainBoard(DEFAULT_PART, 1));
  const within = stated.findIndex(({ first }) => first === bits);
  const more = (bits - statedBits) / stated.at(-1)!.facts.outputs;
  return within > 0 ? within : Number.isInteger(more) && more >= 0 ? stated.length + more : null;
}

function compare(board: Board | null, found: Findings, deaf: number[]): Findings {
  const { family, bits } = found;
  const stated = board && geometryOf(board);
  const count = stated?.chips.length ?? found.chips;
  if (stated && family && family !== stated.family) {
    return { ...found, problem: problems.wrongFamily(family, stated.chips[0].part) };
  }
  // A PWM chip that hears no reset may be in 256-bit mode, and then counts as sixteen.
  const mayBeLong = stated && !family && familyWireOf(stated.family).hasOwnPwm;
  const deafChips = deaf.filter((chip) => !stated || stated.chips[chip - 1]?.facts.detection);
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

/** Probes as `probe` does. */
export async function investigate(
  bridge: Bridge,
  clockHz: number | undefined,
  board: Board | null,
  { family, isDark }: Past = { family: null, isDark: false },
): Promise<Findings> {
  if (board) await bridge.setWiring(wiringOf(board));
  const line = await measureDark(
    bridge,
    board ?? plainBoard(DEFAULT_PART, 1),
    checkClockHz(clockHz),
    isDark,
  );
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
  const ask: chips.Ask = (label, { ops, read }) =>
    askerOf(bridge)(label, { ops: [{ op: 'clock', hz: cleanHz }, ...ops], read });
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
