/** Proves the line, and only then writes the configuration and reads it back. It lights nothing. */
import type { Ask } from '../chips/identify.ts';
import { checkOf, checkWithRoll, isAsFound, rollCallOf, strayChipsOf } from './checks.ts';
import type { Driver } from './driver.ts';
import type { HealthLog } from './health-log.ts';
import type { Evidence } from './precautions.ts';
import { needsTimeOut } from './stakes.ts';
import { isWhole } from './survey.ts';

/** Null if the chips do not answer as they did. */
async function write(driver: Driver, ask: Ask, log: HealthLog): Promise<Partial<Evidence> | null> {
  const { layout, wire, checkHz, geometry } = driver;
  const { found } = driver.evidence;
  const askAfterWrite: Ask = (label, { ops, read }) =>
    ask(label, { ops: [...driver.configure(), ...ops], read });
  const answers = await askAfterWrite('Settings', wire.rollCall(layout, found.bits!, checkHz));
  if (!answers || !isAsFound(driver, answers)) return null;
  const stuckChips = strayChipsOf(driver, answers);
  log.noteAnswers(driver, answers, []);
  const isLong = driver.precautions.drive.registerBits === 256 && found.bits === geometry.bits;
  if (!isLong || !wire.longRegister) return { stuckChips };
  const question = wire.longRegister(geometry.chips.length, checkHz);
  return { stuckChips, longBits: await askAfterWrite('Measure the register', question) };
}

/** The driver's evidence, with what this has shown. Null if the chain is not as it was found. */
export async function prove(driver: Driver, ask: Ask, log: HealthLog): Promise<Evidence | null> {
  const evidence: Evidence = { ...driver.evidence, longBits: null };
  if (!driver.isReadable || driver.blocked) return evidence;
  const { isReadBack, stakes } = driver.precautions;
  const label = 'Check the line';
  const line = await (isReadBack || stakes.rating
    ? checkWithRoll(driver, ask, label)
    : ask(label, checkOf(driver, false)));
  const slow = line.isFrameClockClean ? line : await checkWithRoll(driver, ask, label);
  if (!slow.isSound) return null;
  evidence.isClockTooFast ||= !line.isFrameClockClean;
  const written = isReadBack ? await write(driver, ask, log) : {};
  return written && { ...evidence, ...written };
}

/** Whether PWM chips may have missed a blank that came over a sound line. */
export async function mayHoldPicture(driver: Driver, ask: Ask): Promise<boolean> {
  if (needsTimeOut(driver.board)) return false;
  if (driver.evidence.found.mayHoldPicture) return true;
  if (!driver.precautions.isReadBack) return false;
  const answers = await ask('Health check', rollCallOf(driver));
  // A chip that is left in 256-bit mode lengthens the chain, and so spoils the read.
  return answers ? !isAsFound(driver, answers) : isWhole(ask, driver.checkHz);
}
