/** A chain's scan, link test and health check. Each runs within one task. */
import { linkTest } from './link-test.ts';
import { Distrust } from './scan/measure.ts';
import { CHANGED_MIDWAY } from './scan/obstacles.ts';
import { scan, scanObstacle, untrustedScan } from './scan/scan.ts';
import type { BoardScan } from './types.ts';
import { isErrorOfKind, SinkbenchError } from '../errors.ts';
import { abilitiesOf } from '../chain/abilities.ts';
import type { Step } from '../chain/frame-queue.ts';
import type { HealthLog } from '../chain/health-log.ts';
import type { Player } from '../chain/player.ts';
import { errorOf, unstable } from '../chain/problems.ts';
import { driveWarnings } from '../chain/safety.ts';
import type { Setup } from '../chain/setup.ts';
import type { Health, LinkTestResult, Problem, ScanOptions, Task } from '../chain/types.ts';

export interface Parts {
  setup: Setup;
  player: Player;
  log: HealthLog;
}

/** Probes, and puts the picture back. */
export async function reprobe({ setup, player }: Parts): Promise<Problem | null> {
  await setup.probe();
  await player.redraw();
  return setup.driver.precautions.problem;
}

/** Names the cause of a read that did not prove itself. */
export async function causeOfBadRead(parts: Parts): Promise<Problem> {
  return (await reprobe(parts)) ?? unstable(parts.setup.driver.checkHz);
}

export async function checkHealth(parts: Parts): Promise<Health> {
  const { setup, player, log } = parts;
  const before = setup.driver;
  // It may have been mended since.
  if (
    before.precautions.problem &&
    before.wire.hasOwnPwm &&
    (before.blocked || !before.precautions.isReadBack)
  )
    await setup.probe();
  await player.inspect();
  const { blocked, wire, precautions, board } = setup.driver;
  if (blocked) throw blocked;
  const { problem, isReadBack } = precautions;
  const isMisread = problem?.code === 'wrong-length' || problem?.reason === 'configuration-lost';
  if (wire.hasOwnPwm && (!isReadBack || isMisread)) {
    throw problem ? errorOf(problem) : new SinkbenchError('chain', abilitiesOf(board).whyNot.read!);
  }
  return log.take(setup.driver);
}

/** Scans once more if a chip grew hot or was reset meanwhile, as what it read then means nothing. */
async function scanSteadily(
  { setup, player, log }: Parts,
  step: Step,
  options: ScanOptions,
): Promise<BoardScan> {
  for (let tries = 0; tries < 2; tries++) {
    const { driver } = setup;
    const { board, drive, precautions } = driver;
    const { incidents } = log;
    const warnings = [...driveWarnings(board, drive), ...log.probeWarnings];
    const result = await scan(driver, step, log, { ...log.peek(driver), warnings }, options);
    // A read leaves the chips in 16-bit mode.
    if (precautions.isReadBack) await player.inspect(precautions.drive.registerBits === 256);
    const { problem } = setup.driver.precautions;
    if (problem && problem.message !== precautions.problem?.message) {
      return untrustedScan(setup.driver, options, problem);
    }
    if (log.incidents !== incidents) continue;
    if (!result.problem) log.take(driver);
    return result;
  }
  return untrustedScan(setup.driver, options, CHANGED_MIDWAY);
}

export async function scanChain(
  parts: Parts,
  step: Step,
  options: ScanOptions,
): Promise<BoardScan> {
  const { setup, player } = parts;
  const obstacle = scanObstacle(setup.driver.board);
  if (obstacle) return untrustedScan(setup.driver, options, obstacle);
  // It may have been mended since.
  if (setup.driver.precautions.problem || !setup.isSettled) await reprobe(parts);
  else if (setup.driver.precautions.isReadBack) await player.inspect();
  const { driver } = setup;
  const { blocked } = driver;
  const { problem } = driver.precautions;
  // Rows may be too slow to scan only because a poor line has slowed CLK.
  const isLineAtFault = blocked?.kind === 'chain' || (problem && blocked === driver.frames.refusal);
  if (blocked && !isLineAtFault) throw blocked;
  if (
    problem &&
    (blocked ||
      problem.code !== 'no-response' ||
      (driver.wire.hasOwnPwm && !driver.precautions.isReadBack))
  ) {
    return untrustedScan(driver, options, problem);
  }
  try {
    const result = await scanSteadily(parts, step, options);
    if (problem && result.groups > 0 && result.readings.statuses.includes('good')) {
      if (result.findings.every(({ code }) => code !== 'no-detection')) setup.clearProblem();
    }
    return result;
  } catch (error) {
    if (!(error instanceof Distrust) && !isErrorOfKind(error, 'chain')) throw error;
    const found = (await reprobe(parts)) ?? (error instanceof Distrust ? error.problem : null);
    return untrustedScan(driver, options, found ?? unstable(driver.checkHz));
  }
}

export async function testLink(parts: Parts, step: Step, task: Task): Promise<LinkTestResult> {
  const whyNot = abilitiesOf(parts.setup.driver.board).whyNot.read;
  if (whyNot) throw new SinkbenchError('chain', whyNot);
  const problem = await reprobe(parts);
  const isTestable =
    problem?.code === 'no-response' || (problem?.code === 'unstable' && !problem.reason);
  if (problem && !isTestable) throw errorOf(problem);
  return linkTest(parts.setup.driver, step, task.onProgress);
}
