/** Finds the table in a level file: its separator, its columns and its rows. */
import Papa from 'papaparse';
import type { Geometry } from '../../board/geometry.ts';
import { SinkbenchError } from '../../errors.ts';
import { bareGridHeader, outputOfHeading, rowsOfGrid } from './grid.ts';

const MAX_LINES = 200_000;
/** How far down the header may be. */
const MAX_TITLE_LINES = 100;
const MAX_HEADER_LENGTH = 10_000;
const SEPARATORS = [',', ';', '\t', '|'];
const REQUIRED = ['chip', 'output', 'level'] as const;
/** The columns of an export, in order. */
export const COLUMNS = [...REQUIRED, 'depth', 'row'];
/** Fewer headings of outputs than this may be something else. */
const LEAST_GRID_COLUMNS = 4;
const HEADER_HINT = 'Start the table with the line: chip,output,level';

export interface Line {
  line: number;
  cells: string[];
  fault: string | null;
}

export interface LevelRow {
  line: number;
  chip: string;
  output: string;
  level: string;
  depth: string;
  row: string;
  /** Why the cells cannot be trusted to be in their columns. */
  fault: string | null;
}

export interface LevelTable {
  /** The column is headed `level (%)`. */
  inPercent: boolean;
  rows: LevelRow[];
}

interface Start {
  /** The first line of the table, from 0. */
  index: number;
  separator: string;
  headed: boolean;
}

function tidy(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/[\u200b-\u200f\ufeff]/g, '')
    .replace('\u2212', '-')
    .trim();
}

function columnName(cell: string): string {
  const name = cell.toLowerCase().replace(/^# ?|^"|"$/g, '');
  return /^level ?(%|\(%\)|\[%\])$/.test(name) ? 'level' : name;
}

function cellsOf(line: string, delimiter: string): string[] {
  const { data } = Papa.parse<string[]>(line.slice(0, MAX_HEADER_LENGTH), { delimiter });
  return (data[0] ?? []).map(tidy);
}

function looksLikeData(cells: string[]): boolean {
  return cells.filter((cell) => /^(out ?)?\d[\d.,]* ?%?$/i.test(cell)).length >= 3;
}

function isGridHeader(names: string[]): boolean {
  const outputs = names.filter((name) => outputOfHeading(name) !== undefined);
  const isNamed = names.includes('chip') || outputs.every((name) => name.startsWith('out'));
  return outputs.length >= LEAST_GRID_COLUMNS && isNamed && !names.includes('level');
}

/** A grid by its width, an export by its depth column, or else just the three columns. */
function impliedHeader(cells: string[]): string[] {
  const width = cells.findLastIndex(Boolean) + 1;
  const isExport = /^1[26]([.,]0+)?$/.test(cells[3] ?? '');
  return bareGridHeader(width) ?? COLUMNS.slice(0, isExport ? width : REQUIRED.length);
}

function isBlank(cells: string[]): boolean {
  return cells.every((cell) => cell === '');
}

/** A comment needs its space, so that a spreadsheet's #N/A or #REF! is not taken for one. */
function isComment(cells: string[]): boolean {
  return /^#( |$)/.test(cells[0]);
}

function findStart(lines: string[]): Start {
  let separators = SEPARATORS;
  let titled = false;
  let nearMiss: string | null = null;
  for (const [index, line] of lines.slice(0, MAX_TITLE_LINES).entries()) {
    const declared = /^"?sep=([^"\w])"?[,;\s]*$/i.exec(line);
    if (declared) {
      separators = [declared[1]];
      continue;
    }
    const readings = separators.map((separator) => ({
      separator,
      cells: cellsOf(line, separator),
    }));
    for (const { separator, cells } of readings) {
      const names = cells.map(columnName);
      const missing = REQUIRED.filter((name) => !names.includes(name));
      if (missing.length === 0 || isGridHeader(names)) return { index, separator, headed: true };
      if (missing.length === 1) nearMiss ??= `Line ${index + 1} has no "${missing[0]}" column.`;
    }
    if (readings.some(({ cells }) => isBlank(cells) || isComment(cells))) continue;
    // Last first: a semicolon file's decimal commas can look like separators, but not the reverse.
    const data = readings.reverse().find(({ cells }) => looksLikeData(cells));
    // Text above the rows may be a header that we cannot read, with its columns in another order.
    if (data && !titled && !nearMiss) return { index, separator: data.separator, headed: false };
    if (data) {
      const message = nearMiss ?? `Line ${index + 1} holds levels, but no header is above it.`;
      throw new SinkbenchError('input', message, [HEADER_HINT]);
    }
    titled = true;
  }
  const message = nearMiss ?? 'This file has no columns named chip, output and level.';
  throw new SinkbenchError('input', message, [HEADER_HINT]);
}

