/** What a report puts on the board's picture. */
import { faultsOf, statusesOf } from '$lib/diagnostics/reports/report.ts';
import type { Report } from '$lib/diagnostics/reports/schema.ts';
import type { CommonCause } from '$lib/diagnostics/types.ts';
import type { Mark } from '$lib/ui/picture/marks.ts';

const CAUSES: Record<CommonCause, string> = {
  chain: 'whole chain fails',
  chip: 'whole chip fails',
  row: 'dead row',
  column: 'dead column',
  voltage: 'likely the wrong voltage',
};

/** By channel: its status, or what was seen to be wrong with it. */
export function marksOf(report: Report): Mark[] {
  const marks: Mark[] = [...statusesOf(report)];
  for (const { channel, seen } of faultsOf(report)) {
    if (seen && seen !== 'lit') marks[channel] = seen;
  }
  return marks;
}

/** By channel, in a few words: the shared cause of a failure that is not the LED's own. */
export function causesOf(report: Report): Map<number, string> {
  return new Map(
    faultsOf(report).flatMap(({ channel, cause }) => (cause ? [[channel, CAUSES[cause]]] : [])),
  );
}
