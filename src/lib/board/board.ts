/** The one gate by which a board comes in, from a file, a project, a page or a program. */
import * as v from 'valibot';
import { ALL_PARTS, type AnyPartName } from '../chips/part-table.ts';
import { SinkbenchError } from '../errors.ts';
import { describeIssue } from '../files/issues.ts';
import { geometryOf } from './geometry.ts';
import { readOutputList, writeOutputList } from './output-list.ts';
import { faultsOfBoard } from './rules.ts';
import { BoardSchema } from './schema.ts';
import { BOARD_FORMAT, BOARD_VERSION, type Address, type Board, type BoardFile } from './types.ts';

const MAX_LISTED_FAULTS = 5;
const parsed = new WeakSet<object>();
/** Lists of LEDs that have passed the schema, so that changing another field stays quick. */
const checkedLeds = new WeakSet<object>();

function refuse([first, ...more]: string[]): never {
  throw new SinkbenchError('input', `The board is not usable. ${first}`, more);
}

function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

function checkHeader(format: unknown = BOARD_FORMAT, version: unknown = BOARD_VERSION): void {
  if (format !== BOARD_FORMAT) refuse([`format: expected "${BOARD_FORMAT}".`]);
  if (version === BOARD_VERSION) return;
  if (typeof version !== 'number' || version < BOARD_VERSION) refuse(['version: expected 1.']);
  throw new SinkbenchError(
    'input',
    `The board is from a newer Sinkbench: its format is version ${version}, and this one reads up to ${BOARD_VERSION}.`,
    ['Update Sinkbench, and then open it again.'],
  );
}

/** Throws an `input` error that names the field. A board that it made comes back as it is. */
export function parseBoard(file: unknown): Board {
  if (typeof file !== 'object' || file === null || Array.isArray(file)) {
    refuse(['Expected an object such as { "chain": [{ "part": "generic-16", "count": 2 }] }.']);
  }
  if (parsed.has(file)) return file as Board;
  const { format, version, ...fields } = file as BoardFile;
  checkHeader(format, version);
  const leds = fields.leds && checkedLeds.has(fields.leds) ? fields.leds : null;
  const unchecked = leds ? { ...fields, leds: null } : fields;
  const { success, output, issues } = v.safeParse(BoardSchema, unchecked, { abortEarly: true });
  if (!success) refuse([describeIssue(issues[0])]);
  const board: Board = deepFreeze(leds ? { ...output, leds } : output);
  const faults = faultsOfBoard(board, MAX_LISTED_FAULTS);
  if (faults.length > 0) refuse(faults);
  parsed.add(board);
  if (board.leds) checkedLeds.add(board.leds);
  return board;
}

export function changeBoard(board: Board, changes: Partial<BoardFile>): Board {
  return parseBoard({ ...board, ...changes });
}

/** Sets or clears the marks of these channels. Clearing one also fits an output that `leds` lacks. */
export function markNotFitted(
  board: Board,
  channels: readonly number[],
  notFitted: boolean,
): Board {
  const geometry = geometryOf(board);
  const changed = new Set(channels);
  const allRows = Array.from({ length: geometry.rows }, (_, index) => index + 1);
  const others = readOutputList(board.notFitted)!
    .flatMap((mark) => (board.rows && !mark.row ? allRows.map((row) => ({ ...mark, row })) : mark))
    .filter((mark) => !changed.has(geometry.channelOf(mark)));
  const addressesOf = (some: readonly number[]): Address[] =>
    some.map((channel) => geometry.addressOf(channel));
  if (notFitted) {
    return changeBoard(board, {
      notFitted: writeOutputList([...others, ...addressesOf(channels)]),
    });
  }
  const unlisted = channels.filter(
    (channel) => !geometry.ledOf(channel) && !geometry.selectsRows(channel),
  );
  const leds =
    board.leds && unlisted.length > 0 ? [...board.leds, ...addressesOf(unlisted)] : board.leds;
  return changeBoard(board, { notFitted: writeOutputList(others), leds });
}

/** A static chain of one part, with everything wired. */
export function plainBoard(part: AnyPartName, count: number, more: Partial<BoardFile> = {}): Board {
  return parseBoard({ chain: [{ part, count }], ...more });
}

/** Each entry's part, with its count where that tells anything. */
export function describeChain({ chain }: Board): string {
  return chain
    .map(({ part, count }) =>
      count > 1 || chain.length === 1 ? `${count.toLocaleString('en')} × ${part}` : part,
    )
    .join(', ');
}

/** A stand-in to click on, where channel n is cell n of a grid. */
export function blankGrid(width: number, height: number): Board {
  const { outputs } = ALL_PARTS['generic-16'];
  const leds = Array.from({ length: width * height }, (_, cell) => ({
    chip: Math.floor(cell / outputs) + 1,
    output: cell % outputs,
    x: cell % width,
    y: Math.floor(cell / width),
  }));
  return plainBoard('generic-16', Math.ceil(leds.length / outputs), { leds });
}
