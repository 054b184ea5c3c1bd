/** What a command has to say, and how it reaches the terminal. */
import { messageOf, SinkbenchError } from '../lib/errors.ts';

export interface Report {
  /** Standard output with `--json`, */
  fields: Record<string, unknown>;
  /** and without. */
  lines: string[];
  warnings?: string[];
  foundFaults?: boolean;
  /** Why the job was not done, or not all of it. */
  error?: unknown;
}

export const EXIT = { done: 0, faults: 1, failed: 2 } as const;

/** Messages quote files and arguments, whose control characters must not drive the terminal. */
function print(stream: NodeJS.WriteStream, lines: string[]): void {
  stream.write(lines.map((line) => `${line.replace(/(?!\n)\p{Cc}/gu, '\ufffd')}\n`).join(''));
}

export function bullets(items: readonly string[]): string[] {
  return items.map((item) => `  - ${item}`);
}

function describe(error: unknown): { kind: string; message: string; hints: readonly string[] } {
  const { kind, hints } = error instanceof SinkbenchError ? error : { kind: 'internal', hints: [] };
  return { kind, message: messageOf(error), hints };
}

/** Gives the exit status. */
export function printReport(report: Report, json: boolean): number {
  const { fields, lines, warnings } = report;
  const error = report.error === undefined ? undefined : describe(report.error);
  print(process.stdout, json ? [JSON.stringify({ ...fields, warnings, error })] : lines);
  print(process.stderr, warnings?.map((warning) => `Warning: ${warning}`) ?? []);
  if (!error) return report.foundFaults ? EXIT.faults : EXIT.done;
  print(process.stderr, [`sinkbench: ${error.message}`, ...bullets(error.hints)]);
  return EXIT.failed;
}

export function failure(error: unknown): Report {
  return { fields: {}, lines: [], error };
}