/** Rows with the line on which each starts: a quoted cell may span several. */
function parseRows(
  lines: string[],
  start: Start,
): { line: number; cells: string[]; badQuotes: boolean }[] {
  const text = lines.slice(start.index).join('\n');
  const rows: ReturnType<typeof parseRows> = [];
  let line = start.index + 1;
  let cursor = 0;
  Papa.parse<string[]>(text, {
    delimiter: start.separator,
    newline: '\n',
    step({ data, errors, meta }) {
      rows.push({ line, cells: data.map(tidy), badQuotes: errors.length > 0 });
      for (; cursor < meta.cursor; cursor++) if (text[cursor] === '\n') line++;
    },
  });
  return rows;
}

/** An unquoted `7,5%` or `1,000` in a comma file splits in two, and pushes the row out. */
function overflows(cells: string[], names: string[], separator: string): boolean {
  const afterLevel = names.indexOf('level') + 1;
  return (
    !isBlank(cells.slice(names.length)) ||
    (separator === ',' &&
      afterLevel > 0 &&
      names[afterLevel] === '' &&
      /^\d+ ?%?$/.test(cells[afterLevel] ?? ''))
  );
}

export function readLevelTable(text: string, geometry: Geometry): LevelTable {
  if (text.trim() === '') throw new SinkbenchError('input', 'This file is empty.', [HEADER_HINT]);
  const lines = text.split(/\r\r\n|\r\n|\r|\n/, MAX_LINES + 1);
  if (lines.length > MAX_LINES) {
    const most = MAX_LINES.toLocaleString('en');
    throw new SinkbenchError('input', `A level file may have up to ${most} lines.`, [
      'Check that it is the right file: the longest chain needs 16,384 rows.',
    ]);
  }
  const start = findStart(lines);
  const parsed = parseRows(lines, start);
  const header = start.headed ? parsed.shift()!.cells : impliedHeader(parsed[0].cells);
  const names = header.map(columnName);
  const isGrid = isGridHeader(names);
  const headings = isGrid ? names.filter(outputOfHeading) : [];
  const [chip, output, level, depth, row] = [...COLUMNS, ...headings].map((name) => {
    // A static board's file may have any number of the user's own columns of this name.
    if (name === 'row' && !geometry.board.rows) return -1;
    if (names.indexOf(name) === names.lastIndexOf(name)) return names.indexOf(name);
    throw new SinkbenchError('input', `Line ${start.index + 1} has two "${name}" columns.`, [
      'Remove or rename one of them.',
    ]);
  });
  // Where the first column is the user's own, a # in it is their text.
  const mayComment = isGrid || [chip, output, level].includes(0);
  const isSkipped = (cells: string[]): boolean =>
    isBlank(cells) ||
    (mayComment && isComment(cells)) ||
    header.every((name, column) => cells[column] === name);
  const last = parsed.findLastIndex(({ cells }) => !isSkipped(cells));
  const kept = parsed.flatMap(({ line, cells, badQuotes }, index): Line[] => {
    const mayBeChip = isGrid && chip < 0 && index < last && cells.length > 1 && isBlank(cells);
    if (!badQuotes && !mayBeChip && isSkipped(cells)) return [];
    const fault = badQuotes
      ? 'a quotation mark is not closed'
      : mayBeChip
        ? 'it is empty, and may be a dark chip or a gap: fill it with zeros, or delete it'
        : overflows(cells, names, start.separator)
          ? 'it has more cells than there are columns: put quotes around a number that holds a comma'
          : null;
    return [{ line, cells, fault }];
  });
  if (isGrid) return { inPercent: false, rows: rowsOfGrid(kept, names, start.headed, geometry) };
  const rows = kept.map(({ line, cells, fault }) => ({
    line,
    chip: cells[chip] ?? '',
    output: cells[output] ?? '',
    level: cells[level] ?? '',
    depth: cells[depth] ?? '',
    row: cells[row] ?? '',
    fault,
  }));
  return { inPercent: header[level].includes('%'), rows };
}
