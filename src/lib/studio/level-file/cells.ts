/** The cells of a level file. Each reader returns the value, or throws the cause in a few words. */
import type { Depth } from '../../chips/parts.ts';
import { SinkbenchError } from '../../errors.ts';
import { plural } from '../../units.ts';

export function refuse(cause: string): never {
  throw new SinkbenchError('input', cause);
}

/** A cell as it may be shown in a message: short, and with nothing that a terminal would obey. */
function quoted(cell: string): string {
  const shown = cell.length > 24 ? `${cell.slice(0, 24)}…` : cell;
  return `"${shown.replace(/\p{C}/gu, '?')}"`;
}

/** A number with a decimal point or comma, and no thousands marks. NaN for anything else. */
function decimal(text: string): number {
  const plain = text.length <= 40 && /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text);
  return plain ? Number(text.replace(',', '.')) : NaN;
}

function wholeNumber(name: string, cell: string, text: string = cell): number {
  if (cell === '') refuse(`the ${name} is missing`);
  if (/^\+?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    refuse(
      `the ${name} ${quoted(cell)} could hold a decimal or a thousands mark: write it with digits only`,
    );
  }
  // Thousands marks that cannot be decimal ones: 4 095, 4'095, 4,095.0 and 4.095,0.
  const ungrouped = text.replace(
    /^([1-9]\d{0,2})(?:[\s'’]|,(?=\d{3}\.)|\.(?=\d{3},))(\d{3}([.,]\d+)?)$/,
    '$1$2',
  );
  const value = decimal(ungrouped);
  if (Number.isNaN(value)) refuse(`the ${name} ${quoted(cell)} is not a number`);
  if (!Number.isInteger(value)) {
    const advice = name === 'level' ? ': write a whole count, or a percentage such as 50%' : '';
    refuse(`the ${name} ${quoted(cell)} is not a whole number${advice}`);
  }
  return value;
}

export function readChip(cell: string, chips: number): number {
  const chip = wholeNumber('chip', cell);
  if (chip < 1) refuse(`there is no chip ${chip}: chips count from 1`);
  if (chip > chips) refuse(`there is no chip ${chip}: the chain has ${plural(chips, 'chip')}`);
  return chip;
}

export function readOutput(cell: string, outputs: number): number {
  const output = wholeNumber('output', cell, cell.replace(/^out\s?/i, ''));
  if (output < 0 || output >= outputs) {
    refuse(`there is no OUT${output}: outputs run from OUT0 to OUT${outputs - 1}`);
  }
  return output;
}

/** It may be left out where the board has only one. */
export function readRow(cell: string, rows: number): number {
  const row = cell === '' && rows === 1 ? 1 : wholeNumber('row', cell);
  if (row < 1) refuse(`there is no row ${row}: rows count from 1`);
  if (row > rows) refuse(`there is no row ${row}: the board has ${plural(rows, 'row')}`);
  return row;
}

/** Takes an empty cell as "not stated". */
export function readDepth(cell: string): Depth | null {
  if (cell === '') return null;
  const depth = decimal(cell.replace(/[ -]?bits?$/i, ''));
  return depth === 12 || depth === 16
    ? depth
    : refuse(`the depth is 12 or 16, not ${quoted(cell)}`);
}

/** A level as a count at `toDepth`. `unit` is what a bare number is: a count at that depth, or %. */
export function readLevel(cell: string, unit: Depth | '%', toDepth: Depth): number {
  const percentage = cell.endsWith('%') || unit === '%';
  // No percentage reaches a thousand, so its comma or point is always a decimal one.
  const value = percentage ? decimal(cell.replace(/%$/, '').trim()) : wholeNumber('level', cell);
  const full = percentage ? 100 : 2 ** unit - 1;
  if (cell === '') refuse('the level is missing');
  if (Number.isNaN(value)) refuse(`the level ${quoted(cell)} is not a number`);
  if (value < 0) refuse(`the level ${quoted(cell)} is below 0`);
  if (value > full) {
    refuse(
      percentage
        ? `the level ${quoted(cell)} is over 100%`
        : `the level ${value} is over ${full}, the most at ${unit}-bit depth`,
    );
  }
  return Math.abs(Math.round((value * (2 ** toDepth - 1)) / full));
}
