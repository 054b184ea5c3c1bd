import { FULL_LEVEL } from '$lib/chips/parts.ts';
import type { ModelSnapshot } from '$lib/virtual/models/types.ts';

/** The current at which a full-scale LED is drawn at its brightest. */
const BRIGHTEST_MA = 20;

/** The light of each LED as a 16-bit level. On a scanned board, a row's whole turn is full scale. */
export function lightOf({ duty, ledMa }: ModelSnapshot, rows: number): Uint16Array {
  const levels = new Uint16Array(duty.length);
  for (let channel = 0; channel < levels.length; channel++) {
    const share = Math.min(1, (rows * duty[channel] * ledMa[channel]) / BRIGHTEST_MA);
    levels[channel] = Math.ceil(share * FULL_LEVEL);
  }
  return levels;
}

export function countLit(levels: ArrayLike<number>): number {
  let count = 0;
  for (let channel = 0; channel < levels.length; channel++) {
    if (levels[channel] > 0) count++;
  }
  return count;
}
