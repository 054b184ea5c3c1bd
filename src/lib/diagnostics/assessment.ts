/** From what was read and seen to each LED's status. Only what was proven is good, or faulty. */
import { geometryOf, type Geometry } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import type { ChannelStatus, ScanFault } from '../chain/types.ts';
import { readRanges } from '../ranges.ts';
import { commonCausesOf } from './common-causes.ts';
import { detects, Physics } from './physics.ts';
import { unpackBoard } from './reports/packed-board.ts';
import type { Evidence, StoredScan, StoredSight } from './reports/schema.ts';
import type { AnyFinding, CommonCause, Doubt, PlacedFault, Symptom } from './types.ts';

export interface ReportFault extends PlacedFault {
  channel: number;
  /** Null where the LED itself is at fault. */
  cause: CommonCause | null;
  /** What the eye or the camera saw: `lit` if only the scan found fault. */
  seen?: Symptom | 'lit';
  /** The channel that it lights with. */
  partner?: number;
  /** What the scan alone read of it. */
  reading: ChannelStatus;
}

export interface Assessment {
  board: Board;
  physics: Physics;
  /** By channel. */
  statuses: ChannelStatus[];
  readings: ChannelStatus[];
  counts: Record<ChannelStatus, number>;
  /** The unknown channels, by why they are. */
  doubts: Map<Doubt, number[]>;
  /** By channel. */
  faults: ReportFault[];
  findings: AnyFinding[];
  /** The scan saw the supply sag. */
  sags: boolean;
  /** Failures that look like VLED's doing where no voltages were given, in words. */
  pattern: string | null;
}

export function isFault(status: ChannelStatus): status is ScanFault['status'] {
  return status === 'faulty' || status === 'intermittent';
}

/**
 * Whether a sweep lays a failure to VLED. Where the voltages clear a healthy LED, one that fails only
 * at low current is a short, which its series resistor hides at a higher one.
 */
export function isByVoltage(
  physics: Physics,
  { channel, when }: Pick<ReportFault, 'channel' | 'when'>,
): boolean {
  return when === 'high-current' || (when === 'low-current' && !physics.knows(channel));
}

/** Where a file lists a channel twice, the later list holds. */
function spread<T>(values: T[], lists: [T, string | undefined][]): T[] {
  for (const [value, ranges = ''] of lists) {
    for (const channel of readRanges(ranges)) if (channel < values.length) values[channel] = value;
  }
  return values;
}

function readingsOf({ fitted }: Geometry, scan: StoredScan | null): ChannelStatus[] {
  return spread<ChannelStatus>(Array(fitted.length).fill('unknown'), [
    ['good', scan?.problem ? '' : scan?.good],
    ['not-fitted', scan?.notFitted],
    ['intermittent', scan?.intermittent],
    ['faulty', scan?.faulty],
  ]).map((reading, channel) => (fitted[channel] ? reading : 'not-fitted'));
}

function sightingsOf(channels: number, sight: StoredSight | null): ReportFault['seen'][] {
  return spread<ReportFault['seen']>(Array(channels).fill(undefined), [
    ['lit', sight?.lit],
    ['dim', sight?.dim],
    ['bridged', sight?.bridged],
    ['stuck-on', sight?.stuckOn],
    ['dark', sight?.dark],
  ]);
}

type Outcome = Exclude<ChannelStatus, 'unknown'> | Doubt;

function withSight(
  byScan: Outcome,
  reading: ChannelStatus,
  seen: ReportFault['seen'],
  physics: Physics,
  channel: number,
): Outcome {
  if (byScan === 'not-fitted') return byScan;
  if (!seen) return byScan === 'faulty' || byScan === 'intermittent' ? byScan : 'unseen';
  if (seen === 'stuck-on' || seen === 'bridged') return 'faulty';
  if (seen !== 'lit') return physics.mayBeUnlit(channel) ? 'starved' : 'faulty';
  // It lights, so its pin sits too high or too low, for a reason that only voltages can give.
  if (byScan === 'faulty') return physics.knows(channel) ? 'faulty' : 'false-short';
  // Being lit for a moment does not clear a joint that came and went.
  return reading === 'intermittent' ? byScan : 'good';
}

