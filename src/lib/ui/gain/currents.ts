/** What a board draws with every LED at full level, before any supply limit. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { planFrames } from '../../chain/frames/planner.ts';
import { currentsByChipMa } from '../../chain/safety.ts';
import type { DriveSettings } from '../../chain/settings.ts';

export interface Currents {
  /** Of one lit LED. */
  leastMa: number;
  mostMa: number;
  /** The share of time that it is lit. */
  duty: number;
  /** Of the heaviest row while it is lit, which on a static board is every LED. */
  rowPeakMa: number;
  /** Of all LEDs together, over a refresh. */
  averageMa: number;
}

/** Null while the current of any LED is unknown, or there is no LED. */
export function currentsOf(board: Board, drive: DriveSettings): Currents | null {
  const geometry = geometryOf(board);
  const { fitted, bits, rows } = geometry;
  const byChip = currentsByChipMa(board, drive);
  const rowsMa = Array<number>(rows).fill(0);
  let [leastMa, mostMa] = [Infinity, 0];
  for (const [channel, isFitted] of fitted.entries()) {
    if (!isFitted) continue;
    const ledMa = byChip[geometry.chipOf(channel).number - 1];
    if (ledMa === null) return null;
    rowsMa[Math.floor(channel / bits)] += ledMa;
    [leastMa, mostMa] = [Math.min(leastMa, ledMa), Math.max(mostMa, ledMa)];
  }
  if (mostMa === 0) return null;
  const duty = planFrames(board, drive, null).plan?.duty ?? 1 / rows;
  const averageMa = duty * rowsMa.reduce((sum, rowMa) => sum + rowMa);
  return { leastMa, mostMa, duty, rowPeakMa: Math.max(...rowsMa), averageMa };
}
