import { type Grid, type Layout } from '../../src/lib/board/layouts/layout.ts';
import { newStudio } from '../../src/lib/studio/schema.ts';
import { surfaceOf } from '../../src/lib/studio/surface.ts';

export const SEEDED = { seed: 1612, numRuns: 60 };

export function layoutWith(changes: Partial<Layout> = {}): Layout {
  return { ...newStudio().layout, ...changes };
}

export function gridLayout(grid: Partial<Grid>, changes: Partial<Layout> = {}): Layout {
  return layoutWith({ shape: 'grid', grid: { ...newStudio().layout.grid, ...grid }, ...changes });
}

/** One channel per pixel, in reading order. */
export function gridSurface(width: number, height: number) {
  return surfaceOf(gridLayout({ width, height }), Math.ceil((width * height) / 16));
}

/** Rows of `#` for lit and `.` for dark. */
export function drawing(levels: Uint16Array, width: number, height: number): string[] {
  const marks = Array.from(levels, (level) => (level ? '#' : '.')).join('');
  return Array.from({ length: height }, (_, y) => marks.slice(y * width, (y + 1) * width));
}
