/** What repeated scans add up to: a timeline of changes, and a memory of every LED that failed. */
import { geometryOf } from '../board/geometry.ts';
import { nameChips } from '../chain/problems.ts';
import type { ChannelStatus, Finding } from '../chain/types.ts';
import { commonCausesOf } from './common-causes.ts';
import { channelList, isFault, type Scan } from './reports/report.ts';
import type { BoardScan } from './types.ts';

export const MAX_EVENTS = 200;
const TESTED: readonly ChannelStatus[] = ['good', 'faulty', 'intermittent'];

/** Chips, rows and columns that failed are remembered by their LEDs. */
const EARLIER: Partial<Record<Finding['code'], string>> = {
  'supply-sag': 'the supply sagged',
  'no-detection': 'detection did not work',
  hot: 'the thermal flag was set',
  restored: 'the configuration was lost and restored',
  link: 'data was damaged',
};

/** The others end with an event about their LEDs or chips. */
const ENDED: Partial<Record<Finding['code'], string>> = {
  'supply-sag': 'The supply holds again.',
  'no-detection': 'Every chip answers again.',
  link: 'Data arrives whole again.',
};

export interface WatchEvent {
  /** The number of the scan, from 1. */
  scan: number;
  timeMs: number;
  kind: 'fault' | 'cleared' | 'hot' | 'restored' | 'unknown';
  message: string;
}

export interface WatchLog {
  scans: number;
  /** Newest first, at most `MAX_EVENTS`. */
  events: WatchEvent[];
  droppedEvents: number;
  /** The channels that have failed a read at any time, and those that have passed one. */
  failed: ReadonlySet<number>;
  passed: ReadonlySet<number>;
  /** Scans that could not be trusted. */
  unknownScans: number;
  /** The latest finding of each kind, with every chip that it has ever named. */
  findings: ReadonlyMap<Finding['code'], Finding>;
  /** The latest scan that could be trusted, which the next is compared with. */
  trusted: BoardScan | null;
  /** Why the latest scan could not be. */
  problem: string | null;
}

type Change = Pick<WatchEvent, 'kind' | 'message'>;

export function newWatchLog(): WatchLog {
  return {
    scans: 0,
    events: [],
    droppedEvents: 0,
    failed: new Set(),
    passed: new Set(),
    unknownScans: 0,
    findings: new Map(),
    trusted: null,
    problem: null,
  };
}

function chipsWith(scan: BoardScan | null, code: string): number[] {
  return scan?.findings.filter((each) => each.code === code).flatMap(({ chips }) => chips) ?? [];
}

function failing(scan: BoardScan | null): number[] {
  return scan?.channels.flatMap((status, channel) => (isFault(status) ? channel : [])) ?? [];
}

/** A sag can let a shorted LED pass. */
function sags({ findings }: BoardScan): boolean {
  return findings.some(({ code }) => code === 'supply-sag');
}

function without(these: readonly number[], those: readonly number[]): number[] {
  const excluded = new Set(those);
  return these.filter((each) => !excluded.has(each));
}

