/** Where a board's LEDs are drawn, and which are neighbours. Lengths are in LED pitches. */
import { geometryOf } from './geometry.ts';
import type { Board, Led } from './types.ts';

export const NOWHERE = -1;

/** One lens, which fills the square from (x, y) to (x + 1, y + 1). */
export interface Place {
  x: number;
  y: number;
  /** Several for an RGB or RGBW LED. */
  channels: number[];
}

/** An outline round the outputs of one chip, or round the LEDs that have no place. */
export interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
  chip: number | null;
}

export interface Arrangement {
  /** On a grid, a place's x and y are the board's own. */
  kind: 'grid' | 'free' | 'chips';
  width: number;
  height: number;
  places: Place[];
  /** By channel: the index of its first place, or NOWHERE. */
  placeOf: Int32Array;
  frames: Frame[];
}

/** Whole numbers further apart than this are positions, such as a photograph's pixels. */
const WIDEST_GRID_STEP = 4;
const PITCH_SAMPLES = 200;
/** Takes in the four sides on a grid, and not the corners. */
const GRID_REACH = 1.1;
const FREE_REACH = 1.6;
/** Room for a frame's title above its first LEDs, and its margin on the other sides. */
export const FRAME_TITLE = 0.9;
export const FRAME_MARGIN = 0.25;

export function arrange(
  kind: Arrangement['kind'],
  channels: number,
  places: Place[],
  frames: Frame[] = [],
): Arrangement {
  const placeOf = new Int32Array(channels).fill(NOWHERE);
  let [width, height] = [1, 1];
  places.forEach((place, index) => {
    for (const channel of place.channels) if (placeOf[channel] < 0) placeOf[channel] = index;
    width = Math.max(width, place.x + 1);
    height = Math.max(height, place.y + 1);
  });
  for (const frame of frames) {
    width = Math.max(width, frame.x + frame.width);
    height = Math.max(height, frame.y + frame.height);
  }
  return { kind, width, height, places, placeOf, frames };
}

function nearestDistance(places: Place[], from: Place): number {
  let least = Infinity;
  for (const place of places) {
    if (place !== from) least = Math.min(least, (place.x - from.x) ** 2 + (place.y - from.y) ** 2);
  }
  return Math.sqrt(least);
}

/** Nine in ten places have no other nearer than this, so one close pair does not shrink them all. */
function pitchOf(places: Place[]): number {
  if (places.length < 2) return 1;
  const stride = Math.ceil(places.length / PITCH_SAMPLES);
  const distances = places
    .filter((_, index) => index % stride === 0)
    .map((place) => nearestDistance(places, place))
    .sort((a, b) => a - b);
  return distances[Math.floor(distances.length / 10)] || 1;
}

function toPitches(places: Place[], pitch: number): void {
  const left = places.reduce((least, { x }) => Math.min(least, x), Infinity);
  const top = places.reduce((least, { y }) => Math.min(least, y), Infinity);
  for (const place of places) {
    place.x = (place.x - left) / pitch;
    place.y = (place.y - top) / pitch;
  }
}

function withTray(board: Arrangement, unplaced: number[]): Arrangement {
  const columns = Math.max(
    Math.floor(board.width - 2 * FRAME_MARGIN),
    Math.ceil(Math.sqrt(2 * unplaced.length)),
    4,
  );
  const tray: Frame = {
    x: 0,
    y: board.height + 0.5,
    width: Math.min(columns, Math.max(4, unplaced.length)) + 2 * FRAME_MARGIN,
    height: Math.ceil(unplaced.length / columns) + FRAME_TITLE + FRAME_MARGIN,
    chip: null,
  };
  const inTray = unplaced.map((channel, index) => ({
    x: FRAME_MARGIN + (index % columns),
    y: tray.y + FRAME_TITLE + Math.floor(index / columns),
    channels: [channel],
  }));
  return arrange(board.kind, board.placeOf.length, [...board.places, ...inTray], [tray]);
}

function placeLeds(board: Board, leds: Led[]): Arrangement | null {
  const geometry = geometryOf(board);
  const byPosition = new Map<string, Place>();
  for (const led of leds) {
    const { x, y } = led;
    if (x === undefined || y === undefined) continue;
    const place = byPosition.get(`${x} ${y}`) ?? { x, y, channels: [] };
    const channel = geometry.channelOf(led);
    if (!place.channels.includes(channel)) place.channels.push(channel);
    byPosition.set(`${x} ${y}`, place);
  }
  if (byPosition.size === 0) return null;
  const places = [...byPosition.values()].sort((a, b) => a.y - b.y || a.x - b.x);
  const pitch = pitchOf(places);
  const whole = places.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y));
  const kind = whole && pitch <= WIDEST_GRID_STEP ? 'grid' : 'free';
  if (kind === 'free') toPitches(places, pitch);
  const placed = arrange(kind, geometry.channels, places);
  const listed = new Set(leds.map((led) => geometry.channelOf(led)));
  const unplaced = [...listed].filter((channel) => placed.placeOf[channel] === NOWHERE);
  return unplaced.length > 0 ? withTray(placed, unplaced) : placed;
}

