/**
 * A board as a report keeps it. A project keeps many reports, so the list of LEDs is stored as the
 * steps from one LED to the next, with each repeated stretch of steps as `[distance, length]`.
 */
import { parseBoard } from '../../board/board.ts';
import { MAX_LEDS, type Board, type Led } from '../../board/types.ts';
import { SinkbenchError } from '../../errors.ts';

export type PackedBoard = Omit<Board, 'leds'> & { leds: string | null };

const NUMBERS = ['chip', 'output', 'row', 'x', 'y'] as const;
const OTHERS = ['colour', 'label', 'unswitched'] as const;
/** How many earlier places of a step are tried for the longest repeat. */
const MOST_TRIES = 8;

type Step = (number | string | boolean | null)[];

/** A number is a difference. A fraction would not add up exactly, so it is kept whole, as text. */
function stepTo(led: Led, before: Led | undefined): Step {
  const numbers = NUMBERS.map((key) => {
    const [value, base] = [led[key], Math.trunc(before?.[key] ?? 0)];
    if (value === undefined) return null;
    return Number.isInteger(value) ? value - base : String(value);
  });
  return [...numbers, ...OTHERS.map((key) => led[key] ?? null)];
}

function ledAfter(step: Step, before: Led | undefined): Led {
  const entries = [...NUMBERS, ...OTHERS].flatMap((key, index) => {
    const value = step[index] ?? null;
    if (value === null) return [];
    if (index >= NUMBERS.length) return [[key, value]];
    const base = typeof value === 'number' ? Math.trunc(before?.[NUMBERS[index]] ?? 0) : 0;
    return [[key, base + Number(value)]];
  });
  return Object.fromEntries(entries);
}

function packLeds(leds: readonly Led[]): string {
  const steps = leds.map((led, index) => JSON.stringify(stepTo(led, leds[index - 1])));
  const places = new Map<string, number[]>();
  const items: string[] = [];
  for (let at = 0; at < steps.length;) {
    const earlier = places.get(steps[at]) ?? [];
    let [distance, length] = [0, 0];
    for (const from of new Set([...earlier.slice(0, 1), ...earlier.slice(-MOST_TRIES)])) {
      let same = 0;
      while (at + same < steps.length && steps[from + same] === steps[at + same]) same++;
      if (same > length) [distance, length] = [at - from, same];
    }
    items.push(length > 0 ? `[${distance},${length}]` : steps[at]);
    earlier.push(at);
    places.set(steps[at], earlier);
    at += length || 1;
  }
  return `[${items}]`;
}

function unpackLeds(text: string): Led[] {
  const steps: Step[] = [];
  try {
    for (const item of JSON.parse(text)) {
      const [distance, length] = item.length === 2 ? item : [0, 1];
      if (!(steps.length + length <= MAX_LEDS)) throw new RangeError();
      for (let made = 0; made < length; made++) {
        steps.push(distance ? steps[steps.length - distance] : item);
      }
    }
    let last: Led | undefined;
    return steps.map((step) => (last = ledAfter(step, last)));
  } catch {
    throw new SinkbenchError('input', 'A report’s list of LEDs is damaged.');
  }
}

const packings = new WeakMap<Board, PackedBoard>();
const boards = new WeakMap<PackedBoard, Board>();
/** A project's reports mostly share one list, which is then unpacked and checked once. */
let latest: { text: string; leds: Led[] } | null = null;

export function packBoard(board: Board): PackedBoard {
  const packed = packings.get(board) ?? { ...board, leds: board.leds && packLeds(board.leds) };
  packings.set(board, packed);
  boards.set(packed, board);
  return packed;
}

/** Throws an `input` error if it is no board. */
export function unpackBoard(packed: PackedBoard): Board {
  const known = boards.get(packed);
  if (known) return known;
  const text = packed.leds ?? null;
  const leds = text === null ? null : text === latest?.text ? latest.leds : unpackLeds(text);
  const board = parseBoard({ ...packed, leds });
  if (text !== null) latest = { text, leds: board.leds! };
  boards.set(packed, board);
  return board;
}
