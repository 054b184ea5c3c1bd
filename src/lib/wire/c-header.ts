/** A board's configuration and picture as a C header, with the code to send them, for the user's own firmware. */
import { describeChain } from '../board/board.ts';
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { abilitiesOf } from '../chain/abilities.ts';
import { Load, scaled } from '../chain/frames/load.ts';
import { planFrames } from '../chain/frames/planner.ts';
import { currentsByChipMa, hazardOf } from '../chain/safety.ts';
import type { BoardAndDrive } from '../chain/settings.ts';
import { FULL_LEVEL } from '../chips/parts.ts';
import { realRateHz } from '../protocol/rates.ts';
import { countsSection, planesSection, type Section } from './c-sections.ts';
import { define, PREAMBLE, stringLiteral, table, unsignedLong, wrapped } from './c-text.ts';
import { hexWord } from './words.ts';

const TABLE_OUTPUTS = 16;

function rowTables({ rows }: Board): string[] {
  if (!rows) return [];
  const pins = rows.lines.flatMap((name, index) => (name.startsWith('GP') ? [index] : []));
  const levelsOf = (pattern: string): string =>
    hexWord(pins.reduce((levels, line, bit) => levels | (Number(pattern[line]) << bit), 0));
  const deadTime = define('DEAD_TIME_NS', unsignedLong(rows.deadTimeUs * 1000));
  if (pins.length === 0) return [deadTime];
  return [
    deadTime,
    ...table(
      `The row pins with no row selected, and then with each. From bit 0: ${pins.map((line) => rows.lines[line]).join(', ')}.`,
      'row_pins[SINKBENCH_ROWS + 1]',
      wrapped([rows.off ?? rows.select[0], ...rows.select].map(levelsOf)),
    ),
  ];
}

/** The supply limit holds in the user's firmware too, for the brightest row. */
function pictureTable(
  load: Load,
  { depth, dimming }: Section,
  picture: ArrayLike<number>,
): string[] {
  const { board, chips, rows, bits, channels } = load.geometry;
  const top = 2 ** depth - 1;
  const levels = load.fittedOnly(new Uint16Array(channels).map((_, at) => picture[at] ?? 0));
  const wanted = scaled(levels, (dimming.levels * top) / FULL_LEVEL, 0.5);
  const peakMa = (Math.max(...load.rowsMa(wanted)) * dimming.oe) / top;
  const scale = Math.min(1, load.limitMa / peakMa);
  const counts = scaled(wanted, scale, 0);
  const limited = `, scaled to ${Math.round(scale * 100)}% for a supply limit of ${board.supplyLimitMa} mA`;
  const lines = Array.from({ length: rows }, (_, row) =>
    chips.map(({ number, first, facts }) => {
      const own = counts.subarray(row * bits + first, row * bits + first + facts.outputs);
      return `{${own.join(', ')}}, /* ${board.rows ? `row ${row + 1}, ` : ''}chip ${number} */`;
    }),
  );
  return table(
    `The picture, OUT0 first, from 0 to ${top}${scale < 1 ? limited : ''}.`,
    `levels[SINKBENCH_ROWS * SINKBENCH_CHIPS][${TABLE_OUTPUTS}]`,
    lines.flat(),
  );
}

/**
 * `picture` has a 16-bit level for each channel, and channels that it does not reach are dark.
 * Settings that the library would not light the board with are refused here too.
 */
export function writeCHeader(
  name: string,
  setup: BoardAndDrive,
  picture: ArrayLike<number>,
): string {
  const { board, drive } = setup;
  const refusal = hazardOf(board, drive)?.error ?? planFrames(board, drive, null).refusal;
  if (refusal) throw refusal;
  const { chips, rows, rowLines } = geometryOf(board);
  const currentsMa = currentsByChipMa(board, drive).map((ma) => ma ?? 0);
  const mostMa = Math.max(...currentsMa);
  const clockHz = Math.min(drive.clockHz, ...chips.map(({ facts }) => facts.timing.maxClockHz));
  const section = (abilitiesOf(board).can.pwm ? countsSection : planesSection)(setup, {
    invert: board.invert,
    hasOe: board.oe === 'wired',
    isScanned: board.rows !== null,
    hasRowPins: rowLines.some((line) => 'gpio' in line),
  });
  return [
    PREAMBLE,
    define('PROJECT', stringLiteral(name)),
    `/* ${describeChain(board).replaceAll('×', 'x')}. */`,
    define('PART', stringLiteral(chips[0].part)),
    define('CHIPS', chips.length),
    define('ROWS', rows),
    define('DEPTH', section.depth),
    ...(mostMa > 0 ? [`/* An output sinks up to ${mostMa.toFixed(1)} mA on this board. */`] : []),
    ...(board.rextOhms === null ? [] : [define('REXT_OHMS', unsignedLong(board.rextOhms))]),
    define('CLK_HZ', unsignedLong(realRateHz(clockHz))),
    ...section.tables,
    ...(board.rows ? ['', ...rowTables(board)] : []),
    ...pictureTable(new Load(board, currentsMa), section, picture),
    section.code,
    '',
    '#endif /* SINKBENCH_H */',
    '',
  ].join('\n');
}
