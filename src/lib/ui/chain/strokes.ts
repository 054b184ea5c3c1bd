import type { Stroke } from './types.ts';

/** Less than an LED's width, so that a quick drag skips none. */
const STEP_PX = 12;

export function channelAt(target: EventTarget | null): number | null {
  const channel = target instanceof HTMLElement ? target.dataset.channel : undefined;
  return channel === undefined ? null : Number(channel);
}

/** Follows one pointer from its press on a channel to its release, through each channel it enters. */
export function followStroke(
  press: PointerEvent,
  grid: HTMLElement,
  first: number,
  report: (stroke: Stroke) => void,
): void {
  let channel = first;
  let from = press;
  const ended = new AbortController();
  const on = (type: 'pointermove' | 'pointerup' | 'pointercancel', handle: typeof move): void =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && handle(event), {
      signal: ended.signal,
    });

  function move(event: PointerEvent): void {
    const [dx, dy] = [event.clientX - from.clientX, event.clientY - from.clientY];
    const steps = Math.ceil(Math.hypot(dx, dy) / STEP_PX);
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      const cell = document.elementFromPoint(from.clientX + dx * share, from.clientY + dy * share);
      const entered = grid.contains(cell) ? channelAt(cell) : null;
      if (entered === null || entered === channel) continue;
      channel = entered;
      report({ phase: 'move', channel, event });
    }
    from = event;
  }

  function end(event: PointerEvent): void {
    ended.abort();
    report({ phase: 'end', channel, event });
  }

  on('pointermove', move);
  on('pointerup', end);
  on('pointercancel', end);
  report({ phase: 'start', channel, event: press });
}
