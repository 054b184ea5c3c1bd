/**
 * From tallies to statuses. A supply that sags under load fails good LEDs, and can also bring a
 * shorted one under the threshold, so a channel is judged only once two loads agree on it.
 */
import type { Geometry } from '../../board/geometry.ts';
import { FULL_LOAD_READS, type Meter, type Tally } from './measure.ts';
import { lightLoads, type Group } from './plan.ts';

/** A group whose loads disagree is split into this many parts. */
const SPLIT = 4;
/** One alone may be an LED that comes and goes. */
const CONTROLS = 2;

export type Judgement = 'good' | 'faulty' | 'intermittent';

export interface Judged {
  statuses: Map<number, Judgement>;
  /** Channels that failed under load, and passed with less lit. */
  sagging: Set<number>;
}

function statusOf({ atFullLoad, atLightLoad }: Tally): Judgement {
  if (atFullLoad + atLightLoad === 0) return 'good';
  return atFullLoad === FULL_LOAD_READS && atLightLoad > 0 ? 'faulty' : 'intermittent';
}

function dependsOnLoad({ atFullLoad, atLightLoad }: Tally): boolean {
  return atFullLoad === (atLightLoad > 0 ? 0 : FULL_LOAD_READS);
}

/** Where LEDs fail at both loads, some of them lit alone tell a very weak supply from dead LEDs. */
async function passesAlone(meter: Meter, failed: readonly number[]): Promise<boolean> {
  const stride = Math.ceil(failed.length / meter.lightLoads);
  const sample = failed.filter((_, index) => index % stride === 0);
  const tallies = [...(await meter.measure(sample)).values()];
  return tallies.some(({ atLightLoad }) => atLightLoad === 0);
}

/** Where LEDs have failed, some that passed are read again: the fault may have come meanwhile. */
export async function stillPasses(
  meter: Meter,
  groups: readonly Group[],
  { statuses, sagging }: Judged,
): Promise<boolean> {
  const passed = (at: number): boolean => statuses.get(at) === 'good' && !sagging.has(at);
  const group = groups.find(({ channels }) => channels.filter(passed).length >= CONTROLS)?.channels;
  if (!group || [...statuses.values()].every((status) => status === 'good')) return true;
  const controls = group.filter(passed).slice(0, CONTROLS);
  // They are quicker to read alone, but may then trip the short threshold as they did not under load.
  for (const load of [controls, group]) {
    const tallies = await meter.measure(load);
    if (controls.some((at) => !tallies.has(at) || statusOf(tallies.get(at)!) !== 'faulty'))
      return true;
  }
  return false;
}

/** Adds the group's channels to `judged`. */
export async function judge(
  geometry: Geometry,
  meter: Meter,
  group: readonly number[],
  judged: Judged,
): Promise<void> {
  const { statuses, sagging } = judged;
  const tallies = await meter.measure(group);
  const where = (holds: (tally: Tally) => boolean): number[] =>
    [...tallies].filter(([, tally]) => holds(tally)).map(([channel]) => channel);
  for (const [channel, tally] of tallies) statuses.set(channel, statusOf(tally));
  // A test with a current of its own is the same under any load.
  if (group.length === 1 || geometry.chipOf(group[0]).facts.detection?.open) return;

  const doubted = new Set(where(dependsOnLoad));
  const failed = where((tally) => statusOf(tally) === 'faulty');
  const mayBeSag = failed.length > 0 && group.length > meter.lightLoads;
  if (mayBeSag && (await passesAlone(meter, failed))) failed.forEach((at) => doubted.add(at));
  for (const part of lightLoads(geometry, group, SPLIT)) {
    if (part.some((channel) => doubted.has(channel))) await judge(geometry, meter, part, judged);
  }

  const recovered = where((tally) => statusOf(tally) !== 'good').filter(
    (channel) => statuses.get(channel) === 'good',
  );
  // Unlike a bouncing joint, a sag comes back with the load.
  const again = recovered.length > 0 ? await meter.measure(group) : null;
  for (const channel of recovered) {
    const failsUnderLoad = (some: Map<number, Tally> | null): boolean =>
      some?.get(channel)?.atFullLoad === FULL_LOAD_READS;
    if (failsUnderLoad(tallies) && failsUnderLoad(again)) sagging.add(channel);
    else statuses.set(channel, 'intermittent');
  }
}
