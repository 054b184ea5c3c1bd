import { geometryOf } from '../board/geometry.ts';
import { MAX_CHANNELS, type Board } from '../board/types.ts';
import type { Layout } from '../chips/family.ts';
import { levelOf } from '../chips/words.ts';
import type { Op } from '../protocol/program.ts';
import { CLOCK_RANGE_HZ } from '../protocol/rates.ts';
import { latchWords } from './frames/latch-data.ts';
import type { Problem } from './types.ts';

export const MAX_WORDS = MAX_CHANNELS / 16;
/** How long one careful pass through the chain may take. */
const CAREFUL_PASS_S = 0.02;

export function layoutOf(board: Board, reachBits: number): Layout {
  const { chips, rowLines } = geometryOf(board);
  const rowPositions = rowLines.flatMap((line) => ('position' in line ? [line.position] : []));
  return { chips, dark: latchWords(board, null, null, reachBits), rowPositions };
}

/** The CLK for data that must arrive over a line that is not proven: the slowest that is bearable. */
export function carefulHzOf({ dark }: Layout, checkHz: number): number {
  return Math.min(checkHz, Math.max(CLOCK_RANGE_HZ.min, (16 * dark.length) / CAREFUL_PASS_S));
}

/** A stuck SDO may show a break in the chain, past which every chip latches that level. */
export function stuckLevelLights(problem: Problem | null, { dark }: Layout): boolean {
  if (problem?.code === 'sdo-stuck-low') return levelOf(dark) !== 0;
  return problem?.code === 'sdo-stuck-high' && levelOf(dark) !== 1;
}

/** Fills the longest chain there can be with the last chip's dark level, and latches nothing. */
export function fillUnseen({ dark }: Layout, clockHz: number): Op[] {
  return [
    { op: 'clock', hz: clockHz },
    { op: 'fill', level: dark[0] >> 15 ? 1 : 0, count: MAX_WORDS },
  ];
}
