/** A known-good board's scan as the list of outputs that have no LED. */
import { scanWarnings } from '../advice.ts';
import { countsOf, faultsOf } from './report.ts';
import type { Report } from './schema.ts';

/** An empty output fails every time and at every gain, so one that comes and goes stays a fault. */
export function emptyOutputsOf(report: Report): number[] {
  return faultsOf(report)
    .filter(({ status, when = 'always' }) => status === 'faulty' && when === 'always')
    .map(({ channel }) => channel);
}

/** Why this scan cannot be the reference: an LED that it marks by mistake is never tested again. */
export function referenceRefusal(report: Report): string | null {
  const { good, unknown } = countsOf(report);
  if (unknown > 0) return 'This scan could not read every output, so it cannot be the reference.';
  if (good === 0) return 'No LED passed, so this board cannot be the reference.';
  const [trouble] = [
    ...report.scan.findings.filter(({ code }) => code !== 'whole-chip' && code !== 'warning'),
    ...scanWarnings(report.settings, report.electrical).filter(
      ({ code }) => code !== 'blind-to-shorts',
    ),
  ];
  if (trouble) return `Mend this first, or fitted LEDs may be marked too. ${trouble.message}`;
  return emptyOutputsOf(report).length === 0
    ? 'No output fails steadily, so there is nothing to mark.'
    : null;
}
