/** Tells the bridge what to do when the host goes away, and that it has not. */
import { GATE_HIGH } from '../chips/identify.ts';
import type { Bridge } from '../protocol/bridge.ts';
import type { Op } from '../protocol/program.ts';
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

function blankOf(driver: Driver, isDark: boolean): Op[] {
  // Nothing can have lit such a chain, and a blank over a failed line could.
  const isBestLeft = isDark && driver.blocked !== null && !driver.lightsOnReset;
  return isBestLeft ? [GATE_HIGH] : driver.blackout();
}

/** What the bridge plays by itself, with no way to check the line first. */
export class Failsafe {
  readonly #bridge: Bridge;
  #armed: string | null = null;

  constructor(bridge: Bridge) {
    this.#bridge = bridge;
  }

  async arm(
    driver: Driver,
    isDark: boolean,
    rule: 'blank' | 'hold' = driver.drive.onHostLoss,
  ): Promise<void> {
    const ops = blankOf(driver, isDark);
    this.#armed = null;
    await (rule === 'hold'
      ? this.#bridge.setBlank(ops)
      : this.#bridge.setFailsafe(ops, SILENCE_MS));
    this.#armed = JSON.stringify([rule, ops]);
  }

  /** Arms it anew only if the program or the rule would differ. */
  async follow(driver: Driver, isDark: boolean): Promise<void> {
    const wanted = JSON.stringify([driver.drive.onHostLoss, blankOf(driver, isDark)]);
    if (wanted !== this.#armed) await this.arm(driver, isDark);
  }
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
