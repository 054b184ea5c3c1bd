/** The options that describe the board: `--board`, and the single facts that go on top of it. */
import { existsSync } from 'node:fs';
import { checkBoardFileSize, readBoardFile } from '../lib/board/board-file.ts';
import { changeBoard } from '../lib/board/board.ts';
import { geometryOf } from '../lib/board/geometry.ts';
import { readOutputList } from '../lib/board/output-list.ts';
import { findPreset, loadPreset } from '../lib/board/presets.ts';
import type { Address, Board, BoardFile } from '../lib/board/types.ts';
import { plural } from '../lib/units.ts';
import type { Fault } from '../lib/virtual/models/types.ts';
import type { Options } from './arguments.ts';
import { readBytes } from './files.ts';
import { quantity, refuse, wholeNumber } from './values.ts';

export type Facts = Pick<
  BoardFile,
  'rextOhms' | 'ledSupplyV' | 'forwardV' | 'supplyLimitMa' | 'notFitted'
>;

/** A preset's name wins, since a file of that name can be given as `./NAME`. */
export async function readBoard(text: string): Promise<Board> {
  if (findPreset(text)) return loadPreset(text);
  if (!existsSync(text) && !/[./\\]/.test(text)) {
    refuse(
      `--board: there is no preset or file named "${text}".`,
      '"sinkbench boards" lists the presets.',
    );
  }
  return readBoardFile(await readBytes(text, checkBoardFileSize));
}

function readForward(text: string): Board['forwardV'] {
  const ends = text.split(/\.\.|–|-/);
  if (ends.length > 2) refuse(`--vf is like 2V or 2V..3.2V, not "${text}".`);
  const [min, max = min] = ends.map((end) => quantity('--vf', end, 'V'));
  if (min > max) refuse(`--vf gives the lower voltage first, such as 2V..3.2V, not "${text}".`);
  return min === max ? min : { min, max };
}

export function readFacts(options: Options): Facts {
  const { rext, vled, vf, 'supply-limit': limit, 'not-fitted': marks } = options;
  const facts: Facts = {};
  if (rext) facts.rextOhms = quantity('--rext', rext, 'Ω');
  if (vled) facts.ledSupplyV = quantity('--vled', vled, 'V');
  if (vf) facts.forwardV = readForward(vf);
  if (limit) {
    facts.supplyLimitMa = Number(
      (1000 * quantity('--supply-limit', limit, 'A', 1e-3)).toPrecision(12),
    );
  }
  if (marks) facts.notFitted = marks.join(',');
  if (marks && !readOutputList(facts.notFitted!)) {
    refuse(
      `--not-fitted is a list like 1:15,2:0-3, with chips from 1 and outputs from 0, not "${marks}".`,
    );
  }
  return facts;
}

function checkAddress(board: Board, { chip, output, row = 1 }: Address, option: string): void {
  const { chips, rows } = geometryOf(board);
  const where = `${option} is outside a chain of ${plural(chips.length, 'chip')}:`;
  wholeNumber(`${chip}`, `${where} the chip`, 1, chips.length);
  wholeNumber(`${output}`, `${where} the output`, 0, chips[chip - 1].facts.outputs - 1);
  if (!board.rows && row !== 1) refuse(`${option} names a row, but this board scans none.`);
  wholeNumber(`${row}`, `${option}: the row`, 1, rows);
}

/** The facts replace the board's own, but outputs with no LED are added to those that it has. */
export function withFacts(board: Board, facts: Facts): Board {
  const { rextOhms, notFitted = '' } = facts;
  for (const address of readOutputList(notFitted)!) checkAddress(board, address, '--not-fitted');
  const chain =
    rextOhms === undefined
      ? board.chain
      : board.chain.map((entry) => ({ ...entry, rextOhms: undefined }));
  const marks = [board.notFitted, notFitted].filter(Boolean).join(',');
  return changeBoard(board, { ...facts, chain, notFitted: marks });
}

export function readFault(text: string, board: Board): Fault {
  const [, chip, output, row, kind] =
    /^(\d+):(\d+)(?:@(\d+))?:(open|short)$/.exec(text.toLowerCase()) ?? [];
  if (!kind) {
    refuse(
      `--fault is CHIP:OUTPUT:open or CHIP:OUTPUT:short, with OUTPUT@ROW on a scanned board, not "${text}".`,
    );
  }
  const address = { chip: +chip, output: +output, ...(row && { row: +row }) };
  checkAddress(board, address, `--fault ${text}`);
  if (board.rows && !row) {
    refuse(`--fault ${text} needs a row on this board, such as ${chip}:${output}@1:${kind}.`);
  }
  const geometry = geometryOf(board);
  if (geometry.selectsRows(geometry.channelOf(address))) {
    refuse(`--fault ${text}: that output selects rows, and has no LED.`);
  }
  return { kind: kind as 'open' | 'short', ...address };
}
