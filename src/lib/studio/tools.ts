/** The painting tools. Each changes the levels of a sheet in place, inside its selection. */
import type { Colour } from './schema.ts';
import { cellCount, colourAt, isHole, setColour, type Surface } from './surface.ts';

export const DARK: Colour = [0, 0, 0];

/** A rectangle of cells, edges included. */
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

export function pointOf(surface: Surface, cell: number): [x: number, y: number] {
  return [cell % surface.width, Math.floor(cell / surface.width)];
}

export function areaBetween(surface: Surface, from: number, to: number): Area {
  const [[x0, y0], [x1, y1]] = [pointOf(surface, from), pointOf(surface, to)];
  return {
    left: Math.min(x0, x1),
    top: Math.min(y0, y1),
    right: Math.max(x0, x1),
    bottom: Math.max(y0, y1),
  };
}

export function cellsIn(surface: Surface, area: Area): number[] {
  const cells: number[] = [];
  for (let y = area.top; y <= area.bottom; y++) {
    for (let x = area.left; x <= area.right; x++) cells.push(y * surface.width + x);
  }
  return cells;
}

function boundsOf({ surface, selection }: Sheet): Area {
  return selection ?? areaBetween(surface, 0, cellCount(surface) - 1);
}

function contains(area: Area, x: number, y: number): boolean {
  return x >= area.left && x <= area.right && y >= area.top && y <= area.bottom;
}

/** A round brush `size` cells across, drawn along a line so that a quick stroke leaves no gaps. */
export function brush(sheet: Sheet, from: number, to: number, size: number, colour: Colour): void {
  const { levels, surface } = sheet;
  const bounds = boundsOf(sheet);
  const [[x0, y0], [x1, y1]] = [pointOf(surface, from), pointOf(surface, to)];
  const steps = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0), 1);
  const middle = (size - 1) / 2;
  for (let step = 0; step <= steps; step++) {
    const left = Math.round(x0 + ((x1 - x0) * step) / steps) - Math.floor(middle);
    const top = Math.round(y0 + ((y1 - y0) * step) / steps) - Math.floor(middle);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        const [x, y] = [left + column, top + row];
        if (Math.hypot(column - middle, row - middle) <= size / 2 && contains(bounds, x, y)) {
          setColour(levels, surface, y * surface.width + x, colour);
        }
      }
    }
  }
}

/** Fills the cells of one colour that join `start` by their sides. Holes are walls. */
export function floodFill(sheet: Sheet, start: number, colour: Colour): void {
  const { levels, surface } = sheet;
  const bounds = boundsOf(sheet);
  // A map may show one pixel in two cells, so colours are compared as they were before the fill.
  const before = levels.slice();
  const [red, green, blue] = colourAt(before, surface, start);
  const seen = new Uint8Array(cellCount(surface));
  const pending: number[] = [];
  const visit = (x: number, y: number): void => {
    const cell = y * surface.width + x;
    if (!contains(bounds, x, y) || seen[cell] || isHole(surface, cell)) return;
    seen[cell] = 1;
    const found = colourAt(before, surface, cell);
    if (found[0] === red && found[1] === green && found[2] === blue) pending.push(cell);
  };
  visit(...pointOf(surface, start));
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    setColour(levels, surface, cell, colour);
    const [x, y] = pointOf(surface, cell);
    visit(x - 1, y);
    visit(x + 1, y);
    visit(x, y - 1);
    visit(x, y + 1);
  }
}

export function fillAll(sheet: Sheet, colour: Colour): void {
  const { levels, surface } = sheet;
  for (const cell of cellsIn(surface, boundsOf(sheet))) setColour(levels, surface, cell, colour);
}

/** Blends along the line from one cell to another. Cells before and past the line are left alone. */
export function gradient(sheet: Sheet, from: number, to: number, start: Colour, end: Colour): void {
  if (from === to) return;
  const { levels, surface } = sheet;
  const { left, top, right, bottom } = boundsOf(sheet);
  const [[x0, y0], [x1, y1]] = [pointOf(surface, from), pointOf(surface, to)];
  const [dx, dy] = [x1 - x0, y1 - y0];
  const colour: Colour = [0, 0, 0];
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const share = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy);
      if (share < 0 || share > 1) continue;
      for (let index = 0; index < 3; index++) {
        colour[index] = Math.round(start[index] + (end[index] - start[index]) * share);
      }
      setColour(levels, surface, y * surface.width + x, colour);
    }
  }
}
