/** Two reports side by side, as before and after a repair. */
import type { ChannelStatus } from '../../chain/types.ts';
import { conditionsOf } from './facts.ts';
import { isFault, statusesOf } from './report.ts';
import type { Report } from './schema.ts';

/** Lists of channels. */
export interface Comparison {
  /** Failed before, and proven good after. */
  mended: number[];
  /** Fail after, and did not before. */
  appeared: number[];
  remaining: number[];
  /** Failed before, and were not tested after. A fault that is hidden is not mended. */
  unproven: number[];
  /** Conditions that differ, and so may explain a change. */
  differences: { name: string; before: string; after: string }[];
}

type Change = Exclude<keyof Comparison, 'differences'>;

function changeOf(before: ChannelStatus, after: ChannelStatus): Change | null {
  if (isFault(after)) return isFault(before) ? 'remaining' : 'appeared';
  if (!isFault(before)) return null;
  return after === 'good' ? 'mended' : 'unproven';
}

export function compareReports(before: Report, after: Report): Comparison {
  const [was, is] = [statusesOf(before), statusesOf(after)];
  const changes: Record<Change, number[]> = {
    mended: [],
    appeared: [],
    remaining: [],
    unproven: [],
  };
  for (let channel = 0; channel < Math.max(was.length, is.length); channel++) {
    const change = changeOf(was[channel] ?? 'unknown', is[channel] ?? 'unknown');
    if (change) changes[change].push(channel);
  }
  const [then, now] = [new Map(conditionsOf(before)), new Map(conditionsOf(after))];
  const differences = [...new Set([...then.keys(), ...now.keys()])]
    .map((name) => ({ name, before: then.get(name) ?? 'none', after: now.get(name) ?? 'none' }))
    .filter((row) => row.before !== row.after);
  return { ...changes, differences };
}
