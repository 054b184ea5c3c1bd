import { IDENTITY, LOOP, PULLS } from './bridge-steps.ts';
import { DARK, FAILSAFE, ROWS, THREE_LEVELS } from './light-steps.ts';
import { LINK, PROBE, PULLED_LED, SCAN } from './read-steps.ts';
import type { Attempt, Step } from './types.ts';

/** Each relies only on what those before it have proven. */
export const STEPS: readonly Step[] = [
  IDENTITY,
  PULLS,
  LOOP,
  DARK,
  PROBE,
  THREE_LEVELS,
  ROWS,
  SCAN,
  PULLED_LED,
  LINK,
  FAILSAFE,
];

/** The attempt that speaks for a step: the last, except that giving up does not undo a failure. */
export function decidingAttempt(attempts: readonly Attempt[]): Attempt | undefined {
  const judged = attempts.findLast(({ outcome }) => !['skipped', 'interrupted'].includes(outcome));
  return judged && judged.outcome !== 'passed' ? judged : attempts.at(-1);
}
