/** A layout worked out for a chain: which channels light each cell of the drawing. */
import { OUTPUTS } from '../chips/parts.ts';
import { gridCells, type Layout } from '../board/layouts/layout.ts';
import type { Colour } from './schema.ts';

export const NONE = -1;
const PIXELS_IN_CHIP = 5;

export interface Surface {
  width: number;
  height: number;
  /** Channels per pixel. */
  colours: 1 | 3;
  channels: number;
  /** `colours` entries per cell, row by row, red first. NONE for a hole. */
  cellChannels: Int32Array;
  /** By channel: its cell, or NONE where the layout leaves it out. */
  channelCells: Int32Array;
  /** By channel: 0 for red, 1 for green, 2 for blue, or NONE. */
  channelColours: Int8Array;
  /** Cells whose pixel lies past the end of the chain. They count as holes. */
  cellsBeyond: number;
  /** Pixels of the chain that no cell shows. */
  pixelsLeftOut: number;
}

type Pixels = Pick<Layout, 'wiring' | 'order'>;

export function pixelCount(wiring: Layout['wiring'], chips: number): number {
  switch (wiring) {
    case 'single':
      return chips * OUTPUTS;
    case 'rgb-in-chip':
      return chips * PIXELS_IN_CHIP;
    case 'rgb-packed':
      return Math.floor((chips * OUTPUTS) / 3);
    case 'rgb-chip-per-colour':
      return Math.floor(chips / 3) * OUTPUTS;
  }
}

/** A pixel's one channel, or its red, green and blue ones. */
export function pixelChannels({ wiring, order }: Pixels, pixel: number): number[] {
  if (wiring === 'single') return [pixel];
  let first = pixel * 3;
  let stride = 1;
  if (wiring === 'rgb-in-chip') first += Math.floor(pixel / PIXELS_IN_CHIP);
  if (wiring === 'rgb-chip-per-colour') {
    first = Math.floor(pixel / OUTPUTS) * 3 * OUTPUTS + (pixel % OUTPUTS);
    stride = OUTPUTS;
  }
  return ['R', 'G', 'B'].map((letter) => first + order.indexOf(letter) * stride);
}

function arrange(layout: Layout, pixels: number): { width: number; cells: number[] } {
  if (layout.shape === 'grid') return { width: layout.grid.width, cells: gridCells(layout.grid) };
  if (layout.shape === 'map' && layout.map) return layout.map;
  const width = Math.max(1, pixels);
  return { width, cells: Array.from({ length: width }, (_, pixel) => pixel) };
}

export function surfaceOf(layout: Layout, chips: number): Surface {
  const pixels = pixelCount(layout.wiring, chips);
  const { width, cells } = arrange(layout, pixels);
  const colours = layout.wiring === 'single' ? 1 : 3;
  const channels = chips * OUTPUTS;
  const surface: Surface = {
    width,
    height: cells.length / width,
    colours,
    channels,
    cellChannels: new Int32Array(cells.length * colours).fill(NONE),
    channelCells: new Int32Array(channels).fill(NONE),
    channelColours: new Int8Array(channels).fill(NONE),
    cellsBeyond: 0,
    pixelsLeftOut: pixels,
  };
  cells.forEach((pixel, cell) => {
    if (pixel >= pixels) surface.cellsBeyond++;
    if (pixel < 0 || pixel >= pixels) return;
    const own = pixelChannels(layout, pixel);
    if (surface.channelCells[own[0]] === NONE) surface.pixelsLeftOut--;
    own.forEach((channel, colour) => {
      surface.cellChannels[cell * colours + colour] = channel;
      surface.channelCells[channel] = cell;
      if (colours === 3) surface.channelColours[channel] = colour;
    });
  });
  return surface;
}

export function cellCount(surface: Surface): number {
  return surface.width * surface.height;
}

export function isHole(surface: Surface, cell: number): boolean {
  return surface.cellChannels[cell * surface.colours] === NONE;
}

export function channelsOfCell(surface: Surface, cell: number): number[] {
  const { cellChannels, colours } = surface;
  return isHole(surface, cell)
    ? []
    : [...cellChannels.subarray(cell * colours, (cell + 1) * colours)];
}

/** Holes read as dark. */
export function colourAt(levels: Uint16Array, surface: Surface, cell: number): Colour {
  const { cellChannels, colours } = surface;
  const first = cell * colours;
  if (cellChannels[first] === NONE) return [0, 0, 0];
  const red = levels[cellChannels[first]];
  if (colours === 1) return [red, red, red];
  return [red, levels[cellChannels[first + 1]], levels[cellChannels[first + 2]]];
}

export function setColour(
  levels: Uint16Array,
  surface: Surface,
  cell: number,
  colour: Colour,
): void {
  const { cellChannels, colours } = surface;
  const first = cell * colours;
  if (cellChannels[first] === NONE) return;
  if (colours === 1) levels[cellChannels[first]] = Math.max(colour[0], colour[1], colour[2]);
  else for (let index = 0; index < 3; index++) levels[cellChannels[first + index]] = colour[index];
}

/** A new picture from a function of each cell's column and row. */
export function render(surface: Surface, colourOf: (x: number, y: number) => Colour): Uint16Array {
  const levels = new Uint16Array(surface.channels);
  for (let y = 0, cell = 0; y < surface.height; y++) {
    for (let x = 0; x < surface.width; x++, cell++)
      setColour(levels, surface, cell, colourOf(x, y));
  }
  return levels;
}
