/** Tells the bridge what to do when the host goes away, and that it has not. */
import { blank } from '../chips/blank.ts';
import { MAX_CHIPS } from '../chips/parts.ts';
import type { Bridge } from '../protocol/bridge.ts';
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
  rule: 'blank' | 'hold',
  clockHz: number,
): Promise<void> {
  if (rule === 'hold') return bridge.setFailsafe([], 0);
  return bridge.setFailsafe(blank(MAX_CHIPS, clockHz), SILENCE_MS);
}

/** Calls back if the bridge has blanked meanwhile, as when a laptop slept. Gives a function to stop. */
export async function startHeartbeat(
  bridge: Bridge,
  onBlanked: () => void,
  ticker: Ticker = intervalTicker,
): Promise<() => void> {
  let seen = (await bridge.status()).failsafes;
  let asking = false;
  async function beat(): Promise<void> {
    asking = true;
    const { failsafes } = await bridge.status();
    if (failsafes !== seen) onBlanked();
    seen = failsafes;
    asking = false;
  }
  // A status fails only when the link ends, and the bridge tells of that itself.
  return ticker(() => void (asking || beat().catch(() => {})), HEARTBEAT_MS);
}
