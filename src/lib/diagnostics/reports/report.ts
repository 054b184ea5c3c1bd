/** From a scan to a stored report, and back to channels and faults. */
import type { ChannelStatus, Finding, ScanFault, ScanResult } from '../../chain/types.ts';
import { channelOf, locate, OUTPUTS, packagePin } from '../../chips/parts.ts';
import { plural } from '../../units.ts';
import { readRanges, writeRanges } from '../../ranges.ts';
import type { Report } from './schema.ts';

/** A scan's result, or a watch's, which has findings of its own. */
export interface Scan extends Omit<ScanResult, 'findings'> {
  findings: (Omit<Finding, 'code'> & { code: string })[];
  scans?: number;
}

export interface ReportFault extends ScanFault {
  channel: number;
  pin: number;
  /** Its whole chip failed, so the LED itself is probably sound. */
  wholeChip: boolean;
}

export const STATUS_NAMES: Record<ChannelStatus, string> = {
  good: 'Good',
  faulty: 'Faulty',
  intermittent: 'Intermittent',
  'not-fitted': 'Not fitted',
  unknown: 'Unknown',
};

export const PIN_NOTE = 'Pin numbers are those of the SO, TSSOP and QSOP packages, not the QFN.';

export function reportOf(scan: Scan, context: Omit<Report, 'scan'>): Report {
  const having = (status: ChannelStatus): string =>
    writeRanges([...scan.channels.keys()].filter((channel) => scan.channels[channel] === status));
  const failing = (when: ScanFault['when']): string =>
    writeRanges(
      scan.faults
        .filter((fault) => fault.when === when)
        .map(({ chip, output }) => channelOf(chip, output)),
    );
  const sweep = {
    gainCodes: scan.sweptGainCodes,
    always: failing('always'),
    highCurrent: failing('high-current'),
    lowCurrent: failing('low-current'),
  };
  return {
    ...context,
    scan: {
      verdict: scan.verdict,
      good: having('good'),
      faulty: having('faulty'),
      intermittent: having('intermittent'),
      notFitted: having('not-fitted'),
      sweep: sweep.gainCodes.length > 0 ? sweep : null,
      findings: scan.findings.map((finding) => ({ ...finding, chips: writeRanges(finding.chips) })),
      problem: scan.problem,
      groups: scan.groups,
      scans: scan.scans ?? 1,
    },
  };
}

/** 16 per chip, chip 1 OUT0 first. Where a file lists a channel twice, the worse status holds. */
export function statusesOf({ settings, scan }: Report): ChannelStatus[] {
  const statuses = new Array<ChannelStatus>(settings.chips * OUTPUTS).fill('unknown');
  const lists: [ChannelStatus, string][] = [
    ['good', scan.problem ? '' : scan.good],
    ['not-fitted', scan.notFitted],
    ['intermittent', scan.intermittent],
    ['faulty', scan.faulty],
  ];
  for (const [status, ranges] of lists) {
    for (const channel of readRanges(ranges)) {
      if (channel < statuses.length) statuses[channel] = status;
    }
  }
  return statuses;
}

export function countsOf(report: Report): Record<ChannelStatus, number> {
  const counts = { good: 0, faulty: 0, intermittent: 0, 'not-fitted': 0, unknown: 0 };
  for (const status of statusesOf(report)) counts[status]++;
  return counts;
}

export function isFault(status: ChannelStatus): status is ScanFault['status'] {
  return status === 'faulty' || status === 'intermittent';
}

export function isWholeChipFinding({ code }: { code: string }): boolean {
  return code === 'whole-chip' || code === 'whole-chain';
}

/** By chip and then output. */
export function faultsOf(report: Report): ReportFault[] {
  const { sweep, findings } = report.scan;
  const whens = new Map<number, ScanFault['when']>([
    ...readRanges(sweep?.always ?? '').map((channel) => [channel, 'always'] as const),
    ...readRanges(sweep?.highCurrent ?? '').map((channel) => [channel, 'high-current'] as const),
    ...readRanges(sweep?.lowCurrent ?? '').map((channel) => [channel, 'low-current'] as const),
  ]);
  const wholeChips = new Set(
    findings.filter(isWholeChipFinding).flatMap(({ chips }) => readRanges(chips)),
  );
  const statuses = statusesOf(report);
  const comesAndGoes = (chip: number): boolean =>
    statuses.slice((chip - 1) * OUTPUTS, chip * OUTPUTS).includes('intermittent');
  return statuses.flatMap((status, channel) => {
    if (!isFault(status)) return [];
    const { chip, output } = locate(channel);
    // On a chip that dropped out for part of a watch, an LED that never passed is its own fault.
    const wholeChip = wholeChips.has(chip) && (status === 'intermittent' || !comesAndGoes(chip));
    const when = whens.get(channel);
    return [{ channel, chip, output, pin: packagePin(output), status, when, wholeChip }];
  });
}

/** `Chip 2 OUT5 (pin 10)`. */
export function channelName(channel: number): string {
  const { chip, output } = locate(channel);
  return `Chip ${chip} OUT${output} (pin ${packagePin(output)})`;
}

/** Names the first few, and counts the rest. */
export function channelList(channels: readonly number[], most: number = 3): string {
  const more = channels.length - most;
  const named = channels.slice(0, most).map(channelName).join(', ');
  return more > 0 ? `${named} and ${plural(more, 'other')}` : named;
}
