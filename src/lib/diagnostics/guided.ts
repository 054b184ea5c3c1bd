/**
 * Finds the first bad chip without SDO, by halving the chain on what the user sees.
 *
 * Past a cut data line or a dead LE, chips may be dark, frozen or full of garbage, and a still
 * picture could match by chance. So the test picture moves. Each question is about every chip not
 * yet cleared up to some point, so a lone dead chip that still passes data is found too.
 */
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { abilitiesOf } from '../chain/abilities.ts';
import type { PinName } from '../chips/part-facts.ts';
import { pinsOf } from '../chips/pins.ts';
import { levelsOf } from './eye.ts';

export interface GuidedQuestion {
  kind: 'question';
  /** Does a light run along every one of these chips, in step? */
  firstChip: number;
  lastChip: number;
  /** With this one. */
  mostQuestionsLeft: number;
}

export interface GuidedResult {
  kind: 'result';
  /** Null if every chip followed. */
  badChip: number | null;
  message: string;
  /** What to check, in order. */
  causes: string[];
}

/** By chip: the fitted channels of each output that has any, in every row. */
function columnsOf(board: Board): number[][][] {
  const { chips, bits, rows, fitted } = geometryOf(board);
  const column = (position: number): number[] =>
    Array.from({ length: rows }, (_, row) => row * bits + position).filter((at) => fitted[at]);
  return chips.map(({ first, facts }) =>
    Array.from({ length: facts.outputs }, (_, output) => column(first + output)).filter(
      (channels) => channels.length > 0,
    ),
  );
}

/** The chips that have an LED to look at. */
function visibleChips(board: Board): number[] {
  const geometry = geometryOf(board);
  const chips = new Set<number>();
  geometry.fitted.forEach((isFitted, at) => isFitted && chips.add(geometry.chipOf(at).number));
  return [...chips].sort((a, b) => a - b);
}

/** Such as `LE (pin 4), CLK (pin 3) and OE (pin 21)`. Pins that the chip lacks are left out. */
function namePins(board: Board, chip: number, names: readonly PinName[]): string {
  const { part, facts } = geometryOf(board).chips[chip - 1];
  const pins = pinsOf(part, board.package);
  const gate = abilitiesOf(board).can.pwm ? 'PWCLK' : 'OE';
  const named = names
    .filter((name) => (name === 'R-EXT' ? facts.rext : name !== 'CLEAR' || pins?.CLEAR))
    .map((name) => `${name === 'gate' ? gate : name}${pins?.[name] ? ` (pin ${pins[name]})` : ''}`);
  return new Intl.ListFormat('en-GB').format(named);
}

function found(board: Board, badChip: number, lastGoodChip: number): GuidedResult {
  const pins = (...names: PinName[]): string => namePins(board, badChip, names);
  const before = badChip - 1;
  const source = before
    ? `${namePins(board, before, ['SDO'])} of chip ${before}`
    : 'the Pico’s GP3';
  const isFirst = lastGoodChip === 0;
  return {
    kind: 'result',
    badChip,
    message: `Chip ${badChip} is the first that does not follow.`,
    causes: [
      isFirst && 'The LED supply, and the ground shared with the Pico.',
      isFirst &&
        board.rows &&
        `The row drivers, and their lines (${board.rows.lines.join(', ')}): with no row on, every chip is dark.`,
      `The data line from ${source} to ${pins('SDI')} of chip ${badChip}.`,
      `${pins('LE', 'CLK', 'gate', 'CLEAR')} at chip ${badChip}.`,
      `${pins('VDD', 'GND', 'R-EXT')} at chip ${badChip}, and its LED supply.`,
      before > lastGoodChip &&
        `Every chip from ${lastGoodChip + 1} up to it: they have no LED, so could not be seen.`,
      `Chip ${badChip} itself${before ? `, or the output of chip ${before}` : ''}.`,
    ].filter((cause) => typeof cause === 'string'),
  };
}

/** What comes after these answers. */
export function guidedStep(
  board: Board,
  answers: readonly boolean[],
): GuidedQuestion | GuidedResult {
  const visible = visibleChips(board);
  // The first bad chip's index lies in low..high, and `visible.length` stands for none.
  let [low, high] = [0, visible.length];
  for (const follows of answers) {
    const middle = (low + high) >> 1;
    if (follows) low = middle + 1;
    else high = middle;
  }
  if (low < high) {
    return {
      kind: 'question',
      firstChip: visible[low],
      lastChip: visible[(low + high) >> 1],
      mostQuestionsLeft: Math.ceil(Math.log2(high - low + 1)),
    };
  }
  if (low < visible.length) return found(board, visible[low], visible[low - 1] ?? 0);
  return {
    kind: 'result',
    badChip: null,
    message:
      visible.length > 0
        ? 'Every chip with an LED follows its data. This says nothing of single LEDs.'
        : 'No output has an LED fitted, so there is nothing to look at.',
    causes: [],
  };
}

/** One frame of a question's picture. One output to a chip keeps the current low. */
export function guidedLevels(board: Board, question: GuidedQuestion, frame: number): Uint16Array {
  const chips = columnsOf(board).slice(question.firstChip - 1, question.lastChip);
  // A lone LED blinks, as it has nowhere to run to.
  const lit = chips.flatMap((columns) => columns[frame % Math.max(2, columns.length)] ?? []);
  return levelsOf(board, lit);
}
