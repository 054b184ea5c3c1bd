/** What to know before a scan. */
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { abilitiesOf } from '../chain/abilities.ts';
import type { DriveSettings } from '../chain/settings.ts';
import type { ScanOptions } from '../chain/types.ts';
import { isErrorOfKind } from '../errors.ts';
import { plural } from '../units.ts';
import { detects, LIGHT_LOADS, Physics } from './physics.ts';
import { planScan, testableChannels } from './scan/plan.ts';
import { voltageAdvice, volts } from './voltage-advice.ts';

export interface ScanWarning {
  code: 'false-short' | 'headroom' | 'blind-to-shorts';
  message: string;
}

/** What each of the board's parts takes for a fault. */
export function faultBitMeaning(board: Board): string {
  const parts = new Map(geometryOf(board).chips.map((chip) => [chip.part, chip]));
  const meanings = [...parts.values()].filter(detects).map(({ part, facts }) => {
    const { short } = facts.detection!;
    if (!short) return `The ${part} detects an open LED, and not a shorted one.`;
    return `The ${part} has one bit for both open and short, so a scan cannot tell them apart. An output fails if it draws half its set current or less, or if its pin sits at ${volts(short.thresholdV)} or more.`;
  });
  return abilitiesOf(board).whyNot.opens ?? meanings.join(' ');
}

/** LEDs that the board's VLED leaves a scan unable to judge, with the cure. */
export function scanWarnings(board: Board, drive: DriveSettings): ScanWarning[] {
  if (board.ledSupplyV === null) return [];
  const physics = new Physics(board, drive, LIGHT_LOADS.at(-1));
  const channels = testableChannels(board, []);
  const isBlind = (channel: number): boolean =>
    physics.doubtOfPass(channel) === 'short-unseen' &&
    physics.windowOf(channel).seesShortV < Infinity;
  const kinds: [ScanWarning['code'], (channel: number) => boolean, string][] = [
    ['blind-to-shorts', isBlind, 'would pass even if shorted'],
    [
      'false-short',
      (at) => physics.excuseOf(at) === 'false-short',
      'may read as shorted while healthy',
    ],
    ['headroom', (at) => physics.excuseOf(at) === 'starved', 'may read as open while healthy'],
  ];
  return kinds.flatMap(([code, holds, what]) => {
    const some = channels.filter(holds);
    if (some.length === 0) return [];
    const { step } = voltageAdvice(board, physics, some);
    const message = `At ${volts(board.ledSupplyV!)}, ${plural(some.length, 'LED')} ${what}. ${step}`;
    return [{ code, message }];
  });
}

/** The most that a scan draws at once. Null while that is unknown, or if it would be refused. */
export function scanPeakMa(
  board: Board,
  drive: DriveSettings,
  options: ScanOptions = {},
): number | null {
  try {
    const channels = testableChannels(board, options.notFitted ?? []);
    const passes = planScan(board, drive, channels, options.sweepGain);
    const loadsMa = passes.flatMap(({ groups }) => groups.map(({ loadMa }) => loadMa));
    return loadsMa.includes(null) ? null : Math.max(0, ...(loadsMa as number[]));
  } catch (error) {
    if (isErrorOfKind(error, 'unsafe')) return null;
    throw error;
  }
}
