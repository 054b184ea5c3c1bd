/** A board's layout as other tools' files, which know only pixels on a grid. */
import { geometryOf } from '../geometry.ts';
import { MAX_CHANNELS, type Board } from '../types.ts';
import { MAX_CELLS, WIRINGS, type PixelMap, type Place } from './layout.ts';
import { pixelsOf } from './leds.ts';
import { mapOfPlaces, refuse } from './pixel-map.ts';
import { writeLedmap } from './wled.ts';
import { writeXmodel } from './xlights.ts';

/** Each try at a grid for free places is this much finer than the last. */
const REFINEMENT = 1.1;

interface Spot extends Place {
  /** Rising. */
  channels: number[];
}

function spotsOf(board: Board): Spot[] {
  const geometry = geometryOf(board);
  const spots = new Map<string, Spot>();
  for (const led of board.leds ?? []) {
    const { x, y } = led;
    if (x === undefined || y === undefined) continue;
    const spot = spots.get(`${x} ${y}`) ?? { x, y, channels: [] };
    spot.channels.push(geometry.channelOf(led));
    spots.set(`${x} ${y}`, spot);
  }
  if (spots.size === 0)
    refuse('The board has no layout to export.', 'Give it a grid or a map first.');
  for (const { channels } of spots.values()) channels.sort((a, b) => a - b);
  return [...spots.values()];
}

/** By a regular wiring where one fits, so that a pixel with no place keeps its number. Otherwise in order. */
function numberPixels(spots: readonly Spot[], board: Board): number[] {
  const order = spots[0].channels.length > 3 ? 'RGBW' : 'RGB';
  for (const wiring of WIRINGS) {
    const numbers = new Map(
      pixelsOf({ wiring, order }, board).map((pixel, at) => [`${pixel}`, at]),
    );
    const found = spots.map(({ channels }) => numbers.get(`${channels}`));
    if (found.every((pixel) => pixel !== undefined)) return found;
  }
  const firsts = [...new Set(spots.map(({ channels }) => channels[0]))].sort((a, b) => a - b);
  const ranks = new Map(firsts.map((channel, rank) => [channel, rank]));
  return spots.map(({ channels }) => ranks.get(channels[0])!);
}

/** Free places go onto the coarsest grid that keeps them apart. */
function gridOfBoard(board: Board): { map: PixelMap; colours: number } {
  const spots = spotsOf(board);
  const pixels = numberPixels(spots, board);
  const extent = (axis: 'x' | 'y', pick: (a: number, b: number) => number): number =>
    spots.reduce((most, spot) => pick(most, spot[axis]), spots[0][axis]);
  const [right, bottom] = [extent('x', Math.max), extent('y', Math.max)];
  const isWhole = spots.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y));
  const fits = (width: number, height: number): boolean =>
    width * height <= MAX_CELLS && Math.max(width, height) <= MAX_CHANNELS;
  const asIs = isWhole && fits(right + 1, bottom + 1);
  const [left, top] = asIs ? [0, 0] : [extent('x', Math.min), extent('y', Math.min)];
  const span = Math.max(right - left, bottom - top) || 1;
  for (let scale = asIs ? 1 : (2 * Math.sqrt(spots.length)) / span; ; scale *= REFINEMENT) {
    const cell = (value: number): number => Math.round(value * scale);
    const [width, height] = [cell(right - left) + 1, cell(bottom - top) + 1];
    if (!fits(width, height))
      refuse('Some LEDs are too close together for a grid. Move them apart.');
    const places = spots.map(({ x, y }, at) => ({
      pixel: pixels[at],
      x: cell(x - left),
      y: cell(y - top),
    }));
    const map = mapOfPlaces(board.name, width, height, places);
    if (!map.points) return { map, colours: spots[0].channels.length };
  }
}

export function exportLedmap(board: Board): string {
  return writeLedmap(gridOfBoard(board).map);
}

export function exportXmodel(board: Board): string {
  const { map, colours } = gridOfBoard(board);
  return writeXmodel(
    map,
    colours === 1 ? 'Node Single Color' : colours > 3 ? 'RGBW Nodes' : 'RGB Nodes',
  );
}
