/** The record of a bring-up check, to attach to a bug: as data, and as text. */
import { describeChain } from '../../board/board.ts';
import { plural } from '../../units.ts';
import type { RunState } from './run.ts';
import { decidingAttempt, STEPS } from './steps.ts';
import type { Attempt, Conditions, Exchange, Outcome } from './types.ts';

export type StepOutcome = Outcome | 'not run';

const OUTCOMES: StepOutcome[] = ['failed', 'inconclusive', 'interrupted', 'passed', 'skipped', 'not run']; // prettier-ignore
const VIRTUAL = 'VIRTUAL BENCH: steps ran on an emulator, and those prove nothing about hardware.';

export interface About {
  app: string;
  browser: string;
  /** The user's own words. */
  notes: string;
  /** What happened to the connection, a line each. */
  events: readonly string[];
}

interface ReportedAttempt extends Omit<Attempt, 'conditions'> {
  /** Counts from 1 through the report's `conditions`. Null where the step never began. */
  conditions: number | null;
}

export interface BringUpReport extends About {
  format: 'sinkbench-bring-up';
  version: 1;
  time: string;
  /** True if any of it was on the virtual bench. */
  virtual: boolean;
  summary: string;
  /** More than one if the bridge, the board or the settings changed on the way. */
  conditions: Conditions[];
  steps: { id: string; title: string; outcome: StepOutcome; attempts: ReportedAttempt[] }[];
}

export function outcomeOf(attempts: readonly Attempt[]): StepOutcome {
  return decidingAttempt(attempts)?.outcome ?? 'not run';
}

/** `1 failed, 6 passed, 4 skipped`. */
export function summaryOf(attempts: RunState['attempts']): string {
  const outcomes = attempts.map(outcomeOf);
  return OUTCOMES.filter((outcome) => outcomes.includes(outcome))
    .map((outcome) => `${outcomes.filter((each) => each === outcome).length} ${outcome}`)
    .join(', ');
}

/** `now` stands in where no step began, so that the report still names the board. */
export function bringUpReport(
  attempts: RunState['attempts'],
  now: Conditions,
  about: About,
): BringUpReport {
  const known = new Map<string, Conditions>();
  function numberOf(conditions: Conditions): number {
    const key = JSON.stringify(conditions);
    return [...known.set(key, conditions).keys()].indexOf(key) + 1;
  }
  const steps = STEPS.map(({ id, title }, index) => ({
    id,
    title,
    outcome: outcomeOf(attempts[index]),
    attempts: attempts[index].map((attempt) => ({
      ...attempt,
      conditions: attempt.conditions && numberOf(attempt.conditions),
    })),
  }));
  const conditions = known.size > 0 ? [...known.values()] : [now];
  return {
    format: 'sinkbench-bring-up',
    version: 1,
    time: new Date().toISOString(),
    virtual: conditions.some(({ virtual }) => virtual),
    summary: summaryOf(attempts),
    ...about,
    conditions,
    steps,
  };
}

/** A line break in an LED's label must not pass for a line of the report. */
function field(name: string, text: string): string {
  return `  ${name}: ${text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}`;
}

function attemptLines(attempt: ReportedAttempt, index: number): string[] {
  const { outcome, summary, time, conditions, expected, observed, causes } = attempt;
  return [
    ` Attempt ${index + 1}, ${time}${conditions ? `, under conditions ${conditions}` : ''}`,
    ...(expected ? [field('Expected', expected)] : []),
    ...observed.map((text) => field('Observed', text)),
    field('Result', `${outcome}. ${summary}`),
    ...causes.map((cause) => field('Check', cause)),
  ];
}

function exchangeLines({ time, label, sent, read, readBits, error, ...rates }: Exchange): string[] {
  return [
    ` ${time} ${label}${error ? '' : `, CLK ${rates.clockHz} Hz, PWCLK ${rates.pwclkHz} Hz`}`,
    field('Sent', sent),
    ...(read ? [field(`Read ${plural(readBits, 'bit')}`, read)] : []),
    ...(error ? [field('Error', error)] : []),
  ];
}

function conditionLines(conditions: Conditions, index: number): string[] {
  const { virtual, link, bridge, board, settings } = conditions;
  const bench = bridge ? `a real bridge, by ${link}` : 'no bridge was connected';
  return [
    '',
    `Conditions ${index + 1}: ${virtual ? 'the virtual bench' : bench}, ${describeChain(board)}`,
    field('Bridge', JSON.stringify(bridge)),
    field('Settings', JSON.stringify(settings)),
    field('Board', JSON.stringify(board)),
  ];
}

/** The results come first, and the bytes last. */
export function bringUpText(report: BringUpReport): string {
  const { steps, conditions, notes, events } = report;
  const headings = steps.map(({ title, outcome }, at) => `${at + 1}. ${title}: ${outcome}`);
  const traffic = steps.flatMap(({ attempts }, at) =>
    attempts.flatMap(({ traffic, omittedPrograms }, index) =>
      traffic.length === 0
        ? []
        : [
            '',
            `Traffic of step ${at + 1}, attempt ${index + 1}`,
            ...traffic.flatMap(exchangeLines),
            ...(omittedPrograms ? [` Left out: ${plural(omittedPrograms, 'more program')}.`] : []),
          ],
    ),
  );
  return [
    'Sinkbench bring-up report',
    ...(report.virtual ? [VIRTUAL] : []),
    `Steps: ${report.summary}.`,
    ...(conditions.length > 1 ? ['The bridge, board or settings changed between steps.'] : []),
    field('Time', report.time),
    field('App', report.app),
    field('Browser', report.browser),
    ...(notes.trim() ? notes.trim().split('\n') : []).map((line) => field('Notes', line)),
    ...steps.flatMap(({ attempts }, at) => ['', headings[at], ...attempts.flatMap(attemptLines)]),
    ...conditions.flatMap(conditionLines),
    ...(events.length > 0
      ? ['', 'The connection', ...events.map((line) => field('Event', line))]
      : []),
    ...traffic,
    '',
  ].join('\n');
}
