/** A report as CSV and as JSON. */
import { SWEEP_MEANINGS } from '../advice.ts';
import { familyOf, locate, packagePin } from '../../chips/parts.ts';
import { writeCsv } from '../../files/csv.ts';
import { conditionsOf } from './facts.ts';
import { readRanges } from '../../ranges.ts';
import { countsOf, faultsOf, statusesOf, type ReportFault } from './report.ts';
import type { Report } from './schema.ts';
import { verdictOf } from '../verdict.ts';

/** What is known of a fault beyond its status. */
export function faultNote({ wholeChip, when }: ReportFault): string {
  if (wholeChip) return 'Its whole chip fails: likely supply or wiring.';
  return when ? SWEEP_MEANINGS[when] : '';
}

/** Without an extension, and safe on every file system. */
export function reportFileName({ boardName, time }: Report): string {
  const board = (boardName.match(/[\p{L}\p{N}]+/gu) ?? []).join('-');
  const stamp = time.slice(0, 19).replace(/\D/g, '-');
  return ['scan', [...board].slice(0, 40).join(''), stamp].filter(Boolean).join('-');
}

/** A spreadsheet would take `007` for 7, `1E5` for 100000 and `3/4` for a date. */
function notANumber(text: string): string {
  return /^[\s.,]*\d[\d\s.,:/%eE+-]*$/.test(text) ? `'${text}` : text;
}

/** Named facts, a blank row, then a row for every output. */
export function reportCsv(report: Report): string {
  const { headline, details, steps } = verdictOf(report);
  const notes = new Map(faultsOf(report).map((fault) => [fault.channel, faultNote(fault)]));
  return writeCsv([
    ['Board', notANumber(report.boardName)],
    ['Time', report.time],
    ['Verdict', headline],
    ...details.map((detail) => ['Detail', detail]),
    ...steps.map((step) => ['Next', step]),
    ['Notes', notANumber(report.notes)],
    ...conditionsOf(report),
    [],
    ['chip', 'output', 'pin', 'status', 'note'],
    ...statusesOf(report).map((status, channel) => {
      const { chip, output } = locate(channel);
      return [chip, output, packagePin(output), status, notes.get(channel) ?? ''];
    }),
  ]);
}

/** For other programs: docs/diagnostics.md lists the fields. */
export function reportJson(report: Report): string {
  const { time, boardName, notes, bridge, settings, electrical, scan } = report;
  const { level, headline, details, steps } = verdictOf(report);
  const faults = faultsOf(report).map(({ chip, output, pin, status, when, wholeChip }) => ({
    chip,
    output,
    pin,
    status,
    when: when ?? null,
    wholeChip,
  }));
  const file = {
    format: 'sinkbench-report',
    version: 1,
    time,
    boardName,
    notes,
    verdict: level,
    headline,
    details,
    steps,
    scans: scan.scans,
    family: familyOf(settings.part),
    chips: settings.chips,
    counts: countsOf(report),
    // An empty list would read as "all good".
    faults: level === 'unknown' && faults.length === 0 ? null : faults,
    findings: scan.findings.map((finding) => ({ ...finding, chips: readRanges(finding.chips) })),
    problem: scan.problem,
    sweptGainCodes: scan.sweep?.gainCodes ?? [],
    bridge,
    settings,
    electrical,
    channels: statusesOf(report),
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
