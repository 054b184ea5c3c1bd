/** A level file laid out as a grid: a line for each chip, and a column for each output. */
import type { Geometry } from '../../board/geometry.ts';
import { MAX_CHANNELS } from '../../board/types.ts';
import { SinkbenchError } from '../../errors.ts';
import { plural } from '../../units.ts';
import type { LevelRow, Line } from './table.ts';

/** Room for every chip to be listed twice. */
const MAX_LINES = MAX_CHANNELS / 4;

/** The output that a heading such as `OUT3` or `3` stands for. */
export function outputOfHeading(name: string): string | undefined {
  return /^(?:out(?:put)?[ _]?)?(\d{1,2})$/.exec(name)?.[1];
}

/** For a grid that has no header, by the width of its first line. Null if no chip is that wide. */
export function bareGridHeader(cells: number): string[] | null {
  if (![8, 9, 16, 17].includes(cells)) return null;
  const outputs = Array.from({ length: 16 }, (_, output) => `out${output}`);
  return cells % 8 === 1 ? ['chip', ...outputs] : outputs;
}

/** With no chip column, the lines are the chips in order, and then the next row's. */
export function rowsOfGrid(
  lines: readonly Line[],
  names: readonly string[],
  headed: boolean,
  { chips, rows }: Geometry,
): LevelRow[] {
  if (lines.length > MAX_LINES) {
    throw new SinkbenchError(
      'input',
      `A grid of levels may have up to ${plural(MAX_LINES, 'line')}.`,
    );
  }
  const [chipColumn, rowColumn, depthColumn] = ['chip', 'row', 'depth'].map((name) =>
    names.indexOf(name),
  );
  const columns = names.flatMap((name, column) => {
    const output = outputOfHeading(name);
    return output === undefined ? [] : { column, output };
  });
  return lines.flatMap(({ line, cells, fault }, index) => {
    const wraps = chipColumn < 0 && rows > 1;
    const chip = cells[chipColumn] ?? `${(wraps ? index % chips.length : index) + 1}`;
    const row = cells[rowColumn] ?? (wraps ? `${Math.floor(index / chips.length) + 1}` : '');
    const common = { line, chip, row, depth: cells[depthColumn] ?? '' };
    const outputs = chips[Number(chip) - 1]?.facts.outputs;
    const levels = columns.filter(({ column }) => cells[column]);
    // With no header, only the count shows that no cell has slipped.
    const miscount =
      !headed && outputs && levels.length !== outputs
        ? `it has ${plural(levels.length, 'level')}, and chip ${chip} has ${outputs} outputs`
        : null;
    if (fault ?? miscount) return { ...common, output: '', level: '', fault: fault ?? miscount };
    if (levels.length === 0) return { ...common, output: '0', level: '0', fault };
    return (
      levels
        // A wide grid may pad a narrow chip with zeros.
        .filter(({ column, output }) => Number(output) < (outputs ?? 16) || cells[column] !== '0')
        .map(({ column, output }) => ({ ...common, output, level: cells[column], fault }))
    );
  });
}
