/** What shifting alone can tell of a chain. LE stays low and OE high, so nothing can light. */
import { GATE_HIGH, type Ask } from '../chips/identify.ts';
import { atReadRate, holdsWords, randomWords, wordAt } from '../chips/reading.ts';
import { LEVEL, type Op } from '../protocol/program.ts';
import { CLOCK_RANGE_HZ } from '../protocol/rates.ts';
import { MAX_WORDS } from './layout.ts';
import * as problems from './problems.ts';
import type { Problem } from './types.ts';

/** It opens with a one, which marks where it comes back. */
const PATTERN = Uint16Array.of(0xb2d9, ...randomWords(15, 1));
/** The order of the pull resistor's changes. Stale data is unlikely to spell it. */
const PULLS = 0x6a93;
/** Long enough for a pull resistor to move a metre of wire. */
const PULL_SETTLE: Op = { op: 'wait', ns: 100_000 };
const LOOK: Op = { op: 'fill', level: 0, count: 1, capture: true };
/** The longest chain on which crossed wires are named. */
const CROSSED_BITS = 1024;
const TOGGLES = Array.from({ length: 128 }, (_, clock) => LEVEL.OE | (clock % 2 ? 0 : LEVEL.SDI));

/** Where CLK and SDI are crossed, each rise of SDI is a clock. These rises shift zeros in. */
export const CLEAR_CROSSED: Op[] = Array((2 * CROSSED_BITS) / TOGGLES.length).fill({
  op: 'clocks',
  levels: TOGGLES,
});

export interface Survey {
  bits: number | null;
  /** A rate at which data came back whole. Null where none did. */
  cleanHz: number | null;
  problem: Problem | null;
}

function unread(problem: Problem): Survey {
  return { bits: null, cleanHz: null, problem };
}

function fill(level: 0 | 1, capture: boolean = false): Op {
  return { op: 'fill', level, count: MAX_WORDS, capture };
}

function isFloating(ask: Ask): Promise<boolean> {
  const ops = Array.from({ length: 16 }, (_, index): Op[] => [
    { op: 'pull', pull: (PULLS >> (15 - index)) & 1 ? 'up' : 'down' },
    PULL_SETTLE,
    { op: 'clocks', levels: [LEVEL.OE | LEVEL.CAPTURE] },
  ]);
  const read = (samples: Uint8Array): boolean => wordAt(samples, 0) === PULLS;
  return ask('Probe SDO', { ops: [GATE_HIGH, ...ops.flat()], read });
}

/** Null unless the pattern, and nothing else, came back. */
function delayOf(samples: Uint8Array): number | null {
  const start = samples.indexOf(1);
  const isWhole =
    start >= 0 &&
    holdsWords(samples, start, PATTERN) &&
    !samples.includes(1, start + 16 * PATTERN.length);
  return isWhole ? start : null;
}

function measure(ask: Ask, clockHz: number): Promise<Survey> {
  const ops: Op[] = [
    { op: 'clock', hz: clockHz },
    fill(0),
    ...atReadRate(clockHz, { op: 'shift', words: PATTERN, capture: true }, fill(0, true)),
  ];
  function read(samples: Uint8Array): Survey {
    if (!samples.includes(1)) return unread(problems.SDO_STUCK_LOW);
    if (!samples.includes(0)) return unread(problems.SDO_STUCK_HIGH);
    const bits = delayOf(samples);
    if (bits === 0) return unread(problems.SDO_LOOPED);
    if (bits !== null) return { bits, cleanHz: clockHz, problem: null };
    const inverted = delayOf(samples.map((sample) => sample ^ 1));
    if (inverted) return { ...unread(problems.SDO_INVERTED), bits: inverted };
    return unread(problems.unstable(clockHz));
  }
  return ask('Probe the length', { ops, read });
}

/** Whether data comes back undamaged, at any length. */
export async function isWhole(ask: Ask, clockHz: number): Promise<boolean> {
  const asCheck: Ask = (_, { ops, read }) =>
    ask('Health check', { ops: [GATE_HIGH, ...ops], read });
  return (await measure(asCheck, clockHz)).cleanHz !== null;
}

export async function survey(ask: Ask, usualHz: number): Promise<Survey> {
  if (await isFloating(ask)) return unread(problems.SDO_UNWIRED);
  const usual = await measure(ask, usualHz);
  const slowestHz = CLOCK_RANGE_HZ.min;
  if (!problems.isDamage(usual.problem) || usualHz === slowestHz) return usual;
  const slow = await measure(ask, slowestHz);
  return slow.cleanHz ? { ...slow, problem: problems.unstable(usualHz, slowestHz) } : slow;
}

/** Crossed wires move nothing while SDI rests, however long CLK runs, and move data when SDI does. */
export function isCrossed(ask: Ask, clockHz: number): Promise<boolean> {
  // SDI rises as CLK falls, so the chips may take ones.
  const rises: Op = { op: 'shift', words: new Uint16Array(CROSSED_BITS / 8).fill(0x5555) };
  const steady: Op[] = [
    LOOK,
    fill(1),
    { op: 'fill', level: 1, count: 1, capture: true },
    fill(0),
    LOOK,
  ];
  const ops: Op[] = [{ op: 'clock', hz: clockHz }, ...steady];
  const read = (samples: Uint8Array): boolean => samples.indexOf(samples[0] ^ 1) >= 3 * 16;
  return ask('Probe for crossed wires', {
    ops: [...ops, rises, LOOK, ...CLEAR_CROSSED, LOOK],
    read,
  });
}
