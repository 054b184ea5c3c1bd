/** A report as CSV and as JSON. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { settingsOf } from '../../chain/settings.ts';
import { pinOf } from '../../chips/pins.ts';
import { keepAsText, writeCsv } from '../../files/csv.ts';
import { assess, type ReportFault } from '../assessment.ts';
import { noteOf } from '../fault-words.ts';
import type { Doubt } from '../types.ts';
import { verdictOf } from '../verdict.ts';
import { conditionsOf } from './facts.ts';
import { circuitOf } from './format-1.ts';
import { seenBy } from './report.ts';
import type { Evidence, Report } from './schema.ts';

export const REPORT_FORMAT = 'sinkbench-report';
/** Fields are only ever added, so programs that read the first release's files read these. */
export const REPORT_VERSION = 1;

export const DOUBT_NOTES: Record<Doubt, string> = {
  'false-short': 'VLED is too high to test it.',
  starved: 'VLED is too low to test it.',
  'short-unseen': 'Not open, but a short would not show.',
  'no-detection': 'Its chip has no error detection.',
  unread: 'It could not be read.',
  unseen: 'It could not be seen.',
};

/** What is known of a fault beyond its status. */
export function faultNote(report: Evidence, fault: ReportFault): string {
  return noteOf(assess(report), fault);
}

/** By channel: why it failed or is unknown, where that is known. */
export function notesOf(report: Evidence): Map<number, string> {
  const { doubts, faults } = assess(report);
  const notes = new Map(faults.map((fault) => [fault.channel, faultNote(report, fault)]));
  for (const [doubt, channels] of doubts) {
    for (const channel of channels) notes.set(channel, DOUBT_NOTES[doubt]);
  }
  return notes;
}

/** Without an extension, and safe on every file system. */
export function reportFileName({ boardName, time }: Report): string {
  const board = (boardName.match(/[\p{L}\p{N}]+/gu) ?? []).join('-');
  const stamp = time.slice(0, 19).replace(/\D/g, '-');
  return ['scan', [...board].slice(0, 40).join(''), stamp].filter(Boolean).join('-');
}

function pinOfChannel(board: Board, channel: number): number | null {
  const geometry = geometryOf(board);
  return pinOf(geometry.chipOf(channel).part, geometry.addressOf(channel).output, board.package);
}

/** Named facts, a blank row, then a row for every output. */
export function reportCsv(report: Report): string {
  const { headline, details, steps } = verdictOf(report);
  const { board, statuses } = assess(report);
  const geometry = geometryOf(board);
  const notes = notesOf(report);
  const more = [
    ...(board.rows ? (['row'] as const) : []),
    ...(board.leds ? (['x', 'y', 'colour'] as const) : []),
  ];
  return writeCsv([
    ['Board', keepAsText(report.boardName)],
    ['Time', report.time],
    ['Verdict', headline],
    ...details.map((detail) => ['Detail', detail]),
    ...steps.map((step) => ['Next', step]),
    ['Notes', keepAsText(report.notes)],
    ...conditionsOf(report),
    [],
    ['chip', 'output', 'pin', 'status', 'note', ...more],
    ...statuses.map((status, channel) => {
      const led = { ...geometry.ledOf(channel), ...geometry.addressOf(channel) };
      const [pin, note] = [pinOfChannel(board, channel), notes.get(channel) ?? ''];
      return [led.chip, led.output, pin, status, note, ...more.map((key) => led[key] ?? null)];
    }),
  ]);
}

/** For other programs: docs/diagnostics.md lists the fields. */
export function reportJson(report: Report): string {
  const { time, boardName, notes, bridge, scan, sight } = report;
  const { level, headline, details, steps, testAtV } = verdictOf(report);
  const { board, counts, statuses, findings, ...assessment } = assess(report);
  const { family, chips } = geometryOf(board);
  const faults = assessment.faults.map((fault) => {
    const { chip, output, row, x, y, colour, status, when = null, cause, seen } = fault;
    const pin = pinOfChannel(board, fault.channel);
    const wholeChip = cause === 'chip' || cause === 'chain';
    const more = { row, x, y, colour, cause: cause ?? undefined, seen };
    return { chip, output, pin, status, when, wholeChip, ...more };
  });
  const file = {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    time,
    boardName,
    notes,
    seenBy: seenBy(report),
    verdict: level,
    headline,
    details,
    steps,
    testAtV,
    scans: scan?.scans ?? 0,
    family,
    chips: chips.length,
    counts,
    // An empty list would read as "all good".
    faults: level === 'unknown' && faults.length === 0 ? null : faults,
    findings,
    problem: scan?.problem ?? null,
    sweptGainCodes: scan?.sweep?.gainCodes ?? [],
    bridge,
    settings: settingsOf({ board, drive: report.settings }),
    electrical: circuitOf(board),
    channels: statuses,
    evidence: { board: report.board, scan, sight },
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
