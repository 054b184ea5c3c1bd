/** The tool in hand, the cursor and the selection, and what strokes do to the picture. */
import { NOWHERE, type Place } from '$lib/board/places.ts';
import { FULL_LEVEL } from '$lib/chips/parts.ts';
import type { Colour } from '$lib/studio/schema.ts';
import { colourAt, ROLE, type Surface } from '$lib/studio/surface.ts';
import {
  areaBetween,
  brush,
  DARK,
  fillAll,
  floodFill,
  gradient,
  placesIn,
  type Area,
  type Point,
  type Sheet,
} from '$lib/studio/tools.ts';
import { plural } from '$lib/units.ts';
import { namePixel } from '../picture/names.ts';
import type { Stroke, View } from '../picture/types.ts';
import { output } from './output.svelte.ts';
import { studio } from './studio.svelte.ts';

export type Tool = 'brush' | 'eraser' | 'fill' | 'gradient' | 'picker' | 'select';

interface Drag {
  surface: Surface;
  before: Uint16Array;
  first: Point;
  last: Point;
}

/** Places have a meaning only on one surface, so a new layout or length starts again from `value`. */
function onThisSurface<T>(value: T): T {
  void studio.surface.arrangement;
  return value;
}

function isSame(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

class Editor {
  colour: Colour = $state.raw([FULL_LEVEL, FULL_LEVEL, FULL_LEVEL]);
  /** Where a gradient ends. */
  endColour: Colour = $state.raw(DARK);
  size: number = $state(1);
  view: View = $state('board');
  /** A channel. */
  cursor: number = $derived(studio.surface.arrangement.places[0].channels[0]);
  selection: Area | null = $derived(onThisSurface(null));
  /** A gradient's first end, after a click that was not dragged. */
  gradientStart: Point | null = $derived(onThisSurface(null));

  #tool: Tool = $state('brush');
  #selectionStart: Point = $derived(onThisSurface({ x: 0, y: 0 }));
  #drag: Drag | null = null;

  /** There the brush paints single outputs, since neighbours on the screen are none on the board. */
  readonly byChips: boolean = $derived(this.view === 'chips' || !studio.surface.laidOut);

  /** What exact entry, Delete and trim act on: the selection, or else the LED at the cursor. */
  readonly targetChannels: number[] = $derived.by(() => {
    const { surface } = studio;
    const channels = this.selection
      ? placesIn(surface, this.selection).flatMap((place) => place.channels)
      : (this.#placeOf(this.cursor)?.channels ?? []);
    return channels.filter((channel) => surface.geometry.fitted[channel]);
  });
  /** A field for each of these ROLEs sets the target's levels. */
  readonly targetRoles: number[] = $derived.by(() => {
    const { roles } = studio.surface;
    const present = [...new Set(this.targetChannels.map((channel) => roles[channel]))];
    return present.length > 0 ? present.sort() : [ROLE.lone];
  });
  readonly targetInWords: string = $derived(
    this.selection
      ? `${plural(placesIn(studio.surface, this.selection).length, 'LED')} selected`
      : this.targetChannels.length > 0
        ? namePixel(studio.surface.geometry.board, this.targetChannels)
        : 'No LED',
  );

  get tool(): Tool {
    return this.#tool;
  }

  set tool(tool: Tool) {
    this.cancelStroke();
    this.#tool = tool;
  }

  stroke(stroke: Stroke): void {
    const { phase, channel, event } = stroke;
    const { surface } = studio;
    const point = stroke.point ?? this.#placeOf(channel);
    if (phase === 'start' && (point || this.#paintsOutputs)) {
      const extending = this.#tool === 'select' && event.shiftKey;
      const last = point ?? { x: 0, y: 0 };
      const first = this.gradientStart ?? (extending ? this.#selectionStart : last);
      this.#drag = { surface, before: studio.picture, first, last };
    }
    const drag = this.#drag;
    if (!drag) return;
    if (drag.surface !== surface) return this.cancelStroke();
    if (phase === 'end') return this.#finish(drag);
    if (this.#paintsOutputs) return this.#paintOutputs(stroke.entered);
    if (!point) return;
    this.#apply(drag, point, channel);
    drag.last = point;
  }

  cancelStroke(): void {
    this.#drag = this.gradientStart = studio.draft = null;
  }

  selectAll(): void {
    const { width, height } = studio.surface.arrangement;
    this.selection = { left: 0, top: 0, right: width - 1, bottom: height - 1 };
  }

  /** The one value that the target's channels of a role have, or null if they differ. */
  sharedValue(values: Uint16Array, role: number): number | null {
    const own = this.#channelsOf(role);
    return own.every((channel) => values[channel] === values[own[0]])
      ? (values[own[0]] ?? null)
      : null;
  }

  /** A copy of some values, with the target's channels of a role, or all of them, set to one. */
  withValue(values: Uint16Array, role: number | null, value: number): Uint16Array {
    const changed = values.slice();
    for (const channel of this.#channelsOf(role)) changed[channel] = value;
    return changed;
  }

  /** Darkens the selection, or with none every channel, in the layout or not. */
  clear(): void {
    const { selection } = this;
    const levels = selection ? studio.picture.slice() : new Uint16Array(studio.surface.channels);
    if (selection) fillAll({ levels, surface: studio.surface, selection }, DARK);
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

  get #paintsOutputs(): boolean {
    return this.byChips && (this.#tool === 'brush' || this.#tool === 'eraser');
  }

  #placeOf(channel: number): Place | undefined {
    const { places, placeOf } = studio.surface.arrangement;
    return places[placeOf[channel]];
  }

  #channelsOf(role: number | null): number[] {
    const { roles } = studio.surface;
    return this.targetChannels.filter((channel) => role === null || roles[channel] === role);
  }

  #paint(levels: Uint16Array, tool: (sheet: Sheet) => void): void {
    const sheet = { levels: levels.slice(), surface: studio.surface, selection: this.selection };
    tool(sheet);
    const begins = studio.draft === null;
    studio.draft = sheet.levels;
    // Only at the press: a blackout in the middle of a stroke must hold.
    if (begins) output.showPicture();
  }

  #paintOutputs(channels: number[]): void {
    const level = this.#tool === 'brush' ? Math.max(...this.colour) : 0;
    this.#paint(studio.picture, ({ levels, surface, selection }) => {
      for (const channel of channels) {
        const allowed = !selection || this.targetChannels.includes(channel);
        if (allowed) levels[channel] = surface.geometry.fitted[channel] && level;
      }
    });
  }

  #apply({ surface, before, first, last }: Drag, point: Point, channel: number): void {
    const { colour, endColour, size } = this;
    switch (this.#tool) {
      case 'brush':
        return this.#paint(studio.picture, (sheet) => brush(sheet, last, point, size, colour));
      case 'eraser':
        return this.#paint(studio.picture, (sheet) => brush(sheet, last, point, size, DARK));
      case 'fill': {
        if (studio.draft || channel === NOWHERE) return;
        const start = surface.arrangement.places.findIndex((place) => isSame(place, point));
        return this.#paint(before, (sheet) => floodFill(sheet, start, colour));
      }
      case 'gradient':
        return this.#paint(before, (sheet) => gradient(sheet, first, point, colour, endColour));
      case 'picker': {
        const place = this.#placeOf(channel);
        if (place) this.colour = colourAt(output.frame.levels, surface, place);
        return;
      }
      case 'select':
        this.#selectionStart = first;
        this.selection = isSame(first, point) ? null : areaBetween(first, point);
    }
  }

  #finish({ first, last }: Drag): void {
    if (studio.draft) studio.setPicture(studio.draft);
    this.#drag = null;
    const waits = this.#tool === 'gradient' && isSame(first, last) && this.gradientStart === null;
    this.gradientStart = waits ? first : null;
    if (this.#tool === 'picker') this.#tool = 'brush';
  }
}

export const editor = new Editor();
