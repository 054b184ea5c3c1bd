/** Turns pictures into programs for a board, within its supply limit. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { FULL_LEVEL } from '../../chips/parts.ts';
import { planePlanner, planesFrame } from '../../chips/planes.ts';
import { longFrame, roundsFrame } from '../../chips/pwm/wire.ts';
import type { Op } from '../../protocol/program.ts';
import type { DriveSettings } from '../settings.ts';
import type { Drawing, Frames, Proven } from './types.ts';

/** Keeps a picture that is just over the limit from being dimmed in endless small steps. */
const DIMMING_MARGIN = 0.999;

/** `currentsMa` is the most that one lit output of each chip may draw, or null if that is unknown. */
export function planFrames(
  board: Board,
  drive: DriveSettings,
  currentsMa: readonly number[] | null,
  proven: Proven = {},
): Frames {
  const geometry = geometryOf(board);
  const { clockHz, dimming, depth, registerBits } = drive;
  const planesAt = geometry.family === 'pwm' ? null : planePlanner(geometry.bits / 16, clockHz);
  const head: Op[] = [...(proven.setup ?? []), { op: 'clock', hz: clockHz }];

  function draw(levels: Uint16Array, limitScale: number = 1): Drawing {
    const timing = planesAt?.(dimming * limitScale);
    const top = 2 ** (timing?.bits ?? depth) - 1;
    const factor = (top / FULL_LEVEL) * (timing ? 1 : limitScale);
    const counts = levels.map((level) => level * factor + (timing || limitScale === 1 ? 0.5 : 0));
    const weigh = (sum: number, count: number, at: number): number =>
      sum + count * currentsMa![geometry.chipOf(at).number - 1];
    const currentMa =
      currentsMa && counts.reduce(weigh, 0) * (timing ? timing.duty / top : 2 ** -depth);
    const room = (board.supplyLimitMa ?? Infinity) / (currentMa ?? 0);
    if (room < 1) return draw(levels, limitScale * room * DIMMING_MARGIN);
    const ops = timing
      ? planesFrame(counts, timing)
      : registerBits === 256
        ? longFrame(counts, depth === 12, proven.longBits ?? 256)
        : roundsFrame(counts, depth === 12);
    return { ops: [...head, ...ops], currentMa, rowPeakMa: currentMa, limitScale };
  }

  return { plan: planesAt?.(dimming) ?? null, refusal: null, draw: (levels) => draw(levels) };
}
