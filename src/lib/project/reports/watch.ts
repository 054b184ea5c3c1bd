/** What repeated scans add up to: a timeline of changes, and a memory of every LED that failed. */
import type { Finding, ScanFault, ScanResult } from '../../chain/types.ts';
import { channelOf, locate } from '../../chips/parts.ts';
import { writeRanges } from './ranges.ts';
import { channelList, isFault, isWholeChipFinding, type Scan } from './report.ts';

export const MAX_EVENTS = 200;

const EARLIER: Record<Finding['code'], string> = {
  'whole-chain': 'every LED failed',
  'whole-chip': 'every LED failed',
  'supply-sag': 'the supply sagged',
  'no-detection': 'detection did not work',
  hot: 'the thermal flag was set',
  restored: 'the configuration was lost and restored',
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
  /** By channel: how many scans it failed in. */
  failures: ReadonlyMap<number, number>;
  /** Scans that could not be trusted. */
  unknownScans: number;
  /** The latest finding of each kind, with every chip that it has ever named. */
  findings: ReadonlyMap<Finding['code'], Finding>;
  /** The latest scan that could be trusted, which the next is compared with. */
  trusted: ScanResult | null;
  /** Why the latest scan could not be. */
  problem: string | null;
}

type Change = Pick<WatchEvent, 'kind' | 'message'>;

export function newWatchLog(): WatchLog {
  return {
    scans: 0,
    events: [],
    droppedEvents: 0,
    failures: new Map(),
    unknownScans: 0,
    findings: new Map(),
    trusted: null,
    problem: null,
  };
}

function chipsWith(scan: ScanResult | null, code: string): number[] {
  return scan?.findings.filter((each) => each.code === code).flatMap(({ chips }) => chips) ?? [];
}

function chipList(chips: readonly number[]): string {
  return `${chips.length === 1 ? 'Chip' : 'Chips'} ${writeRanges(chips).replaceAll(',', ', ')}`;
}

function failing(scan: ScanResult | null): number[] {
  return scan?.faults.map(({ chip, output }) => channelOf(chip, output)) ?? [];
}

function without(these: readonly number[], those: readonly number[]): number[] {
  const excluded = new Set(those);
  return these.filter((each) => !excluded.has(each));
}

function changesSince(before: ScanResult | null, scan: ScanResult): Change[] {
  const changes: Change[] = [];
  const note = (kind: Change['kind'], list: number[], say: (list: number[]) => string): void => {
    if (list.length > 0) changes.push({ kind, message: say(list) });
  };
  for (const { code, message } of scan.findings) {
    const known = before?.findings.some((each) => each.message === message);
    if (known || code === 'hot' || code === 'restored') continue;
    changes.push({ kind: code === 'no-detection' ? 'unknown' : 'fault', message });
  }
  const wholeChips = new Set(scan.findings.filter(isWholeChipFinding).flatMap((f) => f.chips));
  const fresh = without(failing(scan), failing(before));
  const single = fresh.filter((channel) => !wholeChips.has(locate(channel).chip));
  const passed = failing(before).filter((channel) => scan.channels[channel] === 'good');
  const [hot, wasHot] = [chipsWith(scan, 'hot'), chipsWith(before, 'hot')];
  const restored = chipsWith(scan, 'restored');
  note('fault', single, (list) => `${channelList(list)} failed.`);
  note('cleared', passed, (list) => `${channelList(list)} passed again.`);
  note('hot', without(hot, wasHot), (list) => `${chipList(list)}: thermal flag set.`);
  note('cleared', without(wasHot, hot), (list) => `${chipList(list)}: thermal flag clear.`);
  note('restored', restored, (list) => `${chipList(list)}: configuration lost, and restored.`);
  return changes;
}

export function logScan(log: WatchLog, scan: ScanResult, timeMs: number): WatchLog {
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
  const failures = new Map(log.failures);
  for (const channel of failing(scan)) failures.set(channel, (failures.get(channel) ?? 0) + 1);
  const findings = new Map(log.findings);
  for (const finding of scan.findings) {
    const chips = new Set([...(findings.get(finding.code)?.chips ?? []), ...finding.chips]);
    findings.set(finding.code, { ...finding, chips: [...chips] });
  }
  const scans = log.scans + 1;
  const events = [...changes.map((change) => ({ ...change, scan: scans, timeMs })), ...log.events];
  return {
    scans,
    events: events.slice(0, MAX_EVENTS),
    droppedEvents: log.droppedEvents + Math.max(0, events.length - MAX_EVENTS),
    failures,
    unknownScans: log.unknownScans + Number(problem !== null),
    findings,
    trusted: problem === null ? scan : log.trusted,
    problem,
  };
}

/** The latest scan, with all that went wrong earlier in the watch: one clean pass acquits nothing. */
export function withHistory(scan: ScanResult, log: WatchLog): Scan {
  if (scan.problem) return scan;
  const channels = scan.channels.map((status, channel) => {
    const failures = log.failures.get(channel) ?? 0;
    const flaky = failures > 0 && failures < log.scans - log.unknownScans;
    return flaky && (status === 'good' || isFault(status)) ? 'intermittent' : status;
  });
  const faults = channels.flatMap((status, channel): ScanFault[] =>
    isFault(status) ? [{ ...locate(channel), status }] : [],
  );
  const findings: Scan['findings'] = [...scan.findings];
  for (const finding of log.findings.values()) {
    const chips = without(finding.chips, chipsWith(scan, finding.code));
    const message = `${chipList(chips)}: ${EARLIER[finding.code]} earlier in this watch.`;
    if (chips.length > 0) findings.push({ ...finding, chips, message });
  }
  if (log.unknownScans > 0) {
    findings.push({
      code: 'unsteady',
      chips: [],
      message: `${log.unknownScans} of this watch's ${log.scans} scans could not be trusted.`,
      causes: ['Look for a loose data, clock, LE or ground wire, and run the link test.'],
    });
  }
  return {
    ...scan,
    verdict: faults.length > 0 ? 'faults' : scan.verdict,
    channels,
    faults,
    findings,
  };
}
