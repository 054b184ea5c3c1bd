/**
 * From tallies to statuses. A supply that sags under load fails good LEDs, and can also bring a
 * shorted one under the threshold, so a channel is judged only once two loads agree on it.
 */
import { quarters } from './groups.ts';
import { FULL_LOAD_READS, type Meter, type Tally } from './measure.ts';

export type Judgement = 'good' | 'faulty' | 'intermittent';

export interface Judged {
  statuses: Map<number, Judgement>;
  /** Channels that failed under load, and passed with less lit. */
  sagging: Set<number>;
}

function statusOf({ atFullLoad, atQuarterLoad }: Tally): Judgement {
  if (atFullLoad + atQuarterLoad === 0) return 'good';
  return atFullLoad === FULL_LOAD_READS && atQuarterLoad > 0 ? 'faulty' : 'intermittent';
}

function dependsOnLoad({ atFullLoad, atQuarterLoad }: Tally): boolean {
  return atFullLoad === (atQuarterLoad > 0 ? 0 : FULL_LOAD_READS);
}

/** Where most of a group fails at both loads, a few of them lit alone tell a weak supply from none. */
async function passesAlone(meter: Meter, failed: readonly number[]): Promise<boolean> {
  const sample = quarters(failed).map((part) => part[Math.floor(part.length / 2)]);
  const tallies = [...(await meter.measure(sample)).values()];
  return tallies.some(({ atQuarterLoad }) => atQuarterLoad === 0);
}

/** Adds the group's channels to `judged`. */
export async function judge(meter: Meter, group: readonly number[], judged: Judged): Promise<void> {
  const { statuses, sagging } = judged;
  const tallies = await meter.measure(group);
  const where = (holds: (tally: Tally) => boolean): number[] =>
    [...tallies].filter(([, tally]) => holds(tally)).map(([channel]) => channel);
  for (const [channel, tally] of tallies) statuses.set(channel, statusOf(tally));
  if (group.length === 1) return;

  const doubted = new Set(where(dependsOnLoad));
  const failed = where((tally) => statusOf(tally) === 'faulty');
  const mostFailed = failed.length > Math.max(4, tallies.size / 2);
  if (mostFailed && (await passesAlone(meter, failed))) failed.forEach((at) => doubted.add(at));
  for (const part of quarters(group)) {
    if (part.some((channel) => doubted.has(channel))) await judge(meter, part, judged);
  }

  const recovered = where((tally) => statusOf(tally) !== 'good').filter(
    (channel) => statuses.get(channel) === 'good',
  );
  // A sag never takes one LED alone, and unlike a bouncing joint it comes back with the load.
  const again = recovered.length > 1 ? await meter.measure(group) : null;
  for (const channel of recovered) {
    const failsUnderLoad = (some: Map<number, Tally> | null): boolean =>
      some?.get(channel)?.atFullLoad === FULL_LOAD_READS;
    if (failsUnderLoad(tallies) && failsUnderLoad(again)) sagging.add(channel);
    else statuses.set(channel, 'intermittent');
  }
}
