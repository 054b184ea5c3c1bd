/** Questions that show whether a readable chain is still as it was found. They light nothing. */
import type { Question, RollCall } from '../chips/family.ts';
import type { Ask } from '../chips/identify.ts';
import { CHECK_BITS, lineCheck } from '../chips/line-check.ts';
import { LONG_REGISTER, THERMAL_FLAG, type Configuration } from '../chips/registers.ts';
import { levelOf } from '../chips/words.ts';
import { capturedBits } from '../protocol/measure.ts';
import type { Driver } from './driver.ts';
import { owingAnswers } from './probe.ts';

export interface Check {
  /** Data came back whole at the check rate, and any roll call was answered as in the probe. */
  isSound: boolean;
  isFrameClockClean: boolean;
  answers: RollCall | null;
}

/** Whether the same chips answer as in the probe. */
export function isAsFound({ geometry, evidence }: Driver, answers: RollCall | null): boolean {
  return (
    answers !== null &&
    `${owingAnswers(geometry, answers.deafChips)}` === `${evidence.found.deafChips}`
  );
}

/** Proves the line at the frames' rate, and with `callsRoll` asks every chip to answer. */
export function checkOf(driver: Driver, callsRoll: boolean): Question<Check> {
  const { checkHz, wire, layout, evidence, precautions } = driver;
  const bits = evidence.found.bits!;
  const { clockHz } = precautions.drive;
  const slow = lineCheck(bits, checkHz, checkHz, CHECK_BITS);
  const fast = clockHz > checkHz ? lineCheck(bits, clockHz, checkHz, CHECK_BITS) : null;
  const roll = callsRoll && precautions.takesRollCall ? wire.rollCall(layout, bits, checkHz) : null;
  // What passes at the frames' rate passes at a slower one, and a repeat should not wait long.
  const parts = callsRoll || !fast ? [slow, fast, roll] : [null, fast, roll];
  function read(samples: Uint8Array): Check {
    let at = 0;
    const [ofSlow, ofFast, ofRoll] = parts.map((part) =>
      samples.subarray(at, (at += capturedBits(part?.ops ?? []))),
    );
    const answers = roll?.read(ofRoll) ?? null;
    return {
      isSound: slow.read(ofSlow).errors === 0 && (!roll || isAsFound(driver, answers)),
      isFrameClockClean: !fast || fast.read(ofFast).errors === 0,
      answers,
    };
  }
  // Only where the roll call overwrites it: a chip that misses the key would light the gain code.
  const after = roll && levelOf(layout.dark) === null ? driver.configure() : [];
  return { ops: [...driver.idle(), ...parts.flatMap((part) => part?.ops ?? []), ...after], read };
}

/** Whether data still comes back whole at the check rate. */
export function soundnessOf(driver: Driver): Question<boolean> {
  const { checkHz, evidence } = driver;
  const { ops, read } = lineCheck(evidence.found.bits!, checkHz, checkHz, CHECK_BITS);
  return { ops: [...driver.idle(), ...ops], read: (samples) => read(samples).errors === 0 };
}

/** An on-off chain's roll call lowers OE, so the line that carries its dark words is proven first. */
export async function checkWithRoll(driver: Driver, ask: Ask, label: string): Promise<Check> {
  const lowersOe = driver.precautions.takesRollCall && !driver.wire.hasOwnPwm;
  if (lowersOe && !(await ask(label, soundnessOf(driver)))) {
    return { isSound: false, isFrameClockClean: false, answers: null };
  }
  return ask(label, checkOf(driver, true));
}

/** For a PWM chain, whose picture it leaves as it is. */
export function rollCallOf(driver: Driver): Question<RollCall | null> {
  const { wire, layout, evidence, checkHz } = driver;
  const { ops, read } = wire.rollCall(layout, evidence.found.bits!, checkHz);
  return { ops: [...driver.idle(), ...ops], read };
}

/** The stated chips that answered with a word for which this holds. */
function chipsWhose(
  { geometry }: Driver,
  answers: RollCall | null,
  holds: (word: number, index: number) => unknown,
): number[] {
  return (answers?.words ?? [])
    .slice(0, geometry.chips.length)
    .flatMap((word, index) => (holds(word, index) ? [index + 1] : []))
    .filter((chip) => !answers!.deafChips.includes(chip));
}

export function hotChipsOf(driver: Driver, answers: RollCall | null): number[] {
  return chipsWhose(driver, answers, (word) => word & THERMAL_FLAG);
}

/** The chips whose configuration is not the one written. A read cannot show bit 15. */
export function strayChipsOf(
  driver: Driver,
  answers: RollCall | null,
  changes: Partial<Configuration> = {},
): number[] {
  const wanted = answers?.words ? driver.words(changes) : [];
  const differs = (word: number, index: number): number =>
    (word ^ wanted[index]!) & ~(THERMAL_FLAG | LONG_REGISTER);
  return chipsWhose(driver, answers, differs);
}
