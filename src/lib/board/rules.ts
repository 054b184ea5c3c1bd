/** What a board's fields must agree on. Nothing here judges safety: a fact is always accepted. */
import { familyWireOf } from '../chips/families.ts';
import { ALL_PARTS } from '../chips/part-table.ts';
import { plural } from '../units.ts';
import { geometryOf } from './geometry.ts';
import { MAX_CHANNELS, ROW_GPIOS, type Board } from './types.ts';

/** Each is `field: what is wrong.` */
type Faults = Generator<string>;

function* chainFaults({ chain, rows, oe }: Board): Faults {
  const bits = chain.reduce((sum, { part, count }) => sum + count * ALL_PARTS[part].outputs, 0);
  const channels = bits * (rows?.select.length ?? 1);
  if (channels > MAX_CHANNELS) {
    yield `chain: a board has up to ${plural(MAX_CHANNELS, 'channel')}, rows included, and this one has ${channels.toLocaleString('en')}.`;
  }
  const pwm = chain.find(({ part }) => familyWireOf(ALL_PARTS[part].family).hasOwnPwm)?.part;
  if (!pwm) return;
  for (const [index, { part, activeLow }] of chain.entries()) {
    if (part !== pwm) yield `chain[${index}].part: ${part} cannot share a chain with ${pwm}.`;
    if (activeLow) yield `chain[${index}].activeLow: the ${pwm} has no active-low outputs.`;
  }
  if (oe === 'grounded') yield `oe: the ${pwm} has no OE, and needs its PWM clock on GP5.`;
}

function* rowFaults(board: Board): Faults {
  if (!board.rows) return;
  const { lines, select, off } = board.rows;
  const { rowLines, family } = geometryOf(board);
  for (const [index, line] of rowLines.entries()) {
    const field = `rows.lines[${index}]: ${lines[index]}`;
    if (lines.indexOf(lines[index]) < index) yield `${field} is listed twice.`;
    if ('gpio' in line) {
      if (!ROW_GPIOS.includes(line.gpio))
        yield `${field} is not one of GP7 to GP14 and GP16 to GP22.`;
    } else if (line.position < 0) {
      yield `${field} is not an output of the chain.`;
    } else if (familyWireOf(family).hasOwnPwm) {
      yield `${field} is a PWM output, which cannot hold a row on. Use a GPIO.`;
    }
  }
  const patterns = [...select, ...(off === null ? [] : [off])];
  for (const [index, pattern] of patterns.entries()) {
    const field = index < select.length ? `rows.select[${index}]` : 'rows.off';
    const first = patterns.indexOf(pattern);
    if (pattern.length !== lines.length) {
      yield `${field}: expected ${plural(lines.length, 'character')}, one for each line, not "${pattern}".`;
    } else if (first < index) {
      yield `${field}: "${pattern}" already selects row ${first + 1}.`;
    }
  }
}

function* ledFaults(board: Board): Faults {
  const geometry = geometryOf(board);
  const { chips, rows } = geometry;
  for (const [index, { chip, output, row, x, y, unswitched }] of (board.leds ?? []).entries()) {
    const field = `leds[${index}]`;
    if (chip > chips.length) {
      yield `${field}.chip: the chain has ${plural(chips.length, 'chip')}, so there is no chip ${chip}.`;
    } else if (!geometry.has({ chip, output })) {
      yield `${field}.output: chip ${chip} has outputs 0 to ${chips[chip - 1].facts.outputs - 1}, not ${output}.`;
    } else if (geometry.selectsRows(geometry.channelOf({ chip, output }))) {
      yield `${field}: ${chip}:${output} selects rows, so it is no LED.`;
    }
    if (row === undefined && rows > 1 && !unswitched) yield `${field}.row is missing.`;
    if ((row ?? 1) > rows)
      yield `${field}.row: the board has ${plural(rows, 'row')}, so there is no row ${row}.`;
    if ((x === undefined) !== (y === undefined)) yield `${field}: give both x and y, or neither.`;
  }
}

/** The first few faults. The rows and the LEDs are looked at only if the chain is sound. */
export function faultsOfBoard(board: Board, most: number): string[] {
  const faults: string[] = [];
  for (const find of [chainFaults, rowFaults, ledFaults]) {
    for (const fault of find(board)) if (faults.push(fault) === most) break;
    if (faults.length > 0) break;
  }
  return faults;
}
