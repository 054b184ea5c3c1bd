/** From a scan or from what was seen to a stored report, and back to channels and faults. */
import * as v from 'valibot';
import { nameLed } from '../../board/names.ts';
import type { Board } from '../../board/types.ts';
import type { DriveSettings } from '../../chain/settings.ts';
import type { ChannelStatus, Problem } from '../../chain/types.ts';
import { SinkbenchError } from '../../errors.ts';
import { writeRanges } from '../../ranges.ts';
import { plural } from '../../units.ts';
import { assess, isCommonCause, isFault, type ReportFault } from '../assessment.ts';
import type { AnyFinding, Readings, Symptom } from '../types.ts';
import { withCircuit, type LedCircuit } from './format-1.ts';
import { packBoard, unpackBoard } from './packed-board.ts';
import { PhotoSchema, type Evidence, type Report, type StoredScan } from './schema.ts';

export { isFault, type ReportFault };

/** What a report takes of a scan's result, or of a watch's. */
export interface Scan {
  board: Board;
  readings: Readings;
  findings: AnyFinding[];
  problem: Problem | null;
  groups: number;
  sweptGainCodes: number[];
  scans?: number;
}

export interface Observations {
  by: 'eye' | 'camera';
  /** By channel. `lit` is an LED that looked right. One that is null or missing is unknown. */
  seen: ArrayLike<Symptom | 'lit' | null | undefined>;
  /** A bridged channel, and the one that it lights with. */
  partners?: [number, number][];
  /** Sentences for the verdict, such as why some LEDs were not seen. */
  remarks?: string[];
  /** A PNG, JPEG or WebP data URL. */
  photo?: string | null;
}

export interface ReportContext extends Omit<Report, keyof Evidence> {
  settings: DriveSettings;
  /** In place of the scanned board's voltages. */
  electrical?: LedCircuit;
}

export const STATUS_NAMES: Record<ChannelStatus, string> = {
  good: 'Good',
  faulty: 'Faulty',
  intermittent: 'Intermittent',
  'not-fitted': 'Not fitted',
  unknown: 'Unknown',
};

export function rangesOf<T>(values: ArrayLike<T>, wanted: T): string {
  return writeRanges(Array.from(values).flatMap((value, at) => (value === wanted ? at : [])));
}

function storedScan(scan: Scan): StoredScan {
  const { statuses, swept, loadRatio, warnings } = scan.readings;
  const isProven = statuses.includes('good') && !statuses.includes('unknown');
  const sweep = {
    gainCodes: scan.sweptGainCodes,
    always: writeRanges(swept.always),
    highCurrent: writeRanges(swept['high-current']),
    lowCurrent: writeRanges(swept['low-current']),
  };
  const findings = [
    ...scan.findings.filter((finding) => !isCommonCause(finding)),
    ...warnings.map((message) => ({ code: 'warning', chips: [], message, causes: [] })),
  ];
  return {
    verdict: statuses.some(isFault) ? 'faults' : isProven ? 'good' : 'unknown',
    good: rangesOf(statuses, 'good'),
    faulty: rangesOf(statuses, 'faulty'),
    intermittent: rangesOf(statuses, 'intermittent'),
    notFitted: rangesOf(statuses, 'not-fitted'),
    sweep: sweep.gainCodes.length > 0 ? sweep : null,
    findings: findings.map((finding) => ({ ...finding, chips: writeRanges(finding.chips) })),
    problem: scan.problem,
    groups: scan.groups,
    loadRatio,
    scans: scan.scans ?? 1,
  };
}

export function evidenceOf(scan: Scan, settings: DriveSettings): Evidence {
  return { board: packBoard(scan.board), settings, scan: storedScan(scan), sight: null };
}

/** Leaves out the facts about the board that a chain's flat settings hold too. */
export function driveOf(settings: DriveSettings): DriveSettings {
  const ofBoard = ['part', 'chips', 'rextOhms', 'supplyLimitMa'];
  const drive = Object.entries(settings).filter(([key]) => !ofBoard.includes(key));
  return Object.fromEntries(drive) as unknown as DriveSettings;
}

/** A report with nothing read or seen yet. */
function emptyReport(board: Board, context: ReportContext): Report {
  const { id, time, boardName, notes, bridge, electrical } = context;
  return {
    ...{ id, time, boardName, notes, bridge },
    board: packBoard(electrical ? withCircuit(board, electrical) : board),
    settings: driveOf(context.settings),
    scan: null,
    sight: null,
  };
}

export function reportOf(scan: Scan, context: ReportContext): Report {
  return { ...emptyReport(scan.board, context), scan: storedScan(scan) };
}

/** `scan` is one of the same board, made beside the look: the verdict says what the two prove. */
export function reportOfSight(
  board: Board,
  { by, seen, partners = [], remarks = [], photo = null }: Observations,
  context: ReportContext,
  scan?: Scan | null,
): Report {
  const { issues } = v.safeParse(v.nullable(PhotoSchema), photo);
  if (issues) throw new SinkbenchError('input', `The report’s photograph: ${issues[0].message}.`);
  const [lit, dark, dim, stuckOn, bridged] = ['lit', 'dark', 'dim', 'stuck-on', 'bridged'].map(
    (wanted) => rangesOf<unknown>(seen, wanted),
  );
  return {
    ...emptyReport(board, context),
    // A board that cannot be scanned is none the worse for it.
    scan: scan && scan.problem?.reason !== 'cannot-scan' ? storedScan(scan) : null,
    sight: { by, lit, dark, dim, stuckOn, bridged, partners, remarks, photo },
  };
}

export function boardOf(report: Evidence): Board {
  return unpackBoard(report.board);
}

export function seenBy({ sight }: Evidence): 'scan' | 'eye' | 'camera' {
  return sight?.by ?? 'scan';
}

/** By channel. */
export function statusesOf(report: Evidence): ChannelStatus[] {
  return assess(report).statuses;
}

export function countsOf(report: Evidence): Record<ChannelStatus, number> {
  return assess(report).counts;
}

/** By channel. Those with a `cause` are the verdict's to explain, and not single LEDs. */
export function faultsOf(report: Evidence): ReportFault[] {
  return assess(report).faults;
}

/** Names the first few, and counts the rest. */
export function channelList(board: Board, channels: readonly number[], most: number = 3): string {
  const more = channels.length - most;
  const named = channels.slice(0, most).map((channel) => nameLed(board, channel));
  return more > 0 ? `${named.join('; ')} and ${plural(more, 'other')}` : named.join('; ');
}
