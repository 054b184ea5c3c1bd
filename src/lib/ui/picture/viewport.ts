/** The part of an arrangement that is in view, and where it falls on the screen, in CSS pixels. */
import type { Arrangement } from '$lib/board/places.ts';
import type { Point } from './types.ts';

export const LARGEST_PITCH_PX = 52;

export interface Viewport {
  arrangement: Arrangement;
  widthPx: number;
  heightPx: number;
  pitchPx: number;
  /** Where the arrangement's corner is, from the corner of the view. */
  leftPx: number;
  topPx: number;
  /** Device pixels to one CSS pixel. */
  density: number;
}

/** Whole device pixels where there are enough, or the gaps between LEDs would beat. */
export function pitchToFit(
  { width, height }: Arrangement,
  widthPx: number,
  heightPx: number,
  density: number,
): number {
  const exact = Math.min(LARGEST_PITCH_PX, widthPx / width, heightPx / height) * density;
  return Math.max(1e-6, exact >= 2 ? Math.floor(exact) : exact) / density;
}

export function pointAt({ leftPx, topPx, pitchPx }: Viewport, xPx: number, yPx: number): Point {
  return { x: (xPx - leftPx) / pitchPx - 0.5, y: (yPx - topPx) / pitchPx - 0.5 };
}

/** The indices of the places that show, or whose glow does. */
export function placesInView(viewport: Viewport): number[] {
  const from = pointAt(viewport, 0, 0);
  const to = pointAt(viewport, viewport.widthPx, viewport.heightPx);
  const found: number[] = [];
  viewport.arrangement.places.forEach(({ x, y }, index) => {
    if (x > from.x - 1 && x < to.x + 1 && y > from.y - 1 && y < to.y + 1) found.push(index);
  });
  return found;
}
