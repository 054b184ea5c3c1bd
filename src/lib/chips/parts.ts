/** The three first parts in brief, and the numbering of a chain of 16-output chips. */
import { ALL_PARTS, type AnyPartName, type Family } from './part-table.ts';

export const PART_NAMES = ['STP1612PW05', 'STP16DPS05', 'STP16DPPS05'] as const;
export type PartName = (typeof PART_NAMES)[number];
export type { Family };

export const DEFAULT_PART: PartName = 'STP1612PW05';
/** What a chain is taken for where only its family is known: the wire cannot tell sister parts apart. */
export const PART_OF_FAMILY: Record<Family, PartName> = {
  pwm: 'STP1612PW05',
  'on-off': 'STP16DPS05',
};

export const OUTPUTS = 16;
export const MAX_CHIPS = 1024;
/** Levels are 16-bit everywhere above the wire. */
export const FULL_LEVEL = 0xffff;

export interface Part {
  name: PartName;
  family: Family;
  /** The recommended operating range of one output. */
  minCurrentMa: number;
  maxCurrentMa: number;
  /** An output pin at or above this voltage reads as shorted. */
  shortThresholdV: number;
  /** At or below this, it is sure not to. */
  noShortV: number;
}

function summaryOf(name: PartName): Part {
  const { family, currentMa, detection } = ALL_PARTS[name];
  const { thresholdV, clearV } = detection!.short!;
  const { min, max } = currentMa!;
  return {
    name,
    family,
    minCurrentMa: min,
    maxCurrentMa: max,
    shortThresholdV: thresholdV,
    noShortV: clearV,
  };
}

export const PARTS = Object.fromEntries(
  PART_NAMES.map((name) => [name, summaryOf(name)]),
) as Record<PartName, Part>;

export function familyOf(part: AnyPartName): Family {
  return ALL_PARTS[part].family;
}

/** The pin of an output on the 24-pin SO, TSSOP and QSOP packages. */
export function packagePin(output: number): number {
  return output + 5;
}

/** Chips count from 1 and outputs from 0; a channel is an index into a picture. */
export function channelOf(chip: number, output: number): number {
  return (chip - 1) * OUTPUTS + output;
}

export function locate(channel: number): { chip: number; output: number } {
  return { chip: Math.floor(channel / OUTPUTS) + 1, output: channel % OUTPUTS };
}

export type Depth = 12 | 16;

/** A 16-bit level as the nearest count at a depth. */
export function levelToCount(level: number, bits: number): number {
  return Math.round((level * (2 ** bits - 1)) / FULL_LEVEL);
}

export function countToLevel(count: number, bits: number): number {
  return Math.round((count * FULL_LEVEL) / (2 ** bits - 1));
}
