/** The part of the C header that depends on how the chips make grayscale. */
import { geometryOf, type Chip } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { abilitiesOf } from '../chain/abilities.ts';
import { latchWords } from '../chain/frames/latch-data.ts';
import { gainCodeOf } from '../chain/safety.ts';
import { configurationOf, type BoardAndDrive } from '../chain/settings.ts';
import { pwclkHzOf } from '../chain/stakes.ts';
import { encodeConfigurationOf } from '../chips/registers.ts';
import { realRateHz } from '../protocol/rates.ts';
import { countsDriver } from './c-counts.ts';
import type { DriverShape } from './c-driver.ts';
import { planesDriver } from './c-planes.ts';
import { define, table, unsignedLong, wrapped } from './c-text.ts';
import { PWM_COMMANDS } from './decode.ts';
import { hexWord } from './words.ts';

const PLANES_DEPTH = 8;
/** A refresh through OE takes about 2 ms, however many rows share it. */
const REFRESH_STEP_US = 8;
/** Without OE a refresh shifts every channel once for each step. A small controller manages this many. */
const BITS_PER_REFRESH = 8192;

/** The macros and tables of a family, and its code. */
export interface Section {
  depth: number;
  /** What the levels are multiplied by in the table, and then by OE. */
  dimming: { levels: number; oe: number };
  tables: string[];
  code: string;
}

function perChip(words: readonly number[]): string[] {
  return words.map((word, index) => `${hexWord(word)}, /* chip ${index + 1} */`);
}

export function countsSection({ board, drive }: BoardAndDrive, shape: DriverShape): Section {
  const pwclkHz = realRateHz(pwclkHzOf(board, drive));
  const { chips } = geometryOf(board);
  // Data that waited for the end of a period would show on the wrong row.
  const forced = board.rows ? { manualSync: true } : {};
  const configurations = chips.map(({ number }) => ({
    ...configurationOf(drive, number),
    ...forced,
  }));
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
      perChip(
        chips.map(({ facts }, index) =>
          encodeConfigurationOf(facts.configuration!, configurations[index]),
        ),
      ),
    ),
  ];
  const code = countsDriver({
    ...shape,
    hasOe: false,
    isLong: drive.registerBits === 256,
    hasOffPattern: board.rows?.off !== null,
  });
  return { depth: drive.depth, dimming: { levels: 1, oe: 1 }, tables, code };
}

function wordOf({ first, facts }: Chip, bitAt: (position: number) => number): number {
  let word = 0;
  for (let output = 0; output < facts.outputs; output++) word |= bitAt(first + output) << output;
  return word;
}

/** By position. */
function darkBits(board: Board, row: number | null): number[] {
  const words = latchWords(board, null, row).reverse();
  return Array.from(
    { length: geometryOf(board).bits },
    (_, at) => (words[at >> 4] >> (at & 15)) & 1,
  );
}

function darkWords(board: Board, row: number | null): number[] {
  const bits = darkBits(board, row);
  return geometryOf(board).chips.map((chip) => wordOf(chip, (position) => bits[position]));
}

function gainTables({ board, drive }: BoardAndDrive): string[] {
  const geometry = geometryOf(board);
  const { chips, bits } = geometry;
  const dark = darkBits(board, null);
  // A clock before the latch closes, each row line holds the bit that ends one place further on.
  const keyedAt = (at: number): number =>
    at === bits || (at > 0 && geometry.selectsRows(at - 1) && !geometry.selectsRows(at))
      ? dark[at - 1]
      : dark[at];
  const configOf = (chip: Chip): number =>
    chip.facts.gain ? gainCodeOf(drive, chip.number) : wordOf(chip, (at) => dark[at]);
  return [
    ...table(
      'Words that select no row while the LE of a key is high, and the bit that goes before them.',
      'keyed[SINKBENCH_CHIPS]',
      wrapped(chips.map((chip) => hexWord(wordOf(chip, keyedAt)))),
    ),
    define('KEYED_FIRST_BIT', keyedAt(bits)),
    ...table(
      'The gain code of each chip that has one, and a dark word for the others.',
      'config[SINKBENCH_CHIPS]',
      perChip(chips.map(configOf)),
    ),
  ];
}

export function planesSection({ board, drive }: BoardAndDrive, shape: DriverShape): Section {
  const { chips, rows, bits, channels, fitted } = geometryOf(board);
  const rowNumbers = Array.from({ length: rows }, (_, index) => index + 1);
  const longest = (name: 'oePulseNs' | 'afterLatchNs'): number =>
    Math.max(...chips.map(({ facts }) => facts.timing[name]));
  const hasGain = abilitiesOf(board).can.gain;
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
      wrapped([null, ...rowNumbers].flatMap((row) => darkWords(board, row)).map(hexWord)),
    ),
    ...(hasGain ? gainTables({ board, drive }) : []),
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
