/** Segment displays, found by their LEDs' labels: `digit 2, segment g` and `digit 2, point`. */
import { geometryOf } from '../board/geometry.ts';
import { isInTray, placesOf, type Arrangement, type Place } from '../board/places.ts';
import type { Board } from '../board/types.ts';
import type { Point } from './tools.ts';

export type DigitKind = 'seven' | 'sixteen';

export interface Segment {
  place: Place;
  /** From its middle to one end, in pitches. */
  reach: Point;
}

export interface Digit {
  kind: DigitKind;
  /** By letter. */
  segments: Map<string, Segment>;
  point: Place | null;
  middle: Point;
  height: number;
}

/** Each segment's middle and its reach, from the middle of an upright digit. */
const SHAPES: Record<DigitKind, Record<string, [number, number, number, number]>> = {
  // prettier-ignore
  seven: {
    a: [0, -2, 1, 0], b: [1, -1, 0, 1], c: [1, 1, 0, 1], d: [0, 2, 1, 0],
    e: [-1, 1, 0, 1], f: [-1, -1, 0, 1], g: [0, 0, 1, 0],
  },
  // prettier-ignore
  sixteen: {
    a: [-1, -2, 1, 0], b: [1, -2, 1, 0], c: [2, -1, 0, 1], d: [2, 1, 0, 1],
    e: [1, 2, 1, 0], f: [-1, 2, 1, 0], g: [-2, 1, 0, 1], h: [-2, -1, 0, 1],
    k: [-1, -1, 0.7, 0.7], m: [0, -1, 0, 1], n: [1, -1, 0.7, -0.7], p: [1, 0, 1, 0],
    r: [1, 1, 0.7, 0.7], s: [0, 1, 0, 1], t: [-1, 1, 0.7, -0.7], u: [-1, 0, 1, 0],
  },
};
const LABEL = /^(.+),\s*(?:segment ([a-z])|point)$/;
const POINT = '.';

/** Its axes are fitted to where its segments sit, so a digit may be turned, slanted or of any size. */
function digitOf(parts: Map<string, Place>): Digit | null {
  const letters = [...parts.keys()].filter((letter) => letter !== POINT).sort();
  const kind = (['seven', 'sixteen'] as const).find(
    (each) => `${Object.keys(SHAPES[each])}` === `${letters}`,
  );
  if (!kind) return null;
  const shape = SHAPES[kind];
  const sum = (term: (letter: string) => number): number =>
    letters.reduce((total, letter) => total + term(letter), 0);
  const weighted = (weight: (letter: string) => number): Point => {
    const [x, y] = (['x', 'y'] as const).map(
      (axis) =>
        sum((letter) => weight(letter) * parts.get(letter)![axis]) /
        sum((letter) => weight(letter) ** 2),
    );
    return { x, y };
  };
  const [across, down] = [0, 1].map((axis) => weighted((letter) => shape[letter][axis]));
  const segments = letters.map((letter): [string, Segment] => {
    const [, , u, v] = shape[letter];
    const reach = { x: u * across.x + v * down.x, y: u * across.y + v * down.y };
    return [letter, { place: parts.get(letter)!, reach }];
  });
  return {
    kind,
    segments: new Map(segments),
    point: parts.get(POINT) ?? null,
    middle: weighted(() => 1),
    height: 4 * Math.hypot(down.x, down.y),
  };
}

function findDigits(board: Board, arrangement: Arrangement): Digit[] {
  const geometry = geometryOf(board);
  const byName = new Map<string, Map<string, Place>>();
  for (const place of arrangement.places) {
    const label = geometry.ledOf(place.channels[0])?.label;
    const [, name, letter = POINT] = (label && LABEL.exec(label.toLowerCase())) || [];
    if (!name || isInTray(arrangement, place)) continue;
    byName.set(name, (byName.get(name) ?? new Map()).set(letter, place));
  }
  return [...byName.values()]
    .flatMap((parts) => digitOf(parts) ?? [])
    .sort((a, b) => {
      const below = a.middle.y - b.middle.y;
      return Math.abs(below) > (a.height + b.height) / 4 ? below : a.middle.x - b.middle.x;
    });
}

const known = new WeakMap<Arrangement, Digit[]>();

/** In reading order. A digit counts only if it has all of its 7 or 16 segments. */
export function digitsOf(board: Board): Digit[] {
  const arrangement = placesOf(board);
  if (!arrangement) return [];
  const digits = known.get(arrangement) ?? findDigits(board, arrangement);
  known.set(arrangement, digits);
  return digits;
}
