/** Turns pictures into programs for a board, within its supply limit. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { familyWireOf } from '../../chips/families.ts';
import { SinkbenchError } from '../../errors.ts';
import type { DriveSettings } from '../settings.ts';
import { bitPlaneFrames } from './bit-planes.ts';
import { Load } from './load.ts';
import { ownPwmFrames } from './own-pwm.ts';
import type { Frames, Proven } from './types.ts';

/** `currentsMa` is the most that one lit output of each chip may draw, or null if that is unknown. */
export function planFrames(
  board: Board,
  drive: DriveSettings,
  currentsMa: readonly number[] | null,
  { reachBits = 0, longBits = null, setup = [] }: Proven = {},
): Frames {
  const { bits, chips, family } = geometryOf(board);
  const clockHz = Math.min(drive.clockHz, ...chips.map(({ facts }) => facts.timing.maxClockHz));
  const plan = familyWireOf(family).hasOwnPwm ? ownPwmFrames : bitPlaneFrames;
  const proven = { reachBits: Math.max(bits, reachBits), longBits, setup };
  const frames = plan(new Load(board, currentsMa), { ...drive, clockHz }, proven);
  if (!(frames instanceof SinkbenchError)) return frames;
  return {
    plan: null,
    refusal: frames,
    draw() {
      throw frames;
    },
  };
}
