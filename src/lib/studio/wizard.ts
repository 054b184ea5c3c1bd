/** Working out an unknown board from what the user sees as channels light in turn. */
import { OUTPUTS } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';
import { COLOUR_ORDERS, type Layout, type PixelMap } from '../board/layouts/layout.ts';
import { NONE } from './surface.ts';

export type Seen = 'R' | 'G' | 'B' | 'nothing';
export type WiringStep = { ask: number } | { found: Pick<Layout, 'wiring' | 'order'> };

/** From the colours seen so far, in the order asked: the next channel to light, or the wiring. */
export function nextWiringStep(seen: Seen[], chips: number): WiringStep {
  const chipPerColour = seen.length >= 2 && seen[0] === seen[1];
  const channels = chipPerColour ? [0, 1, OUTPUTS, 2 * OUTPUTS] : [0, 1, 2, OUTPUTS - 1];
  const colours = (chipPerColour ? [seen[0], ...seen.slice(2)] : seen.slice(0, 3)).join('');
  const order = COLOUR_ORDERS.find((candidate) => candidate.startsWith(colours));
  // OUT15 is spare when five pixels share a chip, and starts the sixth when pixels run on.
  const last = chipPerColour ? undefined : seen[3];
  if (!order || (chipPerColour && chips < 3) || (last && last !== 'nothing' && last !== seen[0])) {
    throw new SinkbenchError('input', 'Those colours fit none of the three-channel wirings.', [
      'Go back if an answer was wrong.',
      'Or map the board with one channel per pixel: that fits any wiring.',
    ]);
  }
  if (seen.length < channels.length) return { ask: channels[seen.length] };
  if (chipPerColour) return { found: { wiring: 'rgb-chip-per-colour', order } };
  return { found: { wiring: last === 'nothing' ? 'rgb-in-chip' : 'rgb-packed', order } };
}

/** `places` holds the cell of each pixel in turn, or NONE where nothing lit. */
export function mapOfPlaces(width: number, height: number, places: number[]): PixelMap {
  const cells = new Array<number>(width * height).fill(NONE);
  places.forEach((cell, pixel) => {
    if (cell !== NONE) cells[cell] = pixel;
  });
  return { name: 'Mapped board', width, height, cells };
}

/** The same places on a board of another size. Throws if one would fall off it. */
export function resizePlaces(
  places: number[],
  fromWidth: number,
  width: number,
  height: number,
): number[] {
  return places.map((cell, pixel) => {
    if (cell === NONE) return NONE;
    const [x, y] = [cell % fromWidth, Math.floor(cell / fromWidth)];
    if (x < width && y < height) return y * width + x;
    throw new SinkbenchError('input', `That would cut off pixel ${pixel + 1}.`);
  });
}

/** The free cells that carry on the line of the last two places, up to an edge. */
export function continueLine(width: number, height: number, places: number[]): number[] {
  const [before, last] = places.slice(-2);
  if (places.length < 2 || before === NONE || last === NONE) return [];
  const dx = (last % width) - (before % width);
  const dy = Math.floor(last / width) - Math.floor(before / width);
  const taken = new Set(places);
  const line: number[] = [];
  let [x, y] = [(last % width) + dx, Math.floor(last / width) + dy];
  while (x >= 0 && x < width && y >= 0 && y < height && !taken.has(y * width + x)) {
    line.push(y * width + x);
    [x, y] = [x + dx, y + dy];
  }
  return line;
}
