import type { Stroke } from './types.ts';

/** Less than an LED's width, so that a quick drag skips none. */
const STEP_PX = 12;

export function channelAt(target: EventTarget | null): number | null {
  const channel = target instanceof HTMLElement ? target.dataset.channel : undefined;
  return channel === undefined ? null : Number(channel);
}

/** Finds channels by their place in the grid's view. The browser's hit test is too slow for a drag. */
function measureCells(grid: HTMLElement): (x: number, y: number) => number | null {
  const view = grid.getBoundingClientRect();
  const cells = [...grid.querySelectorAll('[data-channel]')];
  const boxes = cells.map((cell) => cell.getBoundingClientRect());
  return (across, down) => {
    if (down < 0 || down > view.height) return null;
    const [x, y] = [view.left + across, view.top + down];
    const hit = boxes.findIndex(
      (box) => y >= box.top && y < box.bottom && x >= box.left && x < box.right,
    );
    return channelAt(cells[hit] ?? null);
  };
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
  let channelUnder: ReturnType<typeof measureCells> | null = null;
  const ended = new AbortController();
  const on = (type: 'pointermove' | 'pointerup' | 'pointercancel', handle: typeof move): void =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && handle(event), {
      signal: ended.signal,
    });

  function move(event: PointerEvent): void {
    const [dx, dy] = [event.clientX - from.clientX, event.clientY - from.clientY];
    const steps = Math.ceil(Math.hypot(dx, dy) / STEP_PX);
    const { left, top } = grid.getBoundingClientRect();
    channelUnder ??= measureCells(grid);
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      const entered = channelUnder(
        from.clientX + dx * share - left,
        from.clientY + dy * share - top,
      );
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

  grid.addEventListener('scroll', () => (channelUnder = null), { signal: ended.signal });
  on('pointermove', move);
  on('pointerup', end);
  on('pointercancel', end);
  report({ phase: 'start', channel, event: press });
}
