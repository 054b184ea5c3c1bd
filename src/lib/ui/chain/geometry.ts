/** Where chips sit in a ChainView, and where the keyboard's cursor goes. */
import { OUTPUTS } from '$lib/chips/parts.ts';

export const GAP_PX = 8;
/** A chip draws its outputs in two rows. */
const ROW = OUTPUTS / 2;
const MIN_CHIP_PX = 216;
const MAX_CHIP_PX = 400;
/** A chip's title, padding and output numbers. */
const TRIM_PX = 62;

export interface Geometry {
  columns: number;
  chipWidthPx: number;
  chipHeightPx: number;
  /** From one row of chips to the next. */
  pitchPx: number;
  heightPx: number;
}

export function geometryOf(chips: number, widthPx: number): Geometry {
  const fit = Math.floor((widthPx - GAP_PX) / (MIN_CHIP_PX + GAP_PX));
  // The fewest columns that need no more rows: four chips make a square, not three and one.
  const columns = Math.ceil(chips / Math.ceil(chips / Math.max(1, fit)));
  const room = Math.floor((widthPx - GAP_PX) / columns) - GAP_PX;
  const chipWidthPx = Math.max(MIN_CHIP_PX / 2, Math.min(MAX_CHIP_PX, room));
  const chipHeightPx = Math.round(TRIM_PX + (1.5 * chipWidthPx) / ROW);
  const pitchPx = chipHeightPx + GAP_PX;
  const heightPx = Math.ceil(chips / columns) * pitchPx + GAP_PX;
  return { columns, chipWidthPx, chipHeightPx, pitchPx, heightPx };
}

/** The channel that a key leads to, or null for a key that does not move the cursor. */
export function moveCursor(
  { key, ctrlKey }: KeyboardEvent,
  channel: number,
  chips: number,
  columns: number,
): number | null {
  const last = chips * OUTPUTS - 1;
  const output = channel % OUTPUTS;
  const toNextRow = columns * OUTPUTS - ROW;
  const steps: Record<string, number | undefined> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: output >= ROW ? -ROW : -toNextRow,
    ArrowDown: output < ROW ? ROW : toNextRow,
    PageUp: -OUTPUTS,
    PageDown: OUTPUTS,
    Home: ctrlKey ? -channel : -output,
    End: ctrlKey ? last - channel : OUTPUTS - 1 - output,
  };
  const step = steps[key];
  if (step === undefined) return null;
  return channel + step < 0 || channel + step > last ? channel : channel + step;
}
