/** Where the keyboard takes the cursor, on a grid, among free positions or through the chips. */
import type { Arrangement, Place } from '$lib/board/places.ts';

const DIRECTIONS: Record<string, [x: number, y: number, steps: number] | undefined> = {
  ArrowLeft: [-1, 0, 1],
  ArrowRight: [1, 0, 1],
  ArrowUp: [0, -1, 1],
  ArrowDown: [0, 1, 1],
  PageUp: [0, -1, 8],
  PageDown: [0, 1, 8],
};
/** How much nearer a place has to be, to be taken though it is out of line. */
const SIDEWAYS_COST = 3;

function next(places: Place[], from: number, dx: number, dy: number): number {
  const { x, y } = places[from];
  let best = { index: from, cost: Infinity };
  places.forEach((place, index) => {
    const ahead = (place.x - x) * dx + (place.y - y) * dy;
    const cost = ahead + SIDEWAYS_COST * Math.abs((place.x - x) * dy + (place.y - y) * dx);
    if (ahead > 0.25 && cost < best.cost) best = { index, cost };
  });
  return best.index;
}

/** The place that a key leads to, or null for a key that does not move the cursor. */
export function placeForKey(
  { key, ctrlKey }: Pick<KeyboardEvent, 'key' | 'ctrlKey'>,
  { kind, places }: Arrangement,
  from: number,
): number | null {
  const last = places.length - 1;
  if (key === 'Home' || key === 'End') {
    if (ctrlKey) return key === 'Home' ? 0 : last;
    const line = [...places.keys()]
      .filter((index) => Math.abs(places[index].y - places[from].y) < 0.5)
      .sort((a, b) => places[a].x - places[b].x);
    return line.at(key === 'Home' ? 0 : -1)!;
  }
  const direction = DIRECTIONS[key];
  if (!direction) return null;
  const [dx, dy, steps] = direction;
  if (kind === 'chips' && dx !== 0) return Math.max(0, Math.min(last, from + dx));
  let index = from;
  for (let step = 0; step < steps; step++) index = next(places, index, dx, dy);
  return index;
}
