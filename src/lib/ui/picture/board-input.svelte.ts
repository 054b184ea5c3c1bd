/** Turns the pointer and the keyboard on a BoardView into a cursor, clicks and strokes. */
import { NOWHERE, placesNear } from '$lib/board/places.ts';
import { placeForKey } from './cursor-keys.ts';
import type { Point, Stroke } from './types.ts';
import { pointAt, type Viewport } from './viewport.ts';

/** Reaches the corners of a place's square. */
const REACH = 0.71;
/** Less than a lens, so that a quick drag skips none. */
const STEP = 0.5;

/** One die of one lens. */
export interface Target {
  place: number;
  channel: number;
}

interface View {
  viewport: Viewport;
  cursor: Target;
  /** The dies of a lens are picked one by one. */
  split: boolean;
  moveCursor: (target: Target, byKeyboard: boolean) => void;
  onactivate: (channel: number, event: MouseEvent | KeyboardEvent) => void;
  onstroke?: (stroke: Stroke) => void;
  onkey: (event: KeyboardEvent) => void;
}

export class BoardInput {
  hovered: Target | null = $state.raw(null);

  readonly #view: () => View;
  #press: { event: Stroke['event']; point: Point; last: Stroke | null } | null = null;

  constructor(view: () => View) {
    this.#view = view;
  }

  click(event: MouseEvent): void {
    const target = this.#targetAt(this.#pointOf(event));
    if (target) this.#view().onactivate(target.channel, event);
  }

  pointerDown(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary || this.#press) return;
    const point = this.#pointOf(event);
    const target = this.#targetAt(point);
    if (target) this.#view().moveCursor(target, false);
    if (!this.#view().onstroke) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.#press = { event, point, last: null };
    this.#report(point, target, [target], event);
  }

  pointerMove(event: PointerEvent): void {
    const point = this.#pointOf(event);
    const target = this.#targetAt(point);
    if (target?.channel !== this.hovered?.channel || target?.place !== this.hovered?.place) {
      this.hovered = target;
    }
    const press = this.#press;
    if (!(press?.event instanceof PointerEvent) || press.event.pointerId !== event.pointerId)
      return;
    const [dx, dy] = [point.x - press.point.x, point.y - press.point.y];
    const steps = Math.min(2000, Math.ceil(Math.hypot(dx, dy) / STEP));
    const passed = Array.from({ length: steps }, (_, step) => {
      const back = (steps - 1 - step) / steps;
      return this.#targetAt({ x: point.x - dx * back, y: point.y - dy * back });
    });
    press.point = point;
    if (target) this.#view().moveCursor(target, false);
    this.#report(point, target, passed, event);
  }

  keyDown(event: KeyboardEvent): void {
    const view = this.#view();
    const next = event.altKey ? null : this.#targetForKey(event);
    if (!next && event.key !== 'Enter' && event.key !== ' ') return view.onkey(event);
    event.preventDefault();
    this.hovered = null;
    const target = next ?? view.cursor;
    const point = view.viewport.arrangement.places[target.place];
    if (next) {
      view.moveCursor(next, true);
      this.#report(point, next, [next], event);
    } else if (!event.repeat && !this.#press) {
      this.#press = { event, point, last: null };
      this.#report(point, target, [target], event);
      view.onactivate(target.channel, event);
    }
  }

  keyUp({ key }: KeyboardEvent): void {
    const event = this.#press?.event;
    if (event instanceof KeyboardEvent && event.key === key) this.release();
  }

  release(): void {
    const last = this.#press?.last;
    this.#press = null;
    if (last) this.#view().onstroke?.({ ...last, phase: 'end', entered: [] });
  }

  #report(
    at: Point,
    target: Target | null,
    passed: (Target | null)[],
    event: Stroke['event'],
  ): void {
    if (!this.#press) return;
    const { last } = this.#press;
    const { viewport, onstroke } = this.#view();
    const { kind, places, width, height } = viewport.arrangement;
    const inside = (value: number, size: number): number =>
      Math.max(0, Math.min(size - 1, Math.round(value)));
    const { x, y } = target
      ? places[target.place]
      : { x: inside(at.x, width), y: inside(at.y, height) };
    const point = kind === 'chips' ? null : { x, y };
    const entered = passed
      .flatMap((each) => each?.channel ?? [])
      .filter((channel, index, all) => channel !== (all[index - 1] ?? last?.channel));
    if (last && entered.length === 0 && point?.x === last.point?.x && point?.y === last.point?.y) {
      return;
    }
    const phase = last ? 'move' : 'start';
    this.#press.last = { phase, channel: target?.channel ?? NOWHERE, entered, point, event };
    onstroke?.(this.#press.last);
  }

  #targetForKey(event: KeyboardEvent): Target | null {
    const { viewport, cursor, split } = this.#view();
    const { places } = viewport.arrangement;
    const across = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
    const die = places[cursor.place].channels.indexOf(cursor.channel);
    const sibling = places[cursor.place].channels[die + across];
    if (split && across !== 0 && sibling !== undefined) return { ...cursor, channel: sibling };
    const place = placeForKey(event, viewport.arrangement, cursor.place);
    if (place === null) return null;
    if (place === cursor.place) return cursor;
    const { channels } = places[place];
    const wanted = !split || across > 0 ? 0 : across < 0 ? -1 : die;
    return { place, channel: channels.at(wanted) ?? channels[0] };
  }

  #pointOf({ currentTarget, clientX, clientY }: MouseEvent): Point {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    return pointAt(this.#view().viewport, clientX - left, clientY - top);
  }

  #targetAt({ x, y }: Point): Target | null {
    const { viewport, split } = this.#view();
    const place = placesNear(viewport.arrangement, x, y, REACH).at(0);
    if (place === undefined) return null;
    const { x: left, channels } = viewport.arrangement.places[place];
    const die = split ? Math.floor((x + 0.5 - left) * channels.length) : 0;
    return { place, channel: channels[Math.max(0, Math.min(channels.length - 1, die))] };
  }
}
