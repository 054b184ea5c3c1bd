/** A scan's verdict as the command prints it. The exit status is 0 only where the app is green. */
import { geometryOf } from '../lib/board/geometry.ts';
import { nameLed, placeOfLed } from '../lib/board/names.ts';
import type { Board } from '../lib/board/types.ts';
import type { DriveSettings } from '../lib/chain/settings.ts';
import { pinOf } from '../lib/chips/pins.ts';
import { evidenceOf, faultsOf } from '../lib/diagnostics/reports/report.ts';
import type { BoardScan, PlacedFault } from '../lib/diagnostics/types.ts';
import { SinkbenchError } from '../lib/errors.ts';
import { bullets, type Report } from './report.ts';

function faultLine(board: Board, channel: number, status: PlacedFault['status']): string {
  const geometry = geometryOf(board);
  const { chip, output, row } = geometry.addressOf(channel);
  const { part, facts } = geometry.chipOf(channel);
  const pin = pinOf(part, output, board.package);
  const where = `chip ${chip} OUT${output}${pin ? ` (pin ${pin})` : ''}${row ? `, scan row ${row}` : ''}`;
  const steady = facts.detection?.short ? 'open or shorted' : 'open';
  const what = status === 'intermittent' ? status : steady;
  return `  ${[placeOfLed(board, channel), where, what].filter(Boolean).join(': ')}`;
}

/** The verdict names only the first few LEDs, so a list of them all takes that sentence's place. */
function detailLines(scan: BoardScan, drive: DriveSettings): string[] {
  const { board, details } = scan;
  const own = faultsOf(evidenceOf(scan, drive)).filter(({ cause }) => !cause);
  const names = own.map(({ channel }) => nameLed(board, channel));
  return [
    ...own.map(({ channel, status }) => faultLine(board, channel, status)),
    ...details.filter((detail) => !names.some((name) => detail.startsWith(name))),
  ];
}

function placesOf(faults: readonly PlacedFault[]): object[] {
  return faults.map(({ chip, output, row, x, y, colour }) => ({ chip, output, row, x, y, colour }));
}

export function scanReport(scan: BoardScan, drive: DriveSettings): Report {
  const { board, verdict, level, headline, details, steps, testAtV, faults, findings } = scan;
  const geometry = geometryOf(board);
  const unknown = scan.channels.flatMap((status, at) =>
    status === 'unknown' ? [geometry.addressOf(at)] : [],
  );
  // Faults are an answer even where the board rules out testing the rest, but not where a read failed.
  const readFailed =
    unknown.length > 0 && findings.some(({ code }) => code === 'no-detection' || code === 'hot');
  const isAnswer = level === 'good' || (level === 'faults' && !readFailed);
  const lines = [`${headline}.`, ...detailLines(scan, drive), ...bullets(steps)];
  return {
    fields: {
      verdict,
      // An empty list would read as "all good".
      faults: isAnswer || faults.length > 0 ? placesOf(faults) : undefined,
      intermittent: placesOf(faults.filter(({ status }) => status === 'intermittent')),
      unknown,
      findings,
      ...{ level, headline, details, steps, testAtV },
    },
    lines: isAnswer || faults.length > 0 ? lines : [],
    foundFaults: level === 'faults',
    error: isAnswer
      ? undefined
      : new SinkbenchError('chain', [`${headline}.`, ...details].join('\n'), steps),
  };
}
