import { changeBoard, plainBoard } from '../../src/lib/board/board.ts';
import { newLayout, type Grid, type Layout } from '../../src/lib/board/layouts/layout.ts';
import { ledsOfLayout } from '../../src/lib/board/layouts/leds.ts';
import type { Board } from '../../src/lib/board/types.ts';
import { surfaceOf } from '../../src/lib/studio/surface.ts';

export const SEEDED = { seed: 1612, numRuns: 60 };

export function layoutWith(changes: Partial<Layout> = {}): Layout {
  return { ...newLayout(), ...changes };
}

export function gridLayout(grid: Partial<Grid>, changes: Partial<Layout> = {}): Layout {
  return layoutWith({ shape: 'grid', grid: { ...newLayout().grid, ...grid }, ...changes });
}

/** On so many 16-output chips, or on another board. */
export function boardWith(layout: Layout, base: number | Board): Board {
  const board = typeof base === 'number' ? plainBoard('STP16DPS05', base) : base;
  return changeBoard(board, { leds: ledsOfLayout(layout, board) });
}

export function surfaceWith(layout: Layout, base: number | Board) {
  return surfaceOf(boardWith(layout, base));
}

/** One channel per pixel, in reading order. */
export function gridSurface(width: number, height: number) {
  return surfaceWith(gridLayout({ width, height }), Math.ceil((width * height) / 16));
}

/** Rows of `#` for lit and `.` for dark. */
export function drawing(levels: Uint16Array, width: number, height: number): string[] {
  const marks = Array.from(levels, (level) => (level ? '#' : '.')).join('');
  return Array.from({ length: height }, (_, y) => marks.slice(y * width, (y + 1) * width));
}
