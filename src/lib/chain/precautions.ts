/** What may be lit, and how, given what the wire has and has not proven. */
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import type { LongRegisterBits } from '../chips/counts.ts';
import { checkClockHz } from '../chips/reading.ts';
import { decodeConfigurationOf } from '../chips/registers.ts';
import { SinkbenchError } from '../errors.ts';
import { formatQuantity } from '../units.ts';
import { layoutOf, stuckLevelLights } from './layout.ts';
import { NOTHING_FOUND, type Findings } from './probe.ts';
import { configurationLost, errorOf, isDamage } from './problems.ts';
import {
  chipCurrentMa,
  currentsByChipMa,
  driveWarnings,
  hazardOf,
  topClockHzOf,
} from './safety.ts';
import type { DriveSettings } from './settings.ts';
import { passesRating, pwclkHzOf, stakesOf, type Stakes } from './stakes.ts';
import type { Problem } from './types.ts';

export interface Evidence {
  found: Findings;
  /** Data came back damaged at the CLK of the settings. */
  isClockTooFast?: boolean;
  /** Chips whose configuration read back other than it was written. */
  stuckChips?: readonly number[];
  /** Chips that did answer have stopped, and may hold what they had latched. */
  hasGoneDeaf?: boolean;
  /** The measured length of a chip's 256-bit register. */
  longBits?: LongRegisterBits | null;
  /** Why the bridge cannot drive this board at all. */
  obstacle?: SinkbenchError;
}

export const NO_EVIDENCE: Evidence = { found: NOTHING_FOUND };

export interface Precautions {
  stakes: Stakes;
  /** The settings that frames are made with. */
  drive: DriveSettings;
  checkHz: number;
  /** The configuration is written, and read back. */
  isReadBack: boolean;
  /** A roll call can show whether the chips still answer. */
  takesRollCall: boolean;
  canWriteGain: boolean;
  /** The most that one lit output of each chip may draw. */
  currentsMa: (number | null)[];
  problem: Problem | null;
  blocked: SinkbenchError | null;
  warnings: string[];
}

/** The chain's problem, if it is one that must keep the board dark. */
function blockingProblem(evidence: Evidence, stakes: Stakes, hasRegister: boolean): boolean {
  const { found, stuckChips = [], hasGoneDeaf } = evidence;
  const { code, reason } = found.problem ?? {};
  if (code === 'wrong-family' || reason === 'clk-sdi-crossed') return true;
  // It may be SDI that is inverted, and then a picture would light as its negative.
  if (reason === 'sdo-inverted') return true;
  if (isDamage(found.problem) && !found.cleanHz) return true;
  if (code === 'wrong-length' && stakes.rows) return true;
  const isDeaf = hasRegister
    ? found.cleanHz && (found.deafChips.length > 0 || !found.family)
    : false;
  return Boolean(isDeaf || hasGoneDeaf || stuckChips.length > 0) && (stakes.limit || stakes.rating);
}

function stuckLevelHazard(
  board: Board,
  problem: Problem | null,
  stakes: Stakes,
): SinkbenchError | null {
  if (problem?.code !== 'sdo-stuck-low' && problem?.code !== 'sdo-stuck-high') return null;
  const lights = stuckLevelLights(problem, layoutOf(board, 0));
  if (!stakes.limit && !(lights && (stakes.rating || stakes.rows))) return null;
  const why = lights ? 'That level would light LEDs' : 'The supply limit cannot be proven';
  const message = `${problem.message} ${why}, so the board stays dark.`;
  const unwired = 'If SDO is not meant to be wired, say so in the board’s settings.';
  return new SinkbenchError('chain', message, [...problem.causes, unwired]);
}

/** For a gain that may not have arrived. */
function powerOnHazard(board: Board, problem: Problem | null): SinkbenchError | null {
  for (const chip of geometryOf(board).chips) {
    const powerOnMa = chipCurrentMa(chip);
    const rating = passesRating(board, chip, powerOnMa);
    if (!rating) continue;
    const message = `The gain cannot be proven, and the power-on gain gives ${powerOnMa!.toFixed(1)} mA, past ${rating}.`;
    const mend = problem?.causes ?? [
      'Wire the last chip’s SDO to GP6, so that the chips can answer.',
    ];
    return new SinkbenchError('unsafe', message, [...mend, 'Or fit a larger R-EXT.']);
  }
  return null;
}

