/** Tells the bridge what to do when the host goes away, and that it has not. */
import type { Bridge } from '../protocol/bridge.ts';
import type { Driver } from './driver.ts';
import type { Ticker } from './types.ts';

const HEARTBEAT_MS = 1000;
const SILENCE_MS = 3000;

const intervalTicker: Ticker = (tick, everyMs) => {
  const timer = setInterval(tick, everyMs);
  // In Node, a heartbeat alone is no reason to stay alive.
  (timer as { unref?(): void }).unref?.();
  return () => clearInterval(timer);
};

export function armFailsafe(
  bridge: Bridge,
  driver: Driver,
  rule: 'blank' | 'hold' = driver.drive.onHostLoss,
): Promise<void> {
  if (rule === 'hold') return bridge.setBlank(driver.blackout());
  return bridge.setFailsafe(driver.blackout(), SILENCE_MS);
}

/** Tells each beat whether the bridge has blanked, as when a laptop slept. Gives a function to stop. */
export async function startHeartbeat(
  bridge: Bridge,
  onBeat: (hasBlanked: boolean) => Promise<void>,
  ticker: Ticker = intervalTicker,
): Promise<() => void> {
  let seen = (await bridge.status()).failsafes;
  let asking = false;
  async function beat(): Promise<void> {
    asking = true;
    const { failsafes } = await bridge.status();
    const hasBlanked = failsafes !== seen;
    seen = failsafes;
    asking = false;
    await onBeat(hasBlanked);
  }
  // Whatever stops a beat has put the chain out on purpose, or is told of as a lost link.
  return ticker(() => void (asking || beat().catch(() => {})), HEARTBEAT_MS);
}
