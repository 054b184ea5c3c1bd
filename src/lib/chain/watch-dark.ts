/** Keeps a board with no picture dark. Each runs within one task. */
import { anyAnswer, type Ask } from '../chips/identify.ts';
import type { Bridge } from '../protocol/bridge.ts';
import { askerOf } from './ask.ts';
import { isAsFound, rollCallOf, soundnessOf } from './checks.ts';
import type { Driver } from './driver.ts';
import { stuckLevelLights } from './layout.ts';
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
  await setup.noteBlank();
}

async function haveDeafChipsChanged(driver: Driver, ask: Ask): Promise<boolean> {
  const { deafChips, mayHoldPicture, bits } = driver.evidence.found;
  if (driver.precautions.isReadBack) {
    return (
      deafChips.length > 0 && !isAsFound(driver, await ask('Health check', rollCallOf(driver)))
    );
  }
  return Boolean(mayHoldPicture) && ask('Health check', anyAnswer(Math.ceil(bits! / 16)));
}

/** The heartbeat's part. It probes a chain whose line has failed, or has been mended. */
export async function watchDark(bridge: Bridge, setup: Setup): Promise<void> {
  const { driver } = setup;
  const ask = askerOf(bridge);
  const { blocked, layout, lightsOnReset, board, evidence } = driver;
  if (driver.isReadable) {
    if (await haveDeafChipsChanged(driver, ask)) return setup.probe();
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
