/** What a program will take, by the tick counts of docs/protocol.md. */
import { LEVEL, type Op, type Program } from './program.ts';
import { INITIAL_CLOCK_HZ, realRateHz } from './rates.ts';

const PAUSE_NS = 2000;
/** The row lines change between the second tick of a `rows` op and its end. */
export const ROWS_TICKS = 3;

function wordsOf(op: Op): number {
  return op.op === 'shift' ? op.words.length : op.op === 'fill' ? op.count : 0;
}

export function capturedBits(program: Program): number {
  return program.reduce((sum, op) => {
    if (op.op === 'clocks') return sum + op.levels.filter((level) => level & LEVEL.CAPTURE).length;
    return sum + ('capture' in op && op.capture ? 16 * wordsOf(op) : 0);
  }, 0);
}

function ticksOf(op: Op): number {
  if (op.op === 'pins') return 4;
  if (op.op === 'rows') return ROWS_TICKS;
  if (op.op === 'clocks') return 6 * op.levels.length;
  if (op.op !== 'shift' && op.op !== 'fill') return 2;
  const bursts = op.op === 'shift' ? (op.rounds ?? 1) : 1;
  const overhead = (op.op === 'shift' ? 5 : 7) + (op.latchClocks ? 7 : 0);
  return bursts * overhead + wordsOf(op) * 16 * (op.capture ? 4 : 2);
}

/** The time of one pass, to within a few ticks an op. */
export function durationNs(program: Program, clockHz: number = INITIAL_CLOCK_HZ): number {
  let tickNs = 5e8 / realRateHz(clockHz);
  let nowNs = 0;
  let oeFellNs: number | null = null;
  for (const op of program) {
    if (op.op === 'clock') tickNs = 5e8 / realRateHz(op.hz);
    if (op.op === 'pins') oeFellNs = op.levels & LEVEL.OE ? null : (oeFellNs ?? nowNs + 2 * tickNs);
    if (op.op === 'hold') {
      nowNs = Math.max(nowNs + 2 * tickNs, (oeFellNs ?? nowNs + 2 * tickNs) + op.ns);
      oeFellNs = null;
    } else if (op.op === 'wait') {
      nowNs += op.ns;
    } else {
      const pauses = op.op === 'pwclk' || op.op === 'pull' || op.op === 'loop';
      nowNs += ticksOf(op) * tickNs + (pauses ? PAUSE_NS : 0);
    }
  }
  return nowNs;
}
