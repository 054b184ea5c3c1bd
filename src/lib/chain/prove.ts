/** Proves the line, and only then writes the configuration and reads it back. It lights nothing. */
import type { Ask } from '../chips/identify.ts';
import { checkOf, checkWithRoll, isAsFound, rollCallOf, strayChipsOf } from './checks.ts';
import type { Driver } from './driver.ts';
import type { HealthLog } from './health-log.ts';
import type { Evidence } from './precautions.ts';
import type { Findings } from './probe.ts';
import { noResponse } from './problems.ts';

const STAYS_LIT = 'Chips with no LE keep their picture. Switch VLED off before you disconnect.';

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

/** What is so, if PWM chips that did answer no longer do over a sound line. PWCLK may be running. */
export async function goneDeaf(driver: Driver, ask: Ask): Promise<Findings | null> {
  const { geometry, evidence } = driver;
  const { found, hasGoneDeaf } = evidence;
  if (!driver.precautions.isReadBack) return null;
  const answers = await ask('Health check', rollCallOf(driver));
  const chips = geometry.chips.length;
  const deafChips = answers?.deafChips.filter((chip) => chip <= chips) ?? [];
  if (deafChips.length <= (hasGoneDeaf ? 0 : found.deafChips.length)) return null;
  const problem = noResponse(deafChips, chips);
  return { ...found, deafChips, problem: { ...problem, causes: [...problem.causes, STAYS_LIT] } };
}
