/** Where a board's places fall in the frame. */
import type { Draw, Point } from './types.ts';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Framing {
  points: Point[];
  box: Box;
  /** Round the board's edge, which is one spacing outside its places. */
  edge: Point[];
  /** Between the two closest places. */
  spacingPx: number;
}

const LONE_SPACING_PX = 60;
/** The lens bends each side of the board, so it is drawn in pieces. */
const SIDE_PIECES = 8;

export function boxOf(points: readonly Point[]): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

function leastGap(points: readonly Point[]): number {
  const sorted = points.toSorted((a, b) => a.x - b.x);
  let least = Infinity;
  for (const [at, from] of sorted.entries()) {
    for (let to = at + 1; to < sorted.length && sorted[to].x - from.x < least; to++) {
      least = Math.min(least, Math.hypot(sorted[to].x - from.x, sorted[to].y - from.y) || Infinity);
    }
  }
  return least;
}

function edgeOf({ left, top, right, bottom }: Box, margin: number): Point[] {
  const corners = [
    { x: left - margin, y: top - margin },
    { x: right + margin, y: top - margin },
    { x: right + margin, y: bottom + margin },
    { x: left - margin, y: bottom + margin },
  ];
  return corners.flatMap((from, at) => {
    const to = corners[(at + 1) % corners.length];
    return Array.from({ length: SIDE_PIECES }, (_, piece) => ({
      x: from.x + ((to.x - from.x) * piece) / SIDE_PIECES,
      y: from.y + ((to.y - from.y) * piece) / SIDE_PIECES,
    }));
  });
}

/** A pinhole's view of the board, turned about three axes, through a lens with barrel distortion. */
function tilt({ left, top, right, bottom }: Box, draw: Draw): (place: Point) => Point {
  const size = Math.hypot(right - left, bottom - top) / 2 || 1;
  const [roll, yaw, pitch] = [draw(-0.2, 0.2), draw(-0.5, 0.5), draw(-0.5, 0.5)];
  const [range, barrel] = [draw(3, 5), draw(0, 0.03)];
  return (place) => {
    const across = (place.x - (left + right) / 2) / size;
    const down = (place.y - (top + bottom) / 2) / size;
    const depth = range + across * Math.sin(yaw) * Math.cos(pitch) + down * Math.sin(pitch);
    const x = (range * across * Math.cos(yaw)) / depth;
    const y = (range * (down * Math.cos(pitch) - across * Math.sin(yaw) * Math.sin(pitch))) / depth;
    const bend = 1 - barrel * (x * x + y * y);
    return {
      x: bend * (x * Math.cos(roll) - y * Math.sin(roll)),
      y: bend * (x * Math.sin(roll) + y * Math.cos(roll)),
    };
  };
}

export function frameBoard(
  places: readonly Point[],
  frame: { width: number; height: number; spacingPx?: number; perspective?: boolean },
  draw: Draw,
): Framing {
  const { width, height } = frame;
  const view = frame.perspective ? tilt(boxOf(places), draw) : (place: Point): Point => place;
  const seen = places.map(view);
  const { left, top, right, bottom } = boxOf(seen);
  const gap = leastGap(seen);
  const fitting = Math.min(
    (0.75 * width) / (right - left),
    (0.7 * height) / (bottom - top),
    width / 12 / gap,
  );
  const scale = gap === Infinity ? 1 : frame.spacingPx ? frame.spacingPx / gap : fitting;
  const origin = {
    x: (width - scale * (right - left)) * draw(0.35, 0.65),
    y: (height - scale * (bottom - top)) * draw(0.25, 0.5),
  };
  const toPixels = ({ x, y }: Point): Point => ({
    x: origin.x + scale * (x - left),
    y: origin.y + scale * (y - top),
  });
  const points = seen.map(toPixels);
  const box = boxOf(points);
  return {
    points,
    box,
    edge:
      gap === Infinity
        ? edgeOf(box, LONE_SPACING_PX)
        : edgeOf(boxOf(places), leastGap(places)).map(view).map(toPixels),
    spacingPx: gap === Infinity ? LONE_SPACING_PX : scale * gap,
  };
}
