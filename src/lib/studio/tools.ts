/** The painting tools. Each changes the levels of a sheet in place, inside its selection. */
import { placesBeside, type Place } from '../board/places.ts';
import type { Colour } from './schema.ts';
import { colourAt, ROLE, setColour, type Surface } from './surface.ts';

export const DARK: Colour = [0, 0, 0];

export type Point = Pick<Place, 'x' | 'y'>;

/** A rectangle of places, edges included. */
export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Sheet {
  levels: Uint16Array;
  surface: Surface;
  selection: Area | null;
}

export function areaBetween(from: Point, to: Point): Area {
  return {
    left: Math.min(from.x, to.x),
    top: Math.min(from.y, to.y),
    right: Math.max(from.x, to.x),
    bottom: Math.max(from.y, to.y),
  };
}

/** By its middle, since a free place can lie across an edge. */
function contains(area: Area | null, { x, y }: Point): boolean {
  if (!area) return true;
  return x > area.left - 0.5 && x < area.right + 0.5 && y > area.top - 0.5 && y < area.bottom + 0.5;
}

/** With no area, every place. */
export function placesIn({ arrangement }: Surface, area: Area | null): Place[] {
  return area ? arrangement.places.filter((place) => contains(area, place)) : arrangement.places;
}

/** How far along the line from one point to another a place is: 0 at the first and 1 at the second. */
function shareAlong(from: Point, to: Point, { x, y }: Point): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  return ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1);
}

/** A round brush `size` pitches across, drawn along a line so that a quick stroke leaves no gaps. */
export function brush(sheet: Sheet, from: Point, to: Point, size: number, colour: Colour): void {
  const { levels, surface, selection } = sheet;
  // On a grid, a brush of even size has its middle between four LEDs.
  const shift = surface.arrangement.kind === 'grid' && size % 2 === 0 ? 0.5 : 0;
  const [start, end] = [from, to].map(({ x, y }) => ({ x: x + shift, y: y + shift }));
  for (const place of placesIn(surface, selection)) {
    const share = Math.max(0, Math.min(1, shareAlong(start, end, place)));
    const dx = start.x + (end.x - start.x) * share - place.x;
    const dy = start.y + (end.y - start.y) * share - place.y;
    if (dx * dx + dy * dy <= (size * size) / 4) setColour(levels, surface, place, colour);
  }
}

/** Fills the places of one colour that join the one with index `start`. Holes are walls. */
export function floodFill(sheet: Sheet, start: number, colour: Colour): void {
  const { levels, surface, selection } = sheet;
  const { arrangement, roles } = surface;
  // One output may light several places, so colours are compared as they were before the fill.
  const before = levels.slice();
  const wanted = colourAt(before, surface, arrangement.places[start]);
  const seen = new Uint8Array(arrangement.places.length);
  const pending = [start];
  for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
    const place = arrangement.places[index];
    if (seen[index] || !contains(selection, place)) continue;
    seen[index] = 1;
    if (colourAt(before, surface, place).some((level, part) => level !== wanted[part])) continue;
    // In a line of outputs, one with no LED is no hole in the board.
    const empty = place.channels.every((channel) => roles[channel] === ROLE.unfitted);
    if (empty && surface.laidOut) continue;
    setColour(levels, surface, place, colour);
    pending.push(...placesBeside(arrangement, index));
  }
}

export function fillAll({ levels, surface, selection }: Sheet, colour: Colour): void {
  for (const place of placesIn(surface, selection)) setColour(levels, surface, place, colour);
}

/** Blends along the line from one point to another. Places before and past it are left alone. */
export function gradient(sheet: Sheet, from: Point, to: Point, start: Colour, end: Colour): void {
  if (from.x === to.x && from.y === to.y) return;
  const { levels, surface, selection } = sheet;
  const colour: Colour = [0, 0, 0];
  for (const place of placesIn(surface, selection)) {
    const share = shareAlong(from, to, place);
    if (share < 0 || share > 1) continue;
    for (let index = 0; index < 3; index++) {
      colour[index] = Math.round(start[index] + (end[index] - start[index]) * share);
    }
    setColour(levels, surface, place, colour);
  }
}
