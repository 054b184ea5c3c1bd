/** A board's configuration and picture as a C header, with the code to send them, for the user's own firmware. */
import { describeChain } from '../board/board.ts';
import { geometryOf, type Chip } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { abilitiesOf } from '../chain/abilities.ts';
import { latchWords } from '../chain/frames/latch-data.ts';
import { Load, scaled } from '../chain/frames/load.ts';
import { planFrames } from '../chain/frames/planner.ts';
import { currentsByChipMa, gainCodeOf, hazardOf } from '../chain/safety.ts';
import { configurationOf, type BoardAndDrive } from '../chain/settings.ts';
import { configurationWord } from '../chips/registers.ts';
import { FULL_LEVEL } from '../chips/parts.ts';
import { realRateHz } from '../protocol/rates.ts';
import { countsDriver } from './c-counts.ts';
import type { DriverShape } from './c-driver.ts';
import { planesDriver } from './c-planes.ts';
import { define, PREAMBLE, stringLiteral, table, unsignedLong, wrapped } from './c-text.ts';
import { PWM_COMMANDS } from './decode.ts';
import { hexWord } from './words.ts';

const TABLE_OUTPUTS = 16;
const PLANES_DEPTH = 8;
/** A refresh through OE takes about 2 ms, however many rows share it. */
const REFRESH_STEP_US = 8;
/** Without OE a refresh shifts every channel once for each step. A small controller manages this many. */
const BITS_PER_REFRESH = 8192;

/** The macros and tables of a family, and its code. */
interface Section {
  depth: number;
  /** What the levels are multiplied by in the table, and then by OE. */
  dimming: { levels: number; oe: number };
  tables: string[];
  code: string;
}

function perChip(words: readonly number[]): string[] {
  return words.map((word, index) => `${hexWord(word)}, /* chip ${index + 1} */`);
}

function countsSection({ board, drive }: BoardAndDrive, shape: DriverShape): Section {
  const pwclkHz = realRateHz(drive.pwclkHz);
  const { chips } = geometryOf(board);
  const configurations = chips.map(({ number }) => configurationOf(drive, number));
  const tables = [
    define('PWCLK_HZ', unsignedLong(pwclkHz)),
    define('PERIOD_NS', unsignedLong((2 ** drive.depth * 1e9) / pwclkHz)),
    define('REGISTER_BITS', drive.registerBits),
    '',
    '/* A command is LE held high over the last clocks of a burst, and runs when LE falls. */',
    ...PWM_COMMANDS.map((name, index) =>
      define(`LE_${name.toUpperCase().replace(/\W/g, '_')}`, 2 * index + 1),
    ),
    ...table(
      'The configuration register of each chip.',
      'config[SINKBENCH_CHIPS]',
      perChip(chips.map(({ facts }, index) => configurationWord(facts, configurations[index]))),
    ),
  ];
  const code = countsDriver({
    ...shape,
    hasOe: false,
    isLong: drive.registerBits === 256,
    hasOffPattern: board.rows?.off !== null,
    waitsForPeriod: configurations.some(({ manualSync }) => !manualSync),
  });
  return { depth: drive.depth, dimming: { levels: 1, oe: 1 }, tables, code };
}

function wordOf({ first, facts }: Chip, bitAt: (position: number) => number): number {
  let word = 0;
  for (let output = 0; output < facts.outputs; output++) word |= bitAt(first + output) << output;
  return word;
}

function darkWords(board: Board, row: number | null): number[] {
  const words = latchWords(board, null, row).reverse();
  return geometryOf(board).chips.map((chip) =>
    wordOf(chip, (position) => (words[position >> 4] >> (position & 15)) & 1),
  );
}

function planesSection({ board, drive }: BoardAndDrive, shape: DriverShape): Section {
  const { chips, rows, bits, channels, fitted } = geometryOf(board);
  const rowNumbers = Array.from({ length: rows }, (_, index) => index + 1);
  const longest = (name: 'oePulseNs' | 'afterLatchNs'): number =>
    Math.max(...chips.map(({ facts }) => facts.timing[name]));
  const hasGain = abilitiesOf(board).can.gain;
  const dark = darkWords(board, null);
  const oeDimming = shape.hasOe ? Math.round(drive.dimming * 1000) : 1000;
  const tables = [
    '/* The share of time to hold OE low, in thousandths. The levels do not include it. */',
    define('DIMMING_PERMILLE', oeDimming),
    ...table(
      'How many outputs each chip has.',
      'outputs[SINKBENCH_CHIPS]',
      wrapped(chips.map(({ facts }) => facts.outputs)),
    ),
    ...table(
      'A bit for each output that has an LED, row by row.',
      'fitted[SINKBENCH_ROWS * SINKBENCH_CHIPS]',
      wrapped(
        rowNumbers.flatMap((row) =>
          chips.map((chip) => hexWord(wordOf(chip, (at) => fitted[(row - 1) * bits + at]))),
        ),
      ),
    ),
    ...table(
      'Words with every column off: with no row selected, and then with each row.',
      'dark[(SINKBENCH_ROWS + 1) * SINKBENCH_CHIPS]',
      wrapped([...dark, ...rowNumbers.flatMap((row) => darkWords(board, row))].map(hexWord)),
    ),
    ...(hasGain
      ? table(
          'The gain code of each chip that has one, and a dark word for the others.',
          'config[SINKBENCH_CHIPS]',
          perChip(chips.map(({ facts, number }, at) => (facts.gain ? gainCodeOf(drive, number) : dark[at]))),
        )
      : []),
  ];
  const code = planesDriver({
    ...shape,
    hasOffPattern: board.rows?.off !== null,
    hasGain,
    stepUs: Math.ceil(REFRESH_STEP_US / rows),
    minPulseNs: longest('oePulseNs'),
    afterLatchNs: longest('afterLatchNs'),
  });
  const fitting = Math.max(1, Math.floor(Math.log2(BITS_PER_REFRESH / channels)));
  return {
    depth: shape.hasOe ? PLANES_DEPTH : Math.min(PLANES_DEPTH, fitting),
    dimming: { levels: shape.hasOe ? 1 : drive.dimming, oe: oeDimming / 1000 },
    tables,
    code,
  };
}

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
function pictureTable(load: Load, { depth, dimming }: Section, picture: ArrayLike<number>): string[] {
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
export function writeCHeader(name: string, setup: BoardAndDrive, picture: ArrayLike<number>): string {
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
