/** A report in plain words: the one place that decides whether a board is called good. */
import { plural } from '../../units.ts';
import { countsOf, faultsOf, isWholeChipFinding } from './report.ts';
import type { Report } from './schema.ts';

export interface Verdict {
  /** `warning`: every LED passed, but something else is wrong. */
  level: 'good' | 'warning' | 'faults' | 'unknown';
  headline: string;
  /** What the headline leaves out. */
  details: string[];
  /** What to do next, in order. */
  steps: string[];
}

const LED_STEPS = [
  'Blink each one to find it on the board.',
  'If it stays dark, check its joints, its polarity and its track to the pin, then replace it.',
  'If it lights, its pin sits too high: look for a shorted LED in its string, or lower VLED.',
  'If the output has no LED, mark it as not fitted.',
];

function ledsHeadline(faults: readonly { status: string }[]): string {
  const faulty = faults.filter(({ status }) => status === 'faulty').length;
  const flaky = faults.length - faulty;
  if (flaky === 0) return plural(faulty, 'faulty LED');
  if (faulty === 0) return plural(flaky, 'intermittent LED');
  return `${faulty.toLocaleString('en')} faulty and ${plural(flaky, 'intermittent LED')}`;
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

  if (faults.length > 0) {
    const single = faults.filter(({ wholeChip }) => !wholeChip);
    if (single.length === 0) {
      return { level: 'faults', headline: 'Likely a supply or wiring fault', details, steps };
    }
    const leds = ledsHeadline(single);
    return {
      level: 'faults',
      headline: findings.some(isWholeChipFinding)
        ? `Likely a supply or wiring fault, and ${leds}`
        : leds,
      details,
      steps: [...steps, ...LED_STEPS],
    };
  }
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
    return {
      level: verdict === 'faults' ? 'faults' : 'unknown',
      headline: verdict === 'faults' ? 'The board has a fault' : 'Not every LED could be tested',
      details,
      steps: [...steps, 'Check the untested LEDs by eye, with the All on pattern.'],
    };
  }
  const passed =
    counts.good === 1 ? 'The 1 LED passed' : `All ${plural(counts.good, 'LED')} passed`;
  return findings.length > 0
    ? { level: 'warning', headline: 'The LEDs passed, but the board needs a look', details, steps }
    : { level: 'good', headline: passed, details, steps };
}