function changesSince(before: BoardScan | null, scan: BoardScan): Change[] {
  const changes: Change[] = [];
  const note = (kind: Change['kind'], list: number[], say: (list: number[]) => string): void => {
    if (list.length > 0) changes.push({ kind, message: say(list) });
  };
  for (const { code, message } of scan.findings) {
    const known = before?.findings.some((each) => each.message === message);
    if (known || code === 'hot' || code === 'restored') continue;
    changes.push({ kind: code === 'no-detection' ? 'unknown' : 'fault', message });
  }
  for (const { code } of before?.findings ?? []) {
    const message = ENDED[code];
    const hasEnded = !scan.findings.some((each) => each.code === code);
    if (message && hasEnded) changes.push({ kind: 'cleared', message });
  }
  const fresh = without(failing(scan), failing(before));
  const { board, readings } = scan;
  // A finding has told of the LEDs of a dead chip, row or column.
  const { causes } = commonCausesOf(geometryOf(board), {
    tested: [...readings.statuses.keys()].filter((at) => TESTED.includes(readings.statuses[at])),
    failed: new Set(failing(scan)),
    mayBeVoltage: () => false,
  });
  const single = fresh.filter((channel) => !causes.has(channel));
  const passed = sags(scan) ? [] : failing(before).filter((at) => readings.statuses[at] === 'good');
  const [hot, wasHot] = [chipsWith(scan, 'hot'), chipsWith(before, 'hot')];
  const restored = chipsWith(scan, 'restored');
  note('fault', single, (list) => `${channelList(board, list)} failed.`);
  note('cleared', passed, (list) => `${channelList(board, list)} passed again.`);
  note('hot', without(hot, wasHot), (list) => `${nameChips(list)}: thermal flag set.`);
  note('cleared', without(wasHot, hot), (list) => `${nameChips(list)}: thermal flag clear.`);
  note('restored', restored, (list) => `${nameChips(list)}: configuration lost, and restored.`);
  return changes;
}

export function logScan(log: WatchLog, scan: BoardScan, timeMs: number): WatchLog {
  const problem = scan.problem?.message ?? null;
  const changes: Change[] = [];
  if (problem !== log.problem) {
    changes.push(
      problem === null
        ? { kind: 'cleared', message: 'The chain can be read again.' }
        : { kind: 'unknown', message: problem },
    );
  }
  if (problem === null) changes.push(...changesSince(log.trusted, scan));
  const passed = new Set(log.passed);
  scan.readings.statuses.forEach((status, channel) => {
    if ((status === 'good' && !sags(scan)) || status === 'intermittent') passed.add(channel);
  });
  const findings = new Map(log.findings);
  for (const finding of scan.findings) {
    const chips = new Set([...(findings.get(finding.code)?.chips ?? []), ...finding.chips]);
    findings.set(finding.code, { ...finding, chips: [...chips].sort((a, b) => a - b) });
  }
  const scans = log.scans + 1;
  const latest = changes.map((change) => ({ ...change, scan: scans, timeMs })).reverse();
  const events = [...latest, ...log.events];
  return {
    scans,
    events: events.slice(0, MAX_EVENTS),
    droppedEvents: log.droppedEvents + Math.max(0, events.length - MAX_EVENTS),
    failed: new Set([...log.failed, ...failing(scan)]),
    passed,
    unknownScans: log.unknownScans + Number(problem !== null),
    findings,
    trusted: problem === null ? scan : log.trusted,
    problem,
  };
}

/** The latest scan, with all that went wrong earlier in the watch: one clean pass acquits nothing. */
export function withHistory(scan: BoardScan, log: WatchLog): Scan {
  const { scans } = log;
  if (scan.problem) return { ...scan, scans };
  const statuses = scan.readings.statuses.map((status, channel) => {
    const flaky = log.failed.has(channel) && log.passed.has(channel);
    return flaky && (status === 'good' || isFault(status)) ? 'intermittent' : status;
  });
  const findings: Scan['findings'] = [...scan.findings];
  for (const finding of log.findings.values()) {
    if (!EARLIER[finding.code]) continue;
    const chips = without(finding.chips, chipsWith(scan, finding.code));
    const where = chips.length > 0 ? `${nameChips(chips)}: ` : 'On the link, ';
    const message = `${where}${EARLIER[finding.code]} earlier in this watch.`;
    const isPast = chips.length > 0 || !scan.findings.some(({ code }) => code === finding.code);
    if (isPast) findings.push({ ...finding, chips, message });
  }
  if (log.unknownScans > 0) {
    findings.push({
      code: 'unsteady',
      chips: [],
      message: `${log.unknownScans} of this watch’s ${scans} scans could not be trusted.`,
      causes: ['Look for a loose data, clock, LE or ground wire, and run the link test.'],
    });
  }
  return { ...scan, readings: { ...scan.readings, statuses }, findings, scans };
}