/** By list, which outlives changes to the board's other fields. The key is what numbers channels. */
const arrangements = new WeakMap<Led[], { key: string; arrangement: Arrangement | null }>();

/** The LEDs where they sit, in reading order and then the tray. Null if none has a place. */
export function placesOf(board: Board): Arrangement | null {
  if (!board.leds) return null;
  const key = numberingOf(board);
  let known = arrangements.get(board.leds);
  if (known?.key !== key) known = { key, arrangement: placeLeds(board, board.leds) };
  arrangements.set(board.leds, known);
  return known.arrangement;
}

const numberings = new WeakMap<Board, string>();

/** The same for two boards exactly if every channel is the same output on both. */
export function numberingOf(board: Board): string {
  const { chips, rows } = geometryOf(board);
  const key = numberings.get(board) ?? `${chips.map(({ facts }) => facts.outputs)} × ${rows}`;
  numberings.set(board, key);
  return key;
}

export function isInTray({ kind, frames }: Arrangement, place: Place): boolean {
  return kind !== 'chips' && frames.length > 0 && place.y > frames[0].y;
}

const buckets = new WeakMap<Arrangement, Map<number, number[]>>();

/** The indices of the places whose corner is within `reach` of a point, nearest first. */
export function placesNear(
  arrangement: Arrangement,
  x: number,
  y: number,
  reach: number,
): number[] {
  const { places, width } = arrangement;
  const columns = Math.ceil(width);
  let squares = buckets.get(arrangement);
  if (!squares) {
    buckets.set(arrangement, (squares = new Map()));
    for (const [index, place] of places.entries()) {
      const key = Math.floor(place.y) * columns + Math.floor(place.x);
      if (!squares.get(key)?.push(index)) squares.set(key, [index]);
    }
  }
  const distanceTo = (index: number): number =>
    Math.hypot(places[index].x - x, places[index].y - y);
  const found: number[] = [];
  const [left, right] = [Math.max(0, Math.floor(x - reach)), Math.min(columns - 1, x + reach)];
  for (let row = Math.floor(y - reach); row <= y + reach; row++) {
    for (let column = left; column <= right; column++) {
      for (const index of squares.get(row * columns + column) ?? []) {
        if (distanceTo(index) <= reach) found.push(index);
      }
    }
  }
  return found.sort((a, b) => distanceTo(a) - distanceTo(b));
}

/** The places that touch one: on a grid, by its four sides. */
export function placesBeside(arrangement: Arrangement, index: number): number[] {
  const { x, y } = arrangement.places[index];
  const reach = arrangement.kind === 'free' ? FREE_REACH : GRID_REACH;
  return placesNear(arrangement, x, y, reach).filter((other) => other !== index);
}

function neighbourPlaces(arrangement: Arrangement, index: number): Place[] {
  const from = arrangement.places[index];
  const beside = placesBeside(arrangement, index).map((other) => arrangement.places[other]);
  if (beside.length > 0) return beside;
  const placed = arrangement.places.filter((place) => !isInTray(arrangement, place));
  const reach = GRID_REACH * nearestDistance(placed, from);
  return placed.filter(
    (place) => place !== from && Math.hypot(place.x - from.x, place.y - from.y) <= reach,
  );
}

/**
 * The fitted channels of the LEDs next to this one on the board, in its own colour where they have
 * it. For an LED with no place, they are the nearest fitted outputs each way along the chain.
 */
export function neighboursOf(board: Board, channel: number): number[] {
  const geometry = geometryOf(board);
  const { fitted, bits } = geometry;
  const arrangement = placesOf(board);
  const index = arrangement?.placeOf[channel] ?? NOWHERE;
  if (!arrangement || index === NOWHERE || isInTray(arrangement, arrangement.places[index])) {
    const start = channel - (channel % bits);
    const before = fitted.subarray(start, channel).lastIndexOf(1);
    const after = fitted.subarray(channel + 1, start + bits).indexOf(1);
    return [...(before < 0 ? [] : [start + before]), ...(after < 0 ? [] : [channel + 1 + after])];
  }
  const colour = geometry.ledOf(channel)?.colour;
  const channels = neighbourPlaces(arrangement, index).flatMap((place) => {
    const lightable = place.channels.filter((other) => fitted[other] && other !== channel);
    const alike = lightable.filter((other) => geometry.ledOf(other)?.colour === colour);
    return alike.length > 0 ? alike : lightable;
  });
  return [...new Set(channels)].sort((a, b) => a - b);
}
