/** The most that one output may carry: its part's rating, and its LEDs' own. */
import { geometryOf, type Chip } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { rextOhmsFor } from '../chips/current.ts';
import { familyWireOf } from '../chips/families.ts';
import { formatQuantity } from '../units.ts';

/** The datasheets' own R-EXT for the top current gives up to 1.9% more by formula. */
const TOP_OF_TABLE = 1.02;

interface Rating {
  maxMa: number;
  /** Follows "past". */
  name: string;
}

function partRating({ part, facts }: Chip, powerOnMa: number): Rating[] {
  if (!facts.currentMa) return [];
  const { max } = facts.currentMa;
  // The allowance is only for the datasheet's own R-EXT, up to the power-on gain that it is meant for.
  const isTopOfTable = facts.rext && powerOnMa > max && powerOnMa <= max * TOP_OF_TABLE;
  return [{ maxMa: isTopOfTable ? powerOnMa : max, name: `the ${part}'s rated ${max} mA` }];
}

/** A scanned LED is held to its steady rating, unless the board gives one for pulses. */
function ledRatings(board: Board): Rating[] {
  const { ledMaxMa, ledPulseMa, leds } = board;
  const { rows } = geometryOf(board);
  const ratings: Rating[] = [];
  if (ledPulseMa !== null) {
    ratings.push({ maxMa: ledPulseMa, name: `the LEDs' pulse rating of ${ledPulseMa} mA` });
  }
  if (ledMaxMa === null) return ratings;
  const isPulsed = ledPulseMa !== null && rows > 1 && !leds?.some((led) => led.unswitched);
  const name = `the LEDs' steady rating of ${ledMaxMa} mA`;
  const pulsed = { maxMa: ledMaxMa * rows, name: `${name}, even at one part in ${rows}` };
  return [...ratings, isPulsed ? pulsed : { maxMa: ledMaxMa, name }];
}

/** Names the rating that this current passes, or gives null. */
export function ratingFault(
  board: Board,
  chip: Chip,
  currentMa: number,
  powerOnMa: number,
  only?: 'part',
): string | null {
  const ratings = [...partRating(chip, powerOnMa), ...(only ? [] : ledRatings(board))];
  return ratings.find(({ maxMa }) => currentMa > maxMa * (1 + 1e-9))?.name ?? null;
}

/** Whether the bridge goes on lighting this chip by itself after a brown-out has reset its gain. */
export function resetsUnseen(board: Board, { facts }: Chip): boolean {
  return board.rows !== null || !familyWireOf(facts.family).hasOwnPwm;
}

/** What to change on a board that no setting makes safe. */
export function rextAdvice(board: Board, chip: Chip): string[] {
  const maxMa = Math.min(...[...partRating(chip, 0), ...ledRatings(board)].map((r) => r.maxMa));
  const ohms = chip.facts.rext && rextOhmsFor(chip.part, maxMa);
  const step = ohms ? 10 ** Math.max(0, Math.floor(Math.log10(ohms)) - 2) : 1;
  const advice = ohms
    ? `Fit an R-EXT of ${formatQuantity(Math.ceil(ohms / step) * step, 'Ω')} or more, and enter it.`
    : `Bring each output down to ${maxMa} mA or less, and enter its current.`;
  const mayPulse = board.rows && board.ledPulseMa === null && maxMa === board.ledMaxMa;
  const pulse = 'If the LEDs are rated for more in pulses, give that rating for the board.';
  return mayPulse ? [advice, pulse] : [advice];
}
