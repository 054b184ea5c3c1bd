/** A board as something to draw on: its places, and how a colour becomes the levels of each. */
import { geometryOf, type Geometry } from '../board/geometry.ts';
import { arrange, isInTray, placesOf, type Arrangement, type Place } from '../board/places.ts';
import type { Board, LedColour } from '../board/types.ts';
import { digitsOf, type Digit } from './digits.ts';
import type { Colour } from './schema.ts';

/** What a channel takes of a colour. The first three are indices into it. */
export const ROLE = {
  red: 0,
  green: 1,
  blue: 2,
  /** What red, green and blue have in common. They are left with the rest. */
  white: 3,
  /** What red and green have in common. */
  yellow: 4,
  /** An LED of one colour takes the greatest, so that any brush lights it. */
  lone: 5,
  unfitted: 6,
} as const;

export interface Surface {
  geometry: Geometry;
  channels: number;
  /** With no layout, the outputs in a line, and a line to each scanned row. */
  arrangement: Arrangement;
  /** Whether the board says where its LEDs sit. */
  laidOut: boolean;
  /** The places that text and images reach: all but the tray. */
  placed: Place[];
  /** Of `placed`. */
  width: number;
  height: number;
  /** Whether any place mixes colours. */
  mixes: boolean;
  /** By channel, a ROLE. */
  roles: Uint8Array;
  /** Of a segment display. */
  digits: Digit[];
}

function roleOf(colour: LedColour | undefined): number {
  if (!colour) return ROLE.lone;
  return colour === 'orange' || colour === 'amber' ? ROLE.yellow : ROLE[colour];
}

function inLines({ channels, bits }: Geometry): Arrangement {
  const places = Array.from({ length: channels }, (_, channel) => ({
    x: channel % bits,
    y: Math.floor(channel / bits),
    channels: [channel],
  }));
  return arrange('grid', channels, places);
}

function findSurface(board: Board): Surface {
  const geometry = geometryOf(board);
  const layout = placesOf(board);
  const arrangement = layout ?? inLines(geometry);
  const placed = arrangement.places.filter((place) => !isInTray(arrangement, place));
  const roles = geometry.fitted.map((fitted) => (fitted ? ROLE.lone : ROLE.unfitted));
  let [width, height, mixes] = [1, 1, false];
  for (const { x, y, channels } of placed) {
    [width, height] = [Math.max(width, x + 1), Math.max(height, y + 1)];
    if (channels.length === 1) continue;
    const own = channels.map((channel) => roleOf(geometry.ledOf(channel)?.colour));
    if (own.every((role) => role === own[0])) continue;
    mixes = true;
    channels.forEach((channel, die) => geometry.fitted[channel] && (roles[channel] = own[die]));
  }
  [width, height] = [Math.round(width), Math.round(height)];
  const { channels } = geometry;
  return {
    geometry,
    channels,
    arrangement,
    laidOut: !!layout,
    placed,
    width,
    height,
    mixes,
    roles,
    digits: digitsOf(board),
  };
}

const surfaces = new WeakMap<Board, Surface>();

/** Worked out once for each board. */
export function surfaceOf(board: Board): Surface {
  const surface = surfaces.get(board) ?? findSurface(board);
  surfaces.set(board, surface);
  return surface;
}

export function colourAt(levels: Uint16Array, { roles }: Surface, { channels }: Place): Colour {
  const taken = [0, 0, 0, 0, 0, 0, 0];
  for (const channel of channels) taken[roles[channel]] = levels[channel];
  const [red, green, blue, white, yellow, lone] = taken;
  const mixed = (level: number): number => Math.min(0xffff, Math.max(lone, level + white));
  return [mixed(Math.max(red, yellow)), mixed(Math.max(green, yellow)), mixed(blue)];
}

export function setColour(
  levels: Uint16Array,
  { roles }: Surface,
  { channels }: Place,
  colour: Colour,
): void {
  let white = 0;
  for (const channel of channels) {
    if (roles[channel] === ROLE.white) white = Math.min(colour[0], colour[1], colour[2]);
  }
  for (const channel of channels) {
    const role = roles[channel];
    if (role === ROLE.lone) levels[channel] = Math.max(colour[0], colour[1], colour[2]);
    else if (role === ROLE.white) levels[channel] = white;
    else if (role === ROLE.yellow) levels[channel] = Math.min(colour[0], colour[1]) - white;
    else if (role === ROLE.unfitted) levels[channel] = 0;
    else levels[channel] = colour[role] - white;
  }
}

/** A new picture from a function of each place. The tray stays dark. */
export function render(surface: Surface, colourOf: (place: Place) => Colour): Uint16Array {
  const levels = new Uint16Array(surface.channels);
  for (const place of surface.placed) setColour(levels, surface, place, colourOf(place));
  return levels;
}
