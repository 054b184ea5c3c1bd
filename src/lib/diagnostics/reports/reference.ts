/** A known-good board's scan as the list of outputs that have no LED. */
import { assess, isFault } from '../assessment.ts';
import { GIVE_VOLTAGES } from '../voltage-advice.ts';
import { voltageAdvice } from '../voltage-advice.ts';
import type { Report } from './schema.ts';

/** An empty output fails every time and at every gain, so one that comes and goes stays a fault. */
export function emptyOutputsOf(report: Report): number[] {
  return assess(report)
    .faults.filter(({ status, when = 'always', seen = 'dark', cause }) => {
      return status === 'faulty' && when === 'always' && seen === 'dark' && cause !== 'voltage';
    })
    .map(({ channel }) => channel);
}

/** Why this scan cannot be the reference: an LED that it marks by mistake is never tested again. */
export function referenceRefusal(report: Report): string | null {
  const { board, counts, doubts, findings, pattern, physics, readings } = assess(report);
  if (report.scan?.problem || doubts.has('unread') || doubts.has('unseen')) {
    return 'This test could not read every output, so it cannot be the reference.';
  }
  const excused = [...(doubts.get('false-short') ?? []), ...(doubts.get('starved') ?? [])];
  if (board.ledSupplyV !== null && excused.some((channel) => isFault(readings[channel]))) {
    const { step } = voltageAdvice(board, physics, excused);
    return `At this VLED a healthy LED can read as shorted or open, and would be marked. ${step}`;
  }
  if (pattern) {
    return `The failures are regular (${pattern}), which is more likely a voltage problem than empty outputs. ${GIVE_VOLTAGES}`;
  }
  if (counts.good === 0 && !doubts.has('short-unseen')) {
    return 'No LED passed, so this board cannot be the reference.';
  }
  // A chip or an output may well be unused, but a board has no row driver without LEDs.
  const trouble = findings.find(
    ({ code, reason }) => reason === 'row' || (code !== 'whole-chip' && code !== 'warning'),
  );
  if (trouble) return `Mend this first, or fitted LEDs may be marked too. ${trouble.message}`;
  return emptyOutputsOf(report).length === 0
    ? 'No output fails steadily, so there is nothing to mark.'
    : null;
}

/** What the user must rule out before accepting a reference that is not refused. */
export function referenceCautions(report: Report): string[] {
  const { board, faults, physics } = assess(report);
  const empty = new Set(emptyOutputsOf(report));
  const marked = faults.filter(({ channel }) => empty.has(channel));
  return [
    marked.some(({ channel, seen }) => !seen && !physics.knows(channel)) &&
      'The voltages were not given, so a healthy LED that VLED does not suit would be marked too. Light these outputs first: nothing may light.',
    marked.some(({ cause }) => cause === 'chip') &&
      'They include a whole chip. Make sure that it has no LEDs, and has not just lost its supply.',
    board.leds !== null &&
      'The board’s layout has an LED on each of them. Make sure that those places are empty.',
  ].filter((text) => text !== false);
}
