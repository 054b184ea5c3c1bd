/** What to make of a probe, given the project. */
import { defaultSettings, type ChainSettings } from '$lib/chain/settings.ts';
import type { ProbeResult } from '$lib/chain/types.ts';
import { familyOf } from '$lib/chips/parts.ts';

export type ChainShape = Pick<ChainSettings, 'part' | 'chips'>;

export interface Question {
  /** The wire could not tell; it cannot tell the on-off parts apart; it disagrees with the project. */
  kind: 'unknown' | 'which-on-off' | 'differs';
  suggested: ChainShape;
}

/** Nothing has been said about the board yet. */
export function isUndescribed({ part, chips, rextOhms }: ChainSettings): boolean {
  const fresh = defaultSettings();
  return part === fresh.part && chips === fresh.chips && rextOhms === null;
}

/** One family's R-EXT is 35 times the other's, so it and what hangs on it cannot carry over. */
export function changesForShape(
  settings: ChainSettings,
  { part, chips }: ChainShape,
): Partial<ChainSettings> {
  if (familyOf(part) === familyOf(settings.part)) return { part, chips };
  const { rextOhms, supplyLimitMa, config, overrides } = defaultSettings();
  return { part, chips, rextOhms, supplyLimitMa, config, overrides };
}

/** The shape to go on with, or what to ask the user before anything is configured. */
export function judgeProbe(found: ProbeResult, settings: ChainSettings): ChainShape | Question {
  const sameFamily = found.family === null || found.family === familyOf(settings.part);
  const otherPart = found.family === 'pwm' ? 'STP1612PW05' : 'STP16DPS05';
  const suggested: ChainShape = {
    part: sameFamily ? settings.part : otherPart,
    chips: found.chips ?? settings.chips,
  };
  // Asked even of a described project, whose part may be left over from the virtual bench.
  if (found.family === null || found.chips === null) return { kind: 'unknown', suggested };
  if (!isUndescribed(settings)) {
    const agrees = sameFamily && suggested.chips === settings.chips;
    return agrees ? suggested : { kind: 'differs', suggested };
  }
  return sameFamily ? suggested : { kind: 'which-on-off', suggested };
}
