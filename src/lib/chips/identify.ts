/** Darkens and names a chain that may be of either family, by ops that are safe on every part. */
import type { Op } from '../protocol/program.ts';
import type { Layout, Question, RollCall } from './family.ts';
import { ON_OFF } from './on-off/family.ts';
import { EXIT_DETECTION, OUTPUTS_OFF } from './on-off/wire.ts';
import { ALL_PART_NAMES, ALL_PARTS, type AnyPartName, type Family } from './part-table.ts';
import { OUTPUTS, PART_OF_FAMILY } from './parts.ts';
import { THERMAL_FLAG } from './pwm/configuration.ts';
import { blankPwm, PWM } from './pwm/family.ts';
import { anyAnswer } from './pwm/read-back.ts';
import { command } from './pwm/wire.ts';
import { levelOf } from './words.ts';

export { anyAnswer };

/** Raises OE, and means nothing to a PWM part. */
export const GATE_HIGH: Op = OUTPUTS_OFF;
export const STOP_PWCLK: Op = { op: 'pwclk', hz: 0 };

export type Ask = <Answer>(label: string, question: Question<Answer>) => Promise<Answer>;

export interface Identity extends RollCall {
  /** Null where no chip answered. */
  family: Family | null;
}

/** PWM commands shift while LE is high, which is dark on an on-off part only if zeros are. */
function takesCommands({ dark }: Layout): boolean {
  return levelOf(dark) === 0;
}

/** Ends any picture with OE high throughout, and leaves PWCLK stopped. `pwclkHz` is its rate now. */
export function blankAny(layout: Layout, pwclkHz: number): Op[] {
  if (!takesCommands(layout)) return [STOP_PWCLK, ...ON_OFF.blank(layout)];
  // On an OE pin, PWCLK and a command could spell TI's entry key. But a stop freezes lit PWM
  // outputs, so there it comes only in time to keep half a frame from lighting.
  const isPwm = layout.chips[0].facts.family === 'pwm';
  const ops = isPwm ? blankPwm(layout, STOP_PWCLK) : [STOP_PWCLK, ...blankPwm(layout)];
  if (pwclkHz === 0) return [OUTPUTS_OFF, ...ops];
  // The zeros may wait for the end of a 16-bit period.
  const period: Op = { op: 'wait', ns: 2 ** 16 * (1e9 / pwclkHz) };
  return [OUTPUTS_OFF, ...ops, { op: 'pwclk', hz: pwclkHz }, period, STOP_PWCLK];
}

/** Follows `blankAny`. It lowers OE for one clock, so the line must have been proven. */
export function anyToNormalMode(layout: Layout): Op[] {
  if (!takesCommands(layout)) return ON_OFF.toNormalMode(layout);
  return [EXIT_DETECTION, command('global-latch', layout.dark.length)];
}

export interface Hints {
  /** The family that answered earlier on this connection. */
  family: Family | null;
  /** False where OE is tied low, or the layout is not the chain's. */
  mayUseKeys: boolean;
}

/** For a dark chain of this length. Null if a read did not prove itself. */
export async function identify(
  layout: Layout,
  bits: number,
  clockHz: number,
  hints: Hints,
  ask: Ask,
): Promise<Identity | null> {
  if (takesCommands(layout) && bits % OUTPUTS === 0) {
    const label = 'Probe for a PWM part';
    if (hints.family === 'pwm' || (await ask(label, anyAnswer(bits / OUTPUTS)))) {
      const answer = await ask(label, PWM.rollCall(layout, bits, clockHz));
      if (!answer || answer.deafChips.length < bits / OUTPUTS) {
        return answer && { ...answer, family: 'pwm' };
      }
    }
  }
  if (!hints.mayUseKeys) return { family: null, deafChips: [], words: null };
  const { ops, read } = ON_OFF.rollCall(layout, bits, clockHz);
  // It may yet be a PWM part, for which LE with no clock is undocumented. The chain is dark already.
  const keyed = takesCommands(layout) ? ops.slice(ON_OFF.blank(layout).length) : ops;
  const answer = await ask('Probe for error detection', { ops: keyed, read });
  const hasAnswered = answer && answer.deafChips.length < layout.chips.length;
  return answer && { ...answer, family: hasAnswered ? 'on-off' : null };
}

/** The part whose power-on configuration this is. Once written, PWM parts cannot be told apart. */
export function partOfWords(words: readonly number[] | null): AnyPartName | undefined {
  return ALL_PART_NAMES.findLast((part) =>
    words?.some((word) => (word & ~THERMAL_FLAG) === ALL_PARTS[part].configuration?.powerOnWord),
  );
}

/** What a chain is taken for where nobody says: the wire cannot tell sister parts apart. */
export function likeliestPart(family: Family, bits: number): AnyPartName {
  return bits % OUTPUTS === 0 ? PART_OF_FAMILY[family] : 'STP08DP05';
}

/** The part that claims least, of the widest kind that makes up this length. */
export function plainPartFor(bits: number): AnyPartName {
  return bits % OUTPUTS === 0 ? 'generic-16' : 'generic-8';
}
