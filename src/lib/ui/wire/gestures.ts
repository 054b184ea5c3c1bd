import type { Attachment } from 'svelte/attachments';

interface Moves {
  /** `anchor` is a share of the element's width, as is a pan. */
  zoom: (factor: number, anchor: number) => void;
  pan: (share: number) => void;
}

/** Wheel travel that doubles the magnification. */
const WHEEL_PX = 150;
const LINE_PX = 30;

/** Dragging, pinching, double clicks and the wheel, along one axis. */
export function gestures({ zoom, pan }: Moves): Attachment<HTMLElement> {
  return (element) => {
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: false };
    const pointers = new Map<number, number>();
    const shareOf = (event: MouseEvent): number =>
      (event.clientX - element.getBoundingClientRect().left) / element.clientWidth;

    function press(event: PointerEvent): void {
      if (event.button !== 0) return;
      element.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, shareOf(event));
    }

    function drag(event: PointerEvent): void {
      const [from, to] = [pointers.get(event.pointerId), shareOf(event)];
      if (from === undefined) return;
      pointers.set(event.pointerId, to);
      const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
      if (other === undefined) return pan(from - to);
      const factor = (to - other) / (from - other);
      if (factor > 0 && Number.isFinite(factor)) zoom(factor, other);
    }

    function wheel(event: WheelEvent): void {
      const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      // A plain wheel scrolls the page, until the user has clicked into the diagram.
      if (!sideways && !event.ctrlKey && document.activeElement !== element) return;
      event.preventDefault();
      const unitPx = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PX;
      if (sideways) pan((event.deltaX * unitPx) / element.clientWidth);
      else zoom(2 ** ((-event.deltaY * unitPx) / WHEEL_PX), shareOf(event));
    }

    element.addEventListener('pointerdown', press, options);
    element.addEventListener('pointermove', drag, options);
    element.addEventListener(
      'lostpointercapture',
      (event) => pointers.delete(event.pointerId),
      options,
    );
    element.addEventListener('dblclick', (event) => zoom(4, shareOf(event)), options);
    element.addEventListener('wheel', wheel, options);
    return () => listening.abort();
  };
}
