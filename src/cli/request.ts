/** Turns options into checked values, so that a mistake is refused before any port opens. */
import { plainBoard } from '../lib/board/board.ts';
import type { Board } from '../lib/board/types.ts';
import { abilitiesOf } from '../lib/chain/abilities.ts';
import { boardGainScheme, hazardOf } from '../lib/chain/safety.ts';
import { changeDrive, defaultDrive, type DriveChanges } from '../lib/chain/settings.ts';
import { ALL_PART_NAMES, findPart, type AnyPartName } from '../lib/chips/part-table.ts';
import { DEFAULT_PART, MAX_CHIPS } from '../lib/chips/parts.ts';
import type { Fault } from '../lib/virtual/models/types.ts';
import { usageError, type Options } from './arguments.ts';
import { readBoard, readFacts, readFault, withFacts, type Facts } from './board-options.ts';
import { quantity, refuse, wholeNumber } from './values.ts';

export type Target = { device: string } | { board: Board; faults: Fault[] };

export interface Request {
  target: Target;
  /** With the facts. Null where the probe must find the part or the length. */
  board: Board | null;
  part?: AnyPartName;
  chips?: number;
  facts: Facts;
  /** Only what the user gave. */
  drive: DriveChanges;
  /** As it was typed, since its range and its code depend on the part. */
  gain?: string;
  /** For a job that can itself prove the part: chips that answer no probe are tried as on-off. */
  mayBeOnOff?: boolean;
  timeoutMs?: number;
  /** The files that the command reads, and so must not write. */
  inputs: string[];
  vcdPath?: string;
}

/** A day: well within what a timer can hold. */
const MAX_TIMEOUT_S = 86_400;

function readGainCode(text: string, board: Board): number {
  const whyNot = abilitiesOf(board).whyNot.gain;
  if (whyNot) refuse(`--gain cannot be used. ${whyNot}`, 'Leave --gain out.');
  const { minGain, maxGain, codeOf } = boardGainScheme(board)!;
  const gain = /^\d*[.,]?\d+$/.test(text) ? Number(text.replace(',', '.')) : NaN;
  const [least, most] = [minGain, maxGain].map((end) => Number(end.toFixed(3)));
  // The top of the range is also written to two places.
  if (gain >= least && gain <= Math.max(most, Number(most.toFixed(2)))) return codeOf(gain);
  return refuse(`--gain runs from ${least} to ${most}, not "${text}".`);
}

/** The request's settings for a board. Throws if they would overdrive it. */
export function driveFor(
  { drive, gain }: Pick<Request, 'drive' | 'gain'>,
  board: Board,
): DriveChanges {
  const changes = gain ? { ...drive, config: { gainCode: readGainCode(gain, board) } } : drive;
  const hazard = hazardOf(board, changeDrive(defaultDrive(board), changes));
  if (hazard) throw hazard.error;
  return changes;
}

function readDrive({ depth, clock }: Options): DriveChanges {
  const drive: DriveChanges = {};
  if (clock) drive.clockHz = quantity('--clock', clock, 'Hz');
  if (depth === '12' || depth === '16') drive.depth = depth === '12' ? 12 : 16;
  else if (depth) refuse(`--depth is 12 or 16, not "${depth}".`);
  changeDrive(defaultDrive(), drive);
  return drive;
}

function readPart(text: string): AnyPartName {
  const hint = `Choose one of ${ALL_PART_NAMES.join(', ')}.`;
  return findPart(text) ?? refuse(`"${text}" is not a known part.`, hint);
}

function readTarget({ device, virtual, fault = [] }: Options, board: Board | null): Target {
  if (device && virtual) throw usageError('Give --device or --virtual, not both.');
  if (device && fault.length > 0) throw usageError('--fault works only with --virtual.');
  if (device) return { device };
  if (!virtual) throw usageError('Give a target: --device PATH or --virtual.');
  if (!board) throw usageError('--virtual needs --part and --chips, or --board.');
  return { board, faults: fault.map((text) => readFault(text, board)) };
}

function readTimeoutMs(text: string): number {
  const seconds = quantity('--timeout', text, 's');
  if (seconds > 0 && seconds <= MAX_TIMEOUT_S) return Math.ceil(seconds * 1000);
  return refuse(`--timeout is above 0 and up to ${MAX_TIMEOUT_S} seconds, not "${text}".`);
}

export async function readRequest(options: Options): Promise<Request> {
  if (options.board && (options.part || options.chips)) {
    throw usageError('--board takes the place of --part and --chips: give one or the other.');
  }
  const part = options.part ? readPart(options.part) : undefined;
  const chips = options.chips ? wholeNumber(options.chips, '--chips', 1, MAX_CHIPS) : undefined;
  const facts = readFacts(options);
  const settings = { drive: readDrive(options), gain: options.gain };
  const stated = options.board ? await readBoard(options.board) : null;
  const assumed = withFacts(stated ?? plainBoard(part ?? DEFAULT_PART, chips ?? MAX_CHIPS), facts);
  // With neither a part nor a gain, R-EXT cannot be judged until the probe has found the family.
  if (stated || part || settings.gain) driveFor(settings, assumed);
  const board = stated || (part && chips) ? assumed : null;
  return {
    target: readTarget(options, board),
    board,
    part,
    chips,
    facts,
    ...settings,
    timeoutMs: options.timeout ? readTimeoutMs(options.timeout) : undefined,
    inputs: [options.device, options.board].filter((path) => path !== undefined),
    vcdPath: options.vcd,
  };
}
