/** Two reports side by side, as before and after a repair. */
import { geometryOf } from '../../board/geometry.ts';
import { assess, isFault, type ReportFault } from '../assessment.ts';
import { conditionsOf } from './facts.ts';
import type { Report } from './schema.ts';

/** Lists of channels. `unproven` counts on the earlier board, and the others on the later. */
export interface Comparison {
  /** Failed before, and proven sound after. */
  mended: number[];
  /** Fail after, and did not before. */
  appeared: number[];
  remaining: number[];
  /** Failed before, and were not tested after. A fault that is hidden is not mended. */
  unproven: number[];
  /** Conditions that differ, and so may explain a change. */
  differences: { name: string; before: string; after: string }[];
}

/** Outputs are matched by chip, output and row, so the two boards may differ. */
export function compareReports(before: Report, after: Report): Comparison {
  const [was, is] = [assess(before), assess(after)];
  const geometry = geometryOf(is.board);
  const conducting = new Set(is.doubts.get('short-unseen'));
  const isMended = ({ channel, seen, reading, status }: ReportFault, now: number): boolean => {
    // A scan cannot see what only showed to the eye, nor one look a joint that comes and goes.
    if (!after.sight && seen && !isFault(reading)) return false;
    if (status === 'intermittent' && is.readings[now] !== 'good') return false;
    const wasOpen = was.physics.windowOf(channel).seesShortV === Infinity;
    return is.statuses[now] === 'good' || (wasOpen && conducting.has(now));
  };
  const [mended, remaining, unproven]: number[][] = [[], [], []];
  for (const fault of was.faults) {
    const now = geometry.channelOf(fault);
    if (now >= 0 && isFault(is.statuses[now])) remaining.push(now);
    else if (now >= 0 && isMended(fault, now)) mended.push(now);
    else unproven.push(fault.channel);
  }
  const known = new Set(remaining);
  const appeared = is.faults.map(({ channel }) => channel).filter((at) => !known.has(at));
  const [then, now] = [new Map(conditionsOf(before)), new Map(conditionsOf(after))];
  const differences = [...new Set([...then.keys(), ...now.keys()])]
    .map((name) => ({ name, before: then.get(name) ?? 'none', after: now.get(name) ?? 'none' }))
    .filter((row) => row.before !== row.after);
  return { mended, appeared, remaining, unproven, differences };
}
