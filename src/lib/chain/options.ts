/** From what a caller gives, and what a probe finds, to a board and its drive settings. */
import { plainBoard } from '../board/board.ts';
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { DEFAULT_PART, MAX_CHIPS, PART_NAMES, PART_OF_FAMILY } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';
import type { BridgeOptions } from '../protocol/bridge.ts';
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

export function checkDrivable(board: Board): void {
  const { chain, rows, oe, invert } = board;
  const isKnown = geometryOf(board).chips.every(({ part }) => PART_NAMES.some((n) => n === part));
  const isPlain = chain.length === 1 && !chain[0].activeLow && !rows && oe === 'wired';
  if (isKnown && isPlain && invert.length === 0) return;
  throw new SinkbenchError('input', 'This kind of board cannot be driven yet.');
}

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
  checkDrivable(board);
  return { board, drive };
}

/** Refuses what no probe could make right, before anything is sent. */
export function checkOptions(options: BoardOptions): void {
  settle(options, { part: DEFAULT_PART, chips: MAX_CHIPS });
}

export function settingsFor(options: BoardOptions, found: ProbeResult): BoardAndDrive {
  const part = options.part ?? (found.family && PART_OF_FAMILY[found.family]);
  const chips = options.chips ?? found.chips;
  if (options.board) return settle(options, {});
  if (part && chips) return settle(options, { part, chips });
  const { message, causes } = found.problem!;
  const withoutReads = 'To light the chain without reading it, give its part and length.';
  throw new SinkbenchError('chain', message, [...causes, withoutReads]);
}
