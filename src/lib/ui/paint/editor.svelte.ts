/** The tool in hand, the cursor and the selection, and what strokes do to the picture. */
import { FULL_LEVEL } from '$lib/chips/parts.ts';
import type { Colour } from '$lib/studio/schema.ts';
import { cellCount, colourAt, isHole, NONE, type Surface } from '$lib/studio/surface.ts';
import {
  areaBetween,
  brush,
  cellsIn,
  DARK,
  fillAll,
  floodFill,
  gradient,
  type Area,
  type Sheet,
} from '$lib/studio/tools.ts';
import { plural } from '$lib/units.ts';
import type { Stroke } from '../chain/types.ts';
import { output } from './output.svelte.ts';
import { studio } from './studio.svelte.ts';
import { cellInWords } from './words.ts';

export type Tool = 'brush' | 'eraser' | 'fill' | 'gradient' | 'picker' | 'select';

export interface CellStroke extends Omit<Stroke, 'channel'> {
  cell: number;
}

/** Cells have a meaning only on one surface, so a new layout or length starts again from `value`. */
function onThisSurface<T>(value: T): T {
  void studio.surface;
  return value;
}

class Editor {
  colour: Colour = $state.raw([FULL_LEVEL, FULL_LEVEL, FULL_LEVEL]);
  /** Where a gradient ends. */
  endColour: Colour = $state.raw(DARK);
  size: number = $state(1);
  cursor: number = $derived(onThisSurface(0));
  selection: Area | null = $derived(onThisSurface(null));
  /** A gradient's first cell, after a click that was not dragged. */
  gradientStart: number | null = $derived(onThisSurface(null));

  #tool: Tool = $state('brush');
  #selectionStart: number = $derived(onThisSurface(0));
  #stroke: { surface: Surface; before: Uint16Array; first: number; last: number } | null = null;

  /** What exact entry and trim act on: the selection, or else the cell at the cursor. */
  readonly target: Area = $derived(
    this.selection ?? areaBetween(studio.surface, this.cursor, this.cursor),
  );
  readonly targetCells: number[] = $derived.by(() => {
    const { surface } = studio;
    return cellsIn(surface, this.target).filter((cell) => !isHole(surface, cell));
  });
  readonly targetInWords: string = $derived(
    this.selection
      ? `${plural(this.targetCells.length, 'LED')} selected`
      : cellInWords(studio.surface, this.cursor),
  );

  get tool(): Tool {
    return this.#tool;
  }

  set tool(tool: Tool) {
    this.cancelStroke();
    this.#tool = tool;
  }

  stroke({ phase, cell, event }: CellStroke): void {
    const { surface } = studio;
    if (phase === 'start') {
      if (cell === NONE) return;
      const extending = this.#tool === 'select' && event.shiftKey;
      const first = this.gradientStart ?? (extending ? this.#selectionStart : cell);
      this.#stroke = { surface, before: studio.picture, first, last: cell };
    }
    const stroke = this.#stroke;
    if (!stroke) return;
    if (stroke.surface !== surface) return this.cancelStroke();
    if (phase === 'end') return this.#finish(stroke.first, stroke.last);
    if (cell === NONE) return;
    this.#apply(stroke.before, stroke.first, stroke.last, cell);
    this.cursor = stroke.last = cell;
  }

  cancelStroke(): void {
    this.#stroke = this.gradientStart = studio.draft = null;
  }

  selectAll(): void {
    this.selection = areaBetween(studio.surface, 0, cellCount(studio.surface) - 1);
  }

  /** The one value that the target's channels of a colour have, or null if they differ. */
  sharedValue(values: Uint16Array, colour: number): number | null {
    const [first, ...rest] = this.#targetChannels(colour).map((channel) => values[channel]);
    return rest.every((value) => value === first) ? (first ?? null) : null;
  }

  /** A copy of some values, with the target's channels of a colour set to one. */
  withValue(values: Uint16Array, colour: number, value: number): Uint16Array {
    const changed = values.slice();
    for (const channel of this.#targetChannels(colour)) changed[channel] = value;
    return changed;
  }

  /** Darkens an area, or with none every channel, in the layout or not. */
  clear(area: Area | null): void {
    const levels = area ? studio.picture.slice() : new Uint16Array(studio.surface.channels);
    if (area) fillAll({ levels, surface: studio.surface, selection: area }, DARK);
    this.replacePicture(levels);
  }

  replacePicture(levels: Uint16Array): void {
    studio.setPicture(levels);
    output.showPicture();
  }

  /** An undone stroke would be hidden behind whatever plays, so that stops. */
  travel(direction: 'undo' | 'redo'): void {
    this.cancelStroke();
    const before = studio.storedPicture;
    studio[direction]();
    if (studio.storedPicture !== before) output.stop();
  }

  #targetChannels(colour: number): number[] {
    const { cellChannels, colours } = studio.surface;
    return this.targetCells.map((cell) => cellChannels[cell * colours + colour]);
  }

  #apply(before: Uint16Array, first: number, last: number, cell: number): void {
    const { surface } = studio;
    const paint = (levels: Uint16Array, tool: (sheet: Sheet) => void): void => {
      const sheet = { levels: levels.slice(), surface, selection: this.selection };
      tool(sheet);
      const begins = studio.draft === null;
      studio.draft = sheet.levels;
      // Only at the press: a blackout in the middle of a stroke must hold.
      if (begins) output.showPicture();
    };
    // Neighbours in the chain's view need not be neighbours in the chain, so it paints LED by LED.
    const [from, size] = studio.layout.shape === 'chain' ? [cell, 1] : [last, this.size];
    switch (this.#tool) {
      case 'brush':
        return paint(studio.picture, (sheet) => brush(sheet, from, cell, size, this.colour));
      case 'eraser':
        return paint(studio.picture, (sheet) => brush(sheet, from, cell, size, DARK));
      case 'fill':
        return paint(before, (sheet) => floodFill(sheet, first, this.colour));
      case 'gradient':
        return paint(before, (sheet) => gradient(sheet, first, cell, this.colour, this.endColour));
      case 'picker':
        if (!isHole(surface, cell)) this.colour = colourAt(output.frame.levels, surface, cell);
        return;
      case 'select':
        this.#selectionStart = first;
        this.selection = first === cell ? null : areaBetween(surface, first, cell);
    }
  }

  #finish(first: number, last: number): void {
    if (studio.draft) studio.setPicture(studio.draft);
    this.#stroke = null;
    const waits = this.#tool === 'gradient' && first === last && this.gradientStart === null;
    this.gradientStart = waits ? first : null;
    if (this.#tool === 'picker') this.#tool = 'brush';
  }
}

export const editor = new Editor();
