/** What could go wrong on a board, whatever the wire has shown. */
import { geometryOf, type Chip } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { gainSchemeOf } from '../chips/gain.ts';
import { ratingFault } from './ratings.ts';
import { chipCurrentMa } from './safety.ts';
import type { DriveSettings } from './settings.ts';

/** By depth, for a period of 16 ms. The limit is an average, and no capacitor evens out a longer one. */
const LEAST_LIMITED_PWCLK_HZ = { 12: 250_000, 16: 4_000_000 };

export interface Stakes {
  /** Wrong data or a wrong configuration could pass the supply limit. */
  limit: boolean;
  /** Some gain would pass a rating. */
  rating: boolean;
  /** Wrong data could select two rows. */
  rows: boolean;
}

function mostMaOf(chip: Chip): number | null {
  return chipCurrentMa(chip, gainSchemeOf(chip.facts)?.codes.at(-1));
}

export function passesRating(board: Board, chip: Chip, currentMa: number | null): string | null {
  if (!chip.facts.gain || currentMa === null) return null;
  return ratingFault(board, chip, currentMa, chipCurrentMa(chip)!);
}

export function stakesOf(board: Board): Stakes {
  const { chips, rowLines } = geometryOf(board);
  const mostMa = chips.reduce((sum, chip) => sum + chip.facts.outputs * (mostMaOf(chip) ?? 0), 0);
  return {
    limit: mostMa > (board.supplyLimitMa ?? Infinity),
    rating: chips.some((chip) => passesRating(board, chip, mostMaOf(chip))),
    rows: rowLines.some((line) => 'position' in line),
  };
}

/** A PWM board on which a row has to stay selected: only the time-out ends one whose blank is lost. */
export function needsTimeOut(board: Board): boolean {
  return Boolean(geometryOf(board).chips[0].facts.configuration) && board.rows?.off === null;
}

/** The settings' PWCLK, or the faster one that a supply limit needs. */
export function pwclkHzOf(
  board: Board,
  { pwclkHz, depth }: DriveSettings,
  stakes: Stakes = stakesOf(board),
): number {
  const isRaised = geometryOf(board).chips[0].facts.configuration && stakes.limit;
  return isRaised ? Math.max(pwclkHz, LEAST_LIMITED_PWCLK_HZ[depth]) : pwclkHz;
}
