/** From what a caller gives, and what a probe finds, to whole settings. */
import { MAX_CHIPS, type Family, type PartName } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';
import type { BridgeOptions } from '../protocol/bridge.ts';
import {
  changeSettings,
  defaultSettings,
  type ChainSettings,
  type SettingsChanges,
} from './settings.ts';
import type { ProbeResult, Ticker } from './types.ts';

export interface ConnectOptions extends SettingsChanges, BridgeOptions {
  /** The heartbeat's clock. A page should give one that a hidden tab does not slow. */
  ticker?: Ticker;
}

/** The wire cannot tell the two on-off parts apart. */
const PART_OF_FAMILY: Record<Family, PartName> = { pwm: 'STP1612PW05', 'on-off': 'STP16DPS05' };

function settle(options: ConnectOptions, part: PartName, chips: number): ChainSettings {
  const changes = { ...options };
  delete changes.ticker;
  delete changes.timeoutMs;
  return changeSettings(defaultSettings(part, chips), changes);
}

/** Refuses what no probe could make right, before anything is sent. */
export function checkOptions(options: ConnectOptions): void {
  const setsGain = options.config !== undefined || options.overrides !== undefined;
  settle(options, PART_OF_FAMILY[setsGain ? 'pwm' : 'on-off'], MAX_CHIPS);
}

export function settingsFor(options: ConnectOptions, found: ProbeResult): ChainSettings {
  const part = options.part ?? (found.family && PART_OF_FAMILY[found.family]);
  const chips = options.chips ?? found.chips;
  if (part && chips) return settle(options, part, chips);
  const { message, causes } = found.problem!;
  const withoutReads = 'To light the chain without reading it, give its part and length.';
  throw new SinkbenchError('chain', message, [...causes, withoutReads]);
}
