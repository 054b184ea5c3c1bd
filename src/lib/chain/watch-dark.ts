/** Keeps a board with no picture dark. Each runs within one task. */
import type { Bridge } from '../protocol/bridge.ts';
import { isAsFound, rollCallOf, soundnessOf } from './checks.ts';
import { stuckLevelLights } from './layout.ts';
import { askerOf } from './probe.ts';
import type { Setup } from './setup.ts';
import { isWhole } from './survey.ts';

/** A blank that went over a failed line may have latched anything, until one goes over a sound one. */
export async function blankAgain(bridge: Bridge, setup: Setup, label: string): Promise<void> {
  const { driver, isSettled } = setup;
  if (driver.evidence.obstacle || driver.precautions.problem?.code === 'wrong-family') return;
  const isSound =
    isSettled && driver.isReadable && (await askerOf(bridge)('Health check', soundnessOf(driver)));
  if (!isSound) return setup.probe();
  await bridge.play(driver.darken(), { label });
  if (driver.hasTakenBlank) await setup.noteBlank();
}

/** The heartbeat's part. It probes a chain whose line has failed, or has been mended. */
export async function watchDark(bridge: Bridge, setup: Setup): Promise<void> {
  const { driver } = setup;
  const ask = askerOf(bridge);
  const { blocked, layout, lightsOnReset, board, evidence } = driver;
  if (driver.isReadable) {
    const mayHaveAnswers = driver.precautions.isReadBack && evidence.found.deafChips.length > 0;
    if (mayHaveAnswers && !isAsFound(driver, await ask('Health check', rollCallOf(driver)))) {
      return setup.probe();
    }
    const mayBeLit = lightsOnReset || board.oe === 'grounded';
    if (mayBeLit || blocked || driver.isGuarded) await blankAgain(bridge, setup, 'Health check');
    return;
  }
  if (evidence.obstacle) return;
  if (blocked && board.sdo === 'wired' && (await isWhole(ask, driver.checkHz))) {
    return setup.probe();
  }
  const { problem } = evidence.found;
  const spoilsBlank = problem?.code === 'unstable' || stuckLevelLights(problem, layout);
  if (lightsOnReset && !(blocked && spoilsBlank)) {
    await bridge.play(driver.blackout(), { label: 'Health check' });
  }
}
