/** Turns the pointer and the keyboard on a SurfaceView into strokes over cells. */
import type { Surface } from '$lib/studio/surface.ts';
import { pointOf } from '$lib/studio/tools.ts';
import type { CellStroke } from './editor.svelte.ts';

const PAGE_ROWS = 8;

interface View {
  surface: () => Surface;
  cursor: () => number;
  moveCursor: (cell: number) => void;
  onstroke: (stroke: CellStroke) => void;
  onkey: (event: KeyboardEvent) => void;
}

/** A place beyond an edge gives the nearest cell. */
function cellAt({ width, height }: Surface, x: number, y: number): number {
  const clamp = (value: number, size: number): number =>
    Math.max(0, Math.min(size - 1, Math.floor(value)));
  return clamp(y, height) * width + clamp(x, width);
}

function cellForKey(
  { key, ctrlKey }: KeyboardEvent,
  surface: Surface,
  cell: number,
): number | null {
  const [x, y] = pointOf(surface, cell);
  const places: Record<string, [number, number] | undefined> = {
    ArrowLeft: [x - 1, y],
    ArrowRight: [x + 1, y],
    ArrowUp: [x, y - 1],
    ArrowDown: [x, y + 1],
    PageUp: [x, y - PAGE_ROWS],
    PageDown: [x, y + PAGE_ROWS],
    Home: [0, ctrlKey ? 0 : y],
    End: [surface.width, ctrlKey ? surface.height : y],
  };
  const place = places[key];
  return place ? cellAt(surface, ...place) : null;
}

export class SurfaceInput {
  hovered: number | null = $state(null);
  /** The view follows a cursor that keys move, but must not slide under a pointer. */
  byKeyboard = false;

  readonly #view: View;
  #press: CellStroke['event'] | null = null;

  constructor(view: View) {
    this.#view = view;
  }

  pointerDown(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary || this.#press) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.byKeyboard = false;
    this.#press = event;
    this.#report('start', this.#cellUnder(event), event);
  }

  pointerMove(event: PointerEvent): void {
    const cell = (this.hovered = this.#cellUnder(event));
    const dragging =
      this.#press instanceof PointerEvent && this.#press.pointerId === event.pointerId;
    if (dragging && cell !== this.#view.cursor()) this.#report('move', cell, event);
  }

  keyDown(event: KeyboardEvent): void {
    const cursor = this.#view.cursor();
    const next = event.altKey ? null : cellForKey(event, this.#view.surface(), cursor);
    if (next === null && event.key !== 'Enter' && event.key !== ' ') return this.#view.onkey(event);
    event.preventDefault();
    this.byKeyboard = true;
    this.hovered = null;
    if (next === null) {
      if (event.repeat || this.#press) return;
      this.#press = event;
      this.#report('start', cursor, event);
    } else if (this.#press) this.#report('move', next, event);
    else this.#view.moveCursor(next);
  }

  keyUp({ key }: KeyboardEvent): void {
    if (this.#press instanceof KeyboardEvent && this.#press.key === key) this.release();
  }

  release(): void {
    if (this.#press) this.#report('end', this.#view.cursor(), this.#press);
    this.#press = null;
  }

  #report(phase: CellStroke['phase'], cell: number, event: CellStroke['event']): void {
    this.#view.moveCursor(cell);
    this.#view.onstroke({ phase, cell, event });
  }

  #cellUnder({ currentTarget, clientX, clientY }: PointerEvent): number {
    const surface = this.#view.surface();
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
    return cellAt(
      surface,
      ((clientX - left) / width) * surface.width,
      ((clientY - top) / height) * surface.height,
    );
  }
}
