/** From a layout to a board's list of LEDs. */
import { geometryOf } from '../geometry.ts';
import type { Board, Led, LedColour } from '../types.ts';
import { gridCells, placesOfMap, type Layout } from './layout.ts';

const COLOUR_OF_LETTER: Record<string, LedColour> = { R: 'red', G: 'green', B: 'blue', W: 'white' };

/** Whole groups only. */
function groupsOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.floor(items.length / size) }, (_, group) =>
    items.slice(group * size, (group + 1) * size),
  );
}

/**
 * Each pixel's channels, in the order of its colours. Pixels count along the chain and then row by
 * row, and skip the outputs that select rows.
 */
export function pixelsOf(
  { wiring, order }: Pick<Layout, 'wiring' | 'order'>,
  board: Board,
): number[][] {
  const geometry = geometryOf(board);
  const { chips, bits, rows } = geometry;
  const byChip = chips
    .map(({ first, facts }) => Array.from({ length: facts.outputs }, (_, output) => first + output))
    .map((positions) => positions.filter((position) => !geometry.selectsRows(position)))
    .filter((positions) => positions.length > 0);
  const size = wiring === 'single' ? 1 : order.length;
  const acrossChips = (group: number[][]): number[][] =>
    group[0]
      .map((_, output) => group.map((positions) => positions[output]))
      .filter((pixel) => pixel.every((position) => position !== undefined));
  const inRow =
    wiring === 'rgb-in-chip'
      ? byChip.flatMap((positions) => groupsOf(positions, size))
      : wiring === 'rgb-chip-per-colour'
        ? groupsOf(byChip, size).flatMap(acrossChips)
        : groupsOf(byChip.flat(), size);
  return Array.from({ length: rows }, (_, row) =>
    inRow.map((pixel) => pixel.map((position) => row * bits + position)),
  ).flat();
}

/**
 * The board's `leds` under this layout. Places past the last pixel are left out. Null for a chain
 * of single LEDs, which says nothing of where they sit.
 */
export function ledsOfLayout(layout: Layout, board: Board): Led[] | null {
  const { shape, wiring, order, grid, map } = layout;
  const pixels = pixelsOf(layout, board);
  const arranged =
    shape === 'grid' ? { width: grid.width, cells: gridCells(grid) } : shape === 'map' && map;
  if (!arranged && wiring === 'single') return null;
  const geometry = geometryOf(board);
  const places = placesOfMap(arranged || { width: pixels.length, cells: [...pixels.keys()] });
  return places.flatMap(({ pixel, x, y }) =>
    (pixels[pixel] ?? []).map((channel, index) => ({
      ...geometry.addressOf(channel),
      x,
      y,
      ...(wiring !== 'single' && { colour: COLOUR_OF_LETTER[order[index]] }),
    })),
  );
}
