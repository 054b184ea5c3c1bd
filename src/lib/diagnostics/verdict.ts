/** A report in plain words: the one place that decides whether a board is called good. */
import { geometryOf } from '../board/geometry.ts';
import { plural } from '../units.ts';
import { assess, type Assessment, type ReportFault } from './assessment.ts';
import { assumptionsOf, doubtWords, type Words } from './doubts.ts';
import { faultWords } from './fault-words.ts';
import { seenBy } from './reports/report.ts';
import type { Evidence } from './reports/schema.ts';
import type { Verdict } from './types.ts';

export type { Verdict };

const SUPPLY_FAULT = 'Likely a supply or wiring fault';

function ledsHeadline(faults: readonly ReportFault[]): string {
  const faulty = faults.filter(({ status }) => status === 'faulty').length;
  const flaky = faults.length - faulty;
  if (flaky === 0) return plural(faulty, 'faulty LED');
  if (faulty === 0) return plural(flaky, 'intermittent LED');
  return `${faulty.toLocaleString('en')} faulty and ${plural(flaky, 'intermittent LED')}`;
}

function faultsHeadline({ board, faults, pattern }: Assessment): string {
  const of = (cause: ReportFault['cause']): ReportFault[] =>
    faults.filter((fault) => fault.cause === cause);
  const rows = new Set(of('row').map(({ row }) => row));
  const columns = new Set(of('column').map(({ channel }) => channel % geometryOf(board).bits));
  const isVoltage = pattern !== null || of('voltage').length > 0;
  const isSupply = of('chip').length + of('chain').length > 0;
  const supply = isSupply ? 'Likely a voltage, supply or wiring fault' : 'Likely a voltage problem';
  const parts = [
    isVoltage ? supply : isSupply && SUPPLY_FAULT,
    rows.size > 0 && plural(rows.size, 'dead row driver'),
    columns.size > 0 && plural(columns.size, 'dead output'),
    of(null).length > 0 && ledsHeadline(of(null)),
  ].filter((part) => part !== false);
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')}, and ${parts.at(-1)}` : parts[0];
}

function untestedHeadline({ board, doubts }: Assessment): string {
  const count = (doubts.get('false-short')?.length ?? 0) + (doubts.get('starved')?.length ?? 0);
  if (count === 0 || board.ledSupplyV === null) return 'Not every LED could be tested';
  return `${plural(count, 'LED')} cannot be tested at this VLED`;
}

function passedHeadline(evidence: Evidence, { counts }: Assessment): string {
  const leds = plural(counts.good, counts['not-fitted'] > 0 ? 'fitted LED' : 'LED');
  const how = evidence.sight ? `, seen by ${seenBy(evidence)}` : '';
  return `${counts.good === 1 ? 'The' : 'All'} ${leds} passed${how}`;
}

function judge(evidence: Evidence, assessment: Assessment): [Verdict['level'], string] {
  const { counts, doubts, faults, findings, sags } = assessment;
  const { scan, sight } = evidence;
  if (scan?.problem && !sight) return ['unknown', 'The LEDs could not be tested'];
  if (faults.length > 0) return ['faults', faultsHeadline(assessment)];
  if (sags) return ['faults', SUPPLY_FAULT];
  if (counts.good + counts.unknown === 0) return ['unknown', 'Nothing was tested'];
  if (counts.unknown > (doubts.get('short-unseen')?.length ?? 0)) {
    return ['unknown', untestedHeadline(assessment)];
  }
  if (counts.unknown > 0) return ['warning', 'No LED is open, but shorts cannot be ruled out'];
  // A stored scan's own summary and its channels must both say good.
  if (!sight && scan?.verdict !== 'good') return ['unknown', 'The board could not be proven good'];
  if (findings.length > 0 || scan?.problem) {
    return ['warning', 'The LEDs passed, but the board needs a look'];
  }
  return ['good', passedHeadline(evidence, assessment)];
}

function notFittedWords({ board, counts }: Assessment): Words {
  const { rows, rowLines, channels } = geometryOf(board);
  const selecting = rows * rowLines.filter((line) => 'position' in line).length;
  const empty = counts['not-fitted'] - selecting;
  const why = board.leds
    ? 'with no LED in the layout, or marked as not fitted'
    : 'marked as not fitted';
  const clear = 'Every output is marked as not fitted. Clear the marks of those that have an LED.';
  return {
    details: empty > 0 ? [`Not tested: ${plural(empty, 'output')} ${why}.`] : [],
    steps: counts['not-fitted'] === channels ? [clear] : [],
  };
}

export function verdictOf(evidence: Evidence): Verdict {
  const assessment = assess(evidence);
  const [level, headline] = judge(evidence, assessment);
  const { problem } = evidence.scan ?? {};
  const told = [...(problem ? [problem] : []), ...assessment.findings].map(
    ({ message, causes }): Words => ({ details: [message], steps: causes }),
  );
  const doubts = problem && !evidence.sight ? null : doubtWords(evidence, assessment);
  const { voltage, single } = faultWords(evidence, assessment);
  const passes = level === 'good' || level === 'warning';
  const rest = doubts ? [doubts, notFittedWords(assessment)] : [];
  const details = [single, voltage, ...told, ...rest].flatMap((words) => words.details);
  const steps = [voltage, ...told, single, ...rest].flatMap((words) => words.steps);
  return {
    level,
    headline,
    details: [...details, ...(passes ? assumptionsOf(evidence, assessment) : [])],
    steps: [...new Set(steps)],
    testAtV: doubts?.testAtV ?? null,
  };
}
