/** From what a caller gives, and what a probe finds, to a board and its drive settings. */
import { plainBoard } from '../board/board.ts';
import { likeliestPart } from '../chips/identify.ts';
import { ALL_PARTS } from '../chips/part-table.ts';
import { DEFAULT_PART, MAX_CHIPS } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';
import type { BridgeOptions } from '../protocol/bridge.ts';
import { plural } from '../units.ts';
import { wrongLength } from './problems.ts';
import {
  applyChanges,
  defaultDrive,
  type BoardAndDrive,
  type ChainChanges,
  type SettingsChanges,
} from './settings.ts';
import type { ProbeResult, Ticker } from './types.ts';

interface LinkOptions extends BridgeOptions {
  /** The heartbeat's clock. A page should give one that a hidden tab does not slow. */
  ticker?: Ticker;
}

/** For a plain chain of one of the first three parts. */
export interface ConnectOptions extends SettingsChanges, LinkOptions {
  board?: undefined;
}

/** For any board or part. */
export interface BoardOptions extends ChainChanges, LinkOptions {}

function settle(options: BoardOptions, assumed: ChainChanges): BoardAndDrive {
  const changes = { ...options };
  delete changes.ticker;
  delete changes.timeoutMs;
  if (!changes.board) {
    changes.part ??= assumed.part;
    changes.chips ??= assumed.chips;
  }
  const before = { board: plainBoard(DEFAULT_PART, 1), drive: defaultDrive() };
  const { board, drive, refusal } = applyChanges(before, changes);
  if (refusal) throw refusal;
  return { board, drive };
}

/** Refuses what no probe could make right, before anything is sent. */
export function checkOptions(options: BoardOptions): void {
  settle(options, { part: DEFAULT_PART, chips: MAX_CHIPS });
}

/** Null where the options leave the part or the length to the probe. */
export function statedSettings(options: BoardOptions): BoardAndDrive | null {
  return options.board || (options.part && options.chips) ? settle(options, {}) : null;
}

export function settingsFor(options: BoardOptions, found: ProbeResult): BoardAndDrive {
  const { family, bits, problem } = found;
  const part = options.part ?? found.part ?? (family && bits && likeliestPart(family, bits));
  const counted = part && bits ? bits / ALL_PARTS[part].outputs : null;
  const chips = options.chips ?? (Number.isInteger(counted) ? counted : null);
  if (part && chips) return settle(options, { part, chips });
  const { message, causes } = part && bits ? wrongLength(bits, null, null) : problem!;
  const measured = bits ? ` It is ${plural(bits, 'bit')} long.` : '';
  const withoutReads = `To light the chain without reading it, give its part and length.${measured}`;
  throw new SinkbenchError('chain', message, [...causes, withoutReads]);
}
