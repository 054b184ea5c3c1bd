/** A report in plain words: the one place that decides whether a board is called good. */
import { scanWarnings, SWEEP_MEANINGS } from './advice.ts';
import { PARTS } from '../chips/parts.ts';
import { formatQuantity, plural } from '../units.ts';
import {
  channelList,
  countsOf,
  faultsOf,
  isWholeChipFinding,
  type ReportFault,
} from './reports/report.ts';
import type { Report } from './reports/schema.ts';

export interface Verdict {
  /** `warning`: every LED passed, but something else is wrong. */
  level: 'good' | 'warning' | 'faults' | 'unknown';
  headline: string;
  /** What the headline leaves out. */
  details: string[];
  /** What to do next, in order. */
  steps: string[];
}

type Words = Pick<Verdict, 'details' | 'steps'>;

const FAULTY_STEPS = [
  'If it stays dark, check its joints, its polarity and its track to the pin, then replace it.',
  'If it lights, its pin sits too high: look for a shorted LED in its string, or lower VLED.',
  'If the output has no LED, mark it as not fitted, or use a known-good board as the reference.',
];
const FLAKY_STEP =
  'If it is intermittent, start a watch and press or flex around it to find the joint, then resolder.';

function ledsHeadline(faults: readonly ReportFault[]): string {
  const faulty = faults.filter(({ status }) => status === 'faulty').length;
  const flaky = faults.length - faulty;
  if (flaky === 0) return plural(faulty, 'faulty LED');
  if (faulty === 0) return plural(flaky, 'intermittent LED');
  return `${faulty.toLocaleString('en')} faulty and ${plural(flaky, 'intermittent LED')}`;
}

function ledSteps(faults: readonly ReportFault[]): string[] {
  const hard = faults.filter(({ when = 'always' }) => when === 'always');
  const has = (wanted: string): boolean => hard.some(({ status }) => status === wanted);
  if (hard.length === 0) return [];
  return [
    `Blink ${hard.length === 1 ? 'the LED' : 'each LED'} from the fault map, to find it on the board.`,
    ...(has('faulty') ? FAULTY_STEPS : []),
    ...(has('intermittent') ? [FLAKY_STEP] : []),
  ];
}

/** What a gain sweep puts down to the voltage, for whole chips too. */
function sweepSteps(faults: readonly ReportFault[]): string[] {
  return (['high-current', 'low-current'] as const).flatMap((when) => {
    const count = faults.filter((fault) => fault.when === when).length;
    return count > 0 ? [`${plural(count, 'output')} failed. ${SWEEP_MEANINGS[when]}`] : [];
  });
}

function faultsVerdict(report: Report, faults: ReportFault[], { details, steps }: Words): Verdict {
  const single = faults.filter(({ wholeChip }) => !wholeChip);
  const supply = 'Likely a supply or wiring fault';
  const cautions = scanWarnings(report.settings, report.electrical).map(({ message }) => message);
  const first = [...cautions, ...sweepSteps(faults), ...steps];
  if (single.length === 0) return { level: 'faults', headline: supply, details, steps: first };
  const leds = ledsHeadline(single);
  const where = channelList(single.map(({ channel }) => channel));
  return {
    level: 'faults',
    headline: report.scan.findings.some(isWholeChipFinding) ? `${supply}, and ${leds}` : leds,
    details: [`${where}: open or shorted. The chip has one bit for both.`, ...details],
    steps: [...first, ...ledSteps(single)],
  };
}

function passedVerdict(report: Report, { details, steps }: Words): Verdict {
  const { settings, electrical, scan } = report;
  const blind = scanWarnings(settings, electrical).find(({ code }) => code === 'blind-to-shorts');
  if (blind) {
    return {
      level: 'warning',
      headline: 'No LED is open, but shorts cannot be ruled out',
      details: [blind.message, ...details],
      steps: [...steps, 'Look for dark LEDs by eye, with the All on pattern.'],
    };
  }
  if (scan.findings.length > 0) {
    return {
      level: 'warning',
      headline: 'The LEDs passed, but the board needs a look',
      details,
      steps,
    };
  }
  const counts = countsOf(report);
  const leds = plural(counts.good, counts['not-fitted'] > 0 ? 'fitted LED' : 'LED');
  const threshold = formatQuantity(PARTS[settings.part].shortThresholdV, 'V');
  return {
    level: 'good',
    headline: `${counts.good === 1 ? 'The' : 'All'} ${leds} passed`,
    details: [
      ...details,
      `A scan cannot see a short that leaves less than ${threshold} on the pin, or two outputs that are bridged. The Walking channel pattern shows both.`,
    ],
    steps,
  };
}

export function verdictOf(report: Report): Verdict {
  const { problem, findings, verdict } = report.scan;
  const counts = countsOf(report);
  const faults = faultsOf(report);
  const details = findings.map(({ message }) => message);
  const steps = [...new Set(findings.flatMap(({ causes }) => causes))];

  if (problem) {
    return {
      level: 'unknown',
      headline: 'The LEDs could not be tested',
      details: [problem.message, ...details],
      steps: [...problem.causes, ...steps],
    };
  }
  if (counts.unknown > 0) details.push(`${plural(counts.unknown, 'output')} could not be read.`);
  if (counts['not-fitted'] > 0) {
    details.push(`Not tested: ${plural(counts['not-fitted'], 'output')} marked as not fitted.`);
  }

  if (faults.length > 0) return faultsVerdict(report, faults, { details, steps });
  if (counts.good === 0 && counts.unknown === 0) {
    return {
      level: 'unknown',
      headline: 'Nothing was tested',
      details,
      steps: ['Every output is marked as not fitted. Clear the marks of those that have an LED.'],
    };
  }
  // The scan's own verdict and its channels must both say good.
  if (counts.unknown > 0 || verdict !== 'good') {
    const untested = counts.unknown > 0;
    return {
      level: verdict === 'faults' ? 'faults' : 'unknown',
      headline:
        verdict === 'faults'
          ? 'Likely a supply or wiring fault'
          : untested
            ? 'Not every LED could be tested'
            : 'The board could not be proven good',
      details,
      steps: [
        ...steps,
        `Check the ${untested ? 'untested ' : ''}LEDs by eye, with the All on pattern.`,
      ],
    };
  }
  return passedVerdict(report, { details, steps });
}