export function precautionsOf(board: Board, asked: DriveSettings, evidence: Evidence): Precautions {
  const { found, stuckChips = [], longBits } = evidence;
  const { chips, bits, family } = geometryOf(board);
  const register = chips[0].facts.configuration;
  const stakes = stakesOf(board);
  const warnings = driveWarnings(board, asked);
  const drive = { ...asked, clockHz: Math.min(asked.clockHz, topClockHzOf(board)) };
  const checkHz = Math.min(checkClockHz(asked.clockHz), found.cleanHz ?? Infinity);
  if (evidence.isClockTooFast || checkHz < checkClockHz(asked.clockHz)) {
    const [fast, slow] = [drive.clockHz, checkHz].map((hz) => formatQuantity(hz, 'Hz'));
    warnings.push(
      `The line damages data at ${fast}, so CLK is held to ${slow}. Run the link test.`,
    );
    drive.clockHz = checkHz;
  }

  const isReadBack = Boolean(register && found.cleanHz && found.family === family);
  const isProven = isReadBack && found.bits! >= bits && stuckChips.length === 0;
  if (register && !isProven && stakes.limit) {
    // A 16-bit count would wrap on a chip that had kept a depth of 12.
    const { depth } = decodeConfigurationOf(register, register.powerOnWord);
    if (depth < drive.depth) {
      warnings.push(`The depth cannot be read back, so under a supply limit it is ${depth} bits.`);
      drive.depth = depth;
    }
  }
  const isLongSure = longBits || (!found.cleanHz && drive.depth === 16 && !stakes.limit);
  if (drive.registerBits === 256 && !(register?.longRegister && isLongSure)) {
    const why = 'The 256-bit register could not be measured, so the 16-bit one is used.';
    if (register?.longRegister) warnings.push(why);
    drive.registerBits = 16;
  }

  const leastPwclkHz = pwclkHzOf(board, drive, stakes);
  if (drive.pwclkHz < leastPwclkHz) {
    const least = formatQuantity(leastPwclkHz, 'Hz');
    warnings.push(
      `PWCLK is raised to ${least}, so that the supply limit holds over a short period.`,
    );
    drive.pwclkHz = leastPwclkHz;
  }
  const configs = [asked.config, ...Object.values(asked.overrides)];
  if (register && stakes.limit && configs.some(({ pwclkTimeout }) => pwclkTimeout === false)) {
    warnings.push(
      'The PWCLK time-out stays on under a supply limit: a cut PWCLK freezes lit LEDs.',
    );
  }

  const setMa = currentsByChipMa(board, asked);
  const currentsMa = setMa.map((ma, index) =>
    isProven || ma === null ? ma : Math.max(ma, chipCurrentMa(chips[index])!),
  );
  if (stakes.limit && currentsMa.some((ma, index) => ma !== setMa[index])) {
    warnings.push(
      'The gain cannot be read back, so the supply limit allows for the power-on gain.',
    );
  }

  if (stakes.limit && found.problem?.code === 'sdo-unwired') {
    warnings.push('Without SDO, the supply limit trusts the wiring and the stated length.');
  }

  const isDeclared = board.sdo === 'unwired';
  const lost = stuckChips.length > 0 ? configurationLost(stuckChips) : null;
  const problem = isDeclared ? null : (found.problem ?? lost);
  // At a wrong length no chip is named as deaf, but none may have answered.
  const missesKeys =
    found.deafChips.some((chip) => chips[chip - 1].facts.gain) ||
    (found.problem?.code === 'wrong-length' && !found.family);
  const canWriteGain = Boolean(register) || (board.oe === 'wired' && !missesKeys);
  const takesRollCall = isReadBack || (found.family === family && found.bits === bits);
  const isGainInDoubt = register ? !isProven : !(canWriteGain && takesRollCall);
  const blocked =
    evidence.obstacle ??
    hazardOf(board, asked)?.error ??
    (problem && blockingProblem(evidence, stakes, Boolean(register)) ? errorOf(problem) : null) ??
    stuckLevelHazard(board, problem, stakes) ??
    (isGainInDoubt ? powerOnHazard(board, problem) : null);
  return {
    stakes,
    drive,
    checkHz,
    isReadBack,
    takesRollCall,
    canWriteGain,
    currentsMa,
    problem,
    blocked,
    warnings,
  };
}
