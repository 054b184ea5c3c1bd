/** All in the picture that is not an LED's light: the wall, the board, a finger, a lamp, a screen. */
import type { Box, Framing } from './framing.ts';
import type { Draw, Point, Rgb, Troubles } from './types.ts';

const WALL: Rgb = [1, 0.95, 0.85];
const BOARD: Rgb = [0.1, 0.22, 0.14];
const LENS: Rgb = [0.5, 0.5, 0.48];
const SKIN: Rgb = [1.1, 0.68, 0.52];
const LAMP: Rgb = [1, 0.88, 0.7];
const SCREEN_BLOCK_PX = 24;
/** The share of the screen's blocks that change from one frame to the next. */
const SCREEN_CHANGE = 0.3;

const clamp = (value: number): number => Math.max(0, Math.min(1, value));

/** Where a line of the frame enters and leaves a convex outline. */
function spanOf(edge: readonly Point[], y: number): { from: number; to: number } {
  const crossings = edge.flatMap((a, at) => {
    const b = edge[(at + 1) % edge.length];
    return a.y <= y === b.y <= y ? [] : a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y);
  });
  return { from: Math.min(...crossings), to: Math.max(...crossings) };
}

export class Room {
  /** Linear red, green and blue for each pixel, where 1 is white at the usual exposure. */
  readonly light: Float32Array;
  /** The line of the frame on which the board stands. */
  readonly table: number;
  readonly screen: Box | null;
  readonly #width: number;
  readonly #draw: Draw;
  /** The board's part of each line. */
  readonly #spans: { from: number; to: number }[];
  readonly #finger: (Point & { radius: number; side: number }) | null;
  readonly #lamp: (Point & { radius: number }) | null;
  /** The pixels of each of the screen's blocks, and what each shows. */
  readonly #blocks: { pixels: number[]; shown: number[] }[] = [];

  constructor(
    width: number,
    height: number,
    framing: Framing,
    troubles: Partial<Troubles>,
    draw: Draw,
  ) {
    const { box, spacingPx } = framing;
    const { left, right, top, bottom } = box;
    this.#width = width;
    this.#draw = draw;
    this.light = new Float32Array(3 * width * height);
    this.table = bottom + spacingPx;
    this.#spans = Array.from({ length: height }, (_, y) => spanOf(framing.edge, y));
    const side = draw(-1, 1) < 0 ? -1 : 1;
    const edge = (towards: number): number => (towards < 0 ? left : right);
    const finger = {
      x: edge(side) - side * draw(0, 0.2) * (right - left),
      y: draw(top, bottom),
      radius: Math.max(0.7 * spacingPx, draw(0.04, 0.08) * (bottom - top)),
      side,
    };
    // Its glare reaches three times as far, and must leave some of a small board to be seen.
    const radius = Math.min(draw(0.015, 0.04) * height, 0.12 * (right - left + spacingPx));
    const lamp = { x: edge(-side) - side * draw(0, 3) * radius, y: draw(top, bottom), radius };
    this.#finger = troubles.finger ? finger : null;
    this.#lamp = troubles.lamp ? lamp : null;
    this.#paint(height, framing, draw(0.02, 0.2));
    this.screen = troubles.screen ? this.#placeScreen(height, side) : null;
  }

  /** How much of a disc the finger hides, from 0 to 1. */
  hidden({ x, y }: Point, radiusPx: number): number {
    const finger = this.#finger;
    if (!finger) return 0;
    const beyondTip = Math.max(0, finger.side * (finger.x - x));
    const away = Math.sqrt(beyondTip ** 2 + (y - finger.y) ** 2);
    return clamp(0.5 + (finger.radius - away) / (2 * radiusPx));
  }

  glare({ x, y }: Point): number {
    const lamp = this.#lamp;
    if (!lamp) return 0;
    const spread = 1 + ((x - lamp.x) ** 2 + (y - lamp.y) ** 2) / lamp.radius ** 2;
    return 12 / (spread * spread);
  }

  /** Moves the screen's film on by one frame. */
  play(): void {
    for (const { pixels, shown } of this.#blocks) {
      if (this.#draw(0, 1) > SCREEN_CHANGE) continue;
      for (let plane = 0; plane < 3; plane++) {
        const change = this.#draw(0, 0.8) - shown[plane];
        shown[plane] += change;
        for (const pixel of pixels) this.light[3 * pixel + plane] += change;
      }
    }
  }

  #isOnBoard(x: number, y: number): boolean {
    return x >= this.#spans[y].from && x <= this.#spans[y].to;
  }

  #paint(height: number, { points, spacingPx }: Framing, ambient: number): void {
    const width = this.#width;
    const isLens = new Uint8Array(width * height);
    const radius = Math.min(10, 0.25 * spacingPx);
    for (const { x, y } of points) {
      for (let line = Math.ceil(y - radius); line <= y + radius; line++) {
        const half = Math.sqrt(radius ** 2 - (line - y) ** 2);
        const [from, to] = [Math.max(0, Math.ceil(x - half)), Math.min(width, x + half + 1)];
        if (line >= 0 && to > from) isLens.fill(1, line * width + from, line * width + to);
      }
    }
    const point = { x: 0, y: 0 };
    for (let y = 0, pixel = 0; y < height; y++) {
      for (let x = 0; x < width; x++, pixel++) {
        point.x = x;
        point.y = y;
        const behind = isLens[pixel] ? LENS : this.#isOnBoard(x, y) ? BOARD : WALL;
        const surface = this.hidden(point, 1) > 0.5 ? SKIN : behind;
        const lighting = ambient * (0.7 + (0.5 * x) / width - (0.2 * y) / height);
        const glare = this.glare(point);
        for (let plane = 0; plane < 3; plane++) {
          this.light[3 * pixel + plane] = lighting * surface[plane] + glare * LAMP[plane];
        }
      }
    }
  }

  #placeScreen(height: number, side: number): Box {
    const width = this.#width;
    const [across, down] = [Math.floor(0.25 * width), Math.floor(0.3 * height)];
    const [left, top] = [side < 0 ? 0 : width - across, Math.floor(this.#draw(0, 0.3) * height)];
    const columns = Math.ceil(across / SCREEN_BLOCK_PX);
    for (let y = 0; y < down; y++) {
      for (let x = 0; x < across; x++) {
        const at = Math.floor(y / SCREEN_BLOCK_PX) * columns + Math.floor(x / SCREEN_BLOCK_PX);
        const block = (this.#blocks[at] ??= { pixels: [], shown: [0, 0, 0] });
        if (!this.#isOnBoard(left + x, top + y)) block.pixels.push((top + y) * width + left + x);
      }
    }
    return { left, top, right: left + across, bottom: top + down };
  }
}