function placed(geometry: Geometry, channel: number): Omit<PlacedFault, 'status'> {
  const { x, y, colour } = geometry.ledOf(channel) ?? {};
  return {
    ...geometry.addressOf(channel),
    ...(x !== undefined && { x, y }),
    ...(colour && { colour }),
  };
}

function workOut({ board: packed, settings, scan, sight }: Evidence): Assessment {
  const board = unpackBoard(packed);
  const geometry = geometryOf(board);
  // Only LEDs that pass at full load show how little the supply sags under a light one.
  const sags = scan?.findings.some(({ code }) => code === 'supply-sag') ?? false;
  const physics = new Physics(board, settings, sags ? 1 : scan?.loadRatio);
  const readings = readingsOf(geometry, scan);
  const sightings = sightingsOf(geometry.channels, sight);
  const byScan = (reading: ChannelStatus, channel: number): Outcome => {
    if (reading === 'not-fitted') return reading;
    if (reading === 'unknown') return detects(geometry.chipOf(channel)) ? 'unread' : 'no-detection';
    return (isFault(reading) ? physics.excuseOf(channel) : physics.doubtOfPass(channel)) ?? reading;
  };

  const counts = { good: 0, faulty: 0, intermittent: 0, 'not-fitted': 0, unknown: 0 };
  const doubts = new Map<Doubt, number[]>();
  const tested: number[] = [];
  const failed = new Set<number>();
  const statuses = readings.map((reading, channel) => {
    const seen = sightings[channel];
    const electrical = byScan(reading, channel);
    const outcome = sight ? withSight(electrical, reading, seen, physics, channel) : electrical;
    const status = outcome in counts ? (outcome as ChannelStatus) : 'unknown';
    counts[status]++;
    if (status === 'unknown') {
      if (!doubts.has(outcome as Doubt)) doubts.set(outcome as Doubt, []);
      doubts.get(outcome as Doubt)!.push(channel);
    }
    if (status === 'good' || isFault(status) || reading === 'good') tested.push(channel);
    if (isFault(status) && (!seen || seen === 'dark')) failed.add(channel);
    return status;
  });

  const mayBeVoltage = (channel: number): boolean => !physics.knows(channel);
  const common = commonCausesOf(geometry, { tested, failed, mayBeVoltage });
  const whens = spread<ScanFault['when']>(Array(geometry.channels).fill(undefined), [
    ['always', scan?.sweep?.always],
    ['high-current', scan?.sweep?.highCurrent],
    ['low-current', scan?.sweep?.lowCurrent],
  ]);
  const partners = new Map(sight?.partners);
  const flakyChips = new Set(
    statuses.flatMap((status, at) => (status === 'intermittent' ? geometry.chipOf(at) : [])),
  );
  const faults = statuses.flatMap((status, channel): ReportFault[] => {
    if (!isFault(status)) return [];
    const when = whens[channel];
    let cause = common.causes.get(channel) ?? null;
    // On a chip that dropped out for part of a watch, an LED that never passed is its own fault.
    const isOwn = status === 'faulty' && flakyChips.has(geometry.chipOf(channel));
    if (isOwn && (cause === 'chip' || cause === 'chain')) cause = null;
    if (isByVoltage(physics, { channel, when })) cause ??= 'voltage';
    const [seen, partner, reading] = [sightings[channel], partners.get(channel), readings[channel]];
    return [{ channel, ...placed(geometry, channel), status, when, cause, seen, partner, reading }];
  });

  // Those of whole chips depend on the voltages, so they are never taken from what was stored.
  const stored = (scan?.findings ?? [])
    .filter(({ code }) => !isCommonCause({ code }))
    .map((finding) => ({ ...finding, chips: readRanges(finding.chips) }));
  // Heat explains a chip that has gone dark, so it is told first.
  const findings = [...common.findings, ...stored].sort(
    (a, b) => Number(b.code === 'hot') - Number(a.code === 'hot'),
  );
  const { pattern } = common;
  return { board, physics, statuses, readings, counts, doubts, faults, findings, sags, pattern };
}

export function isCommonCause({ code }: { code: string }): boolean {
  return code === 'whole-chip' || code === 'whole-chain';
}

const assessments = new WeakMap<Evidence, Assessment>();

/** Worked out once for each report. */
export function assess(evidence: Evidence): Assessment {
  const assessment = assessments.get(evidence) ?? workOut(evidence);
  assessments.set(evidence, assessment);
  return assessment;
}
