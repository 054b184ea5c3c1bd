/** Level files: a CSV of chip, output and level. See docs/files.md. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import { checkFileKind } from '../../files/identify.ts';
import type { Depth } from '../../chips/parts.ts';
import { isErrorOfKind, SinkbenchError } from '../../errors.ts';
import { plural } from '../../units.ts';
import { writeCsv } from '../../files/csv.ts';
import { readChip, readDepth, readLevel, readOutput, readRow, refuse } from './cells.ts';
import { COLUMNS, readLevelTable } from './table.ts';
import { checkFileSize, decodeText } from '../../files/text.ts';

const MAX_BYTES = 8e6;
const MAX_LISTED_ROWS = 20;

export interface LevelFileOptions {
  board: Board;
  /** The depth of the counts in a file that does not state its own. */
  depth: Depth;
  /** The depth of the result, if it is not `depth`. */
  toDepth?: Depth;
}

export function checkLevelFileSize(sizeBytes: number): void {
  checkFileSize(sizeBytes, MAX_BYTES, 'A level file');
}

function badRowsError(bad: { line: number; cause: string }[]): SinkbenchError {
  const listed = bad.slice(0, MAX_LISTED_ROWS).map(({ line, cause }) => `Line ${line}: ${cause}.`);
  const rest = bad.length - listed.length;
  if (rest > 0)
    listed.push(`And ${plural(rest, 'more row')}, from line ${bad[listed.length].line}.`);
  const message = `The level file has ${plural(bad.length, 'bad row')}, so none of it was used.`;
  return new SinkbenchError('input', message, listed);
}

/**
 * A count for each channel of the board; one with no row is 0. Any bad row refuses the whole
 * file, and the error's hints name each with its line and cause.
 */
export function readLevelFile(bytes: Uint8Array, options: LevelFileOptions): Uint16Array {
  const { board, depth, toDepth = depth } = options;
  const geometry = geometryOf(board);
  const { chips } = geometry;
  checkFileKind(bytes, 'table', 'a level file');
  checkLevelFileSize(bytes.length);
  const { rows, inPercent } = readLevelTable(decodeText(bytes, { anyCodePage: true }), geometry);
  if (rows.length === 0) {
    throw new SinkbenchError('input', 'The level file has a header, but no rows.', [
      'Add a row for each lit output, like 1,0,50%',
    ]);
  }
  if (geometry.rows > 1 && rows.every(({ row }) => row === '')) {
    throw new SinkbenchError(
      'input',
      `The board scans ${geometry.rows} rows, and the level file has no "row" column.`,
      ['Add one, with rows counted from 1.'],
    );
  }
  const depthIsStated = rows.some((row) => row.depth !== '');
  const counts = new Uint16Array(geometry.channels);
  const setByLine = new Uint32Array(counts.length);
  const bad: { line: number; cause: string }[] = [];
  for (const row of rows) {
    if (bad.at(-1)?.line === row.line) continue;
    try {
      if (row.fault) refuse(row.fault);
      const chip = readChip(row.chip, chips.length);
      const output = readOutput(row.output, chips[chip - 1].facts.outputs);
      const count = readLevel(
        row.level,
        inPercent ? '%' : (readDepth(row.depth) ?? depth),
        toDepth,
      );
      if (depthIsStated && !row.depth && !inPercent && !row.level.endsWith('%') && count > 0) {
        refuse('the depth is missing, and other rows state theirs');
      }
      const channel = geometry.channelOf({ chip, output, row: readRow(row.row, geometry.rows) });
      if (setByLine[channel] && counts[channel] !== count) {
        refuse(`chip ${chip} OUT${output} has another level on line ${setByLine[channel]}`);
      }
      counts[channel] = count;
      setByLine[channel] ||= row.line;
    } catch (error) {
      if (!isErrorOfKind(error, 'input')) throw error;
      bad.push({ line: row.line, cause: error.message });
    }
  }
  if (bad.length > 0) throw badRowsError(bad);
  return counts;
}

/** Every row states its depth, so that it keeps its meaning when it is sorted or pasted elsewhere. */
export function writeLevelFile(counts: ArrayLike<number>, depth: Depth, board: Board): string {
  const geometry = geometryOf(board);
  const rows = Array.from(counts, (count, channel) => {
    const { chip, output, row } = geometry.addressOf(channel);
    return [chip, output, count, depth, ...(row ? [row] : [])];
  });
  return writeCsv([COLUMNS.slice(0, rows[0].length), ...rows]);
}
