/** Working out an unknown board from what the user sees as channels light in turn. */
import { changeBoard } from '../board/board.ts';
import { geometryOf } from '../board/geometry.ts';
import {
  COLOUR_ORDERS,
  HOLE,
  WIRINGS,
  type Layout,
  type PixelMap,
} from '../board/layouts/layout.ts';
import { pixelsOf } from '../board/layouts/leds.ts';
import type { Board } from '../board/types.ts';
import { SinkbenchError } from '../errors.ts';

export type Seen = 'R' | 'G' | 'B' | 'W' | 'nothing';
export type Pixels = Pick<Layout, 'wiring' | 'order'>;
export type WiringStep = { ask: number } | { found: Pixels };

interface Candidate {
  pixels: Pixels;
  colourOf: (channel: number) => string;
}

function candidatesFor(board: Board): Candidate[] {
  return WIRINGS.filter((wiring) => wiring !== 'single').flatMap((wiring) =>
    (['RGB', 'RGBW'] as const).flatMap((sample) => {
      const dies = new Map(
        pixelsOf({ wiring, order: sample }, board).flatMap((pixel) =>
          pixel.map((channel, die) => [channel, die] as const),
        ),
      );
      return COLOUR_ORDERS.filter((order) => dies.size > 0 && order.length === sample.length).map(
        (order) => ({
          pixels: { wiring, order },
          colourOf: (channel: number) => order[dies.get(channel) ?? -1] ?? 'nothing',
        }),
      );
    }),
  );
}

/**
 * From the colours seen so far, in the order asked: the next channel to light, or the wiring. It
 * asks about the first channel on which the wirings that still fit disagree.
 */
export function nextWiringStep(seen: Seen[], board: Board): WiringStep {
  let candidates = candidatesFor(board);
  let answered = 0;
  for (let channel = 0; channel < geometryOf(board).bits && candidates.length > 1; channel++) {
    const first = candidates[0].colourOf(channel);
    if (candidates.every(({ colourOf }) => colourOf(channel) === first)) continue;
    if (answered === seen.length) return { ask: channel };
    const answer = seen[answered++];
    candidates = candidates.filter(({ colourOf }) => colourOf(channel) === answer);
  }
  if (candidates.length > 0) return { found: candidates[0].pixels };
  throw new SinkbenchError('input', 'Those colours fit none of the usual wirings.', [
    'Go back if an answer was wrong.',
    'Or map the board as single LEDs: that fits any wiring.',
  ]);
}

/**
 * The board with the outputs that its layout leaves out, which a chain would otherwise keep dark.
 * Those marked as not fitted stay dark, and an unswitched LED gains no turn in another row.
 */
export function withEveryOutput(board: Board): Board {
  if (!board.leds) return board;
  const geometry = geometryOf(board);
  const unswitched = new Set(
    board.leds
      .filter((led) => led.unswitched)
      .map((led) => geometry.channelOf(led) % geometry.bits),
  );
  const unlisted = [...geometry.fitted.keys()]
    .filter((channel) => !geometry.ledOf(channel) && !geometry.selectsRows(channel))
    .filter((channel) => !unswitched.has(channel % geometry.bits))
    .map((channel) => geometry.addressOf(channel));
  return unlisted.length > 0 ? changeBoard(board, { leds: [...board.leds, ...unlisted] }) : board;
}

/** `places` holds the cell of each pixel in turn, or HOLE where nothing lit. */
export function mapOfPlaces(width: number, height: number, places: number[]): PixelMap {
  const cells = new Array<number>(width * height).fill(HOLE);
  places.forEach((cell, pixel) => {
    if (cell !== HOLE) cells[cell] = pixel;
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
    if (cell === HOLE) return HOLE;
    const [x, y] = [cell % fromWidth, Math.floor(cell / fromWidth)];
    if (x < width && y < height) return y * width + x;
    throw new SinkbenchError('input', `That would cut off pixel ${pixel + 1}.`);
  });
}

/** The free cells that carry on the line of the last two places, up to an edge. */
export function continueLine(width: number, height: number, places: number[]): number[] {
  const [before, last] = places.slice(-2);
  if (places.length < 2 || before === HOLE || last === HOLE) return [];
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
