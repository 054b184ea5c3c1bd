/**
 * The lenses and their glow, written straight into pixels: 16,384 calls of a canvas's `arc()` would
 * take longer than a frame.
 */
import type { Geometry } from '$lib/board/geometry.ts';
import { rgbOf } from '$lib/board/led-colours.ts';
import type { Place } from '$lib/board/places.ts';
import { digitsOf } from '$lib/studio/digits.ts';
import { glowOf } from './marks.ts';
import type { Point } from './types.ts';
import type { Viewport } from './viewport.ts';

export const LENS_SHARE = 0.78;
/** A digit's segment, in pitches: half its width, the gap at its ends, and its greatest reach. */
const [BAR_RADIUS, BAR_INSET, BAR_REACH] = [0.24, 0.45, 1.5];
const NO_REACH: Point = { x: 0, y: 0 };
const PANEL = [0x0a, 0x0d, 0x10];
const UNLIT = [0x22, 0x28, 0x2f];
/** Below this pitch in device pixels a lens is a square, and below the next it has no glow. */
const ROUND_FROM = 6;
const GLOW_FROM_PX = 7;
const GLOW_STRENGTH = 0.5;
/** By a level's top twelve bits, rounded up so that the lowest level shows. */
const GLOWS = Float32Array.from({ length: 4097 }, (_, step) => glowOf(step * 16));

/** A shape's pixels: where each is from its corner, and how far from its middle (0 to 1). */
interface Stamp {
  size: number;
  offsets: Int32Array;
  radii: Float32Array;
}

/** With a reach, in pixels from its middle, the disc is drawn out into a bar with round ends. */
function disc(size: number, radius: number, stride: number, reach: Point = NO_REACH): Stamp {
  const [offsets, radii]: number[][] = [[], []];
  const squared = reach.x ** 2 + reach.y ** 2 || 1;
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const [dx, dy] = [x + 0.5 - size / 2, y + 0.5 - size / 2];
      const along = Math.max(-1, Math.min(1, (dx * reach.x + dy * reach.y) / squared));
      const distance = Math.hypot(dx - along * reach.x, dy - along * reach.y) / radius;
      if (distance >= 1) continue;
      offsets.push(y * stride + x);
      radii.push(distance);
    }
  }
  return { size, offsets: Int32Array.from(offsets), radii: Float32Array.from(radii) };
}

/** An image with a border as wide as two stamps, so that nothing has to be clipped. */
class Layer {
  readonly image: ImageData;
  readonly #canvas: HTMLCanvasElement;
  readonly #border: number;

  constructor(canvas: HTMLCanvasElement, viewport: Viewport, scale: number) {
    const [width, height] = [viewport.widthPx, viewport.heightPx].map((side) =>
      Math.max(1, Math.ceil(side * scale)),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    canvas.style.width = `${width / scale}px`;
    canvas.style.height = `${height / scale}px`;
    this.#canvas = canvas;
    this.#border = Math.ceil(2.5 * viewport.pitchPx * scale) + 2;
    this.image = new ImageData(width + 2 * this.#border, height + 2 * this.#border);
  }

  /** The offset of the corner of a stamp on each of these places. */
  corners(viewport: Viewport, shown: number[], scale: number, size: number): Int32Array {
    const { arrangement, leftPx, topPx, pitchPx } = viewport;
    const along = (originPx: number, at: number): number =>
      this.#border + Math.round((originPx + (at + 0.5) * pitchPx) * scale - size / 2 + 0.01);
    return Int32Array.from(shown, (index) => {
      const { x, y } = arrangement.places[index];
      return along(topPx, y) * this.image.width + along(leftPx, x);
    });
  }

  show(): void {
    this.#canvas.getContext('2d')?.putImageData(this.image, -this.#border, -this.#border);
  }
}

function pixel(red: number, green: number, blue: number): number {
  return red | (green << 8) | (blue << 16);
}

/** A stamp with each pixel's ring of shade and its coverage. */
interface Lens {
  offsets: Int32Array;
  rings: Uint8Array;
  alphas: Uint32Array;
}

/** Draws each lens whose light differs from the last call's. */
function lensPainter(
  canvas: HTMLCanvasElement,
  viewport: Viewport,
  shown: number[],
  bars: Map<Place, Point>,
): (lights: Uint8ClampedArray) => void {
  const layer = new Layer(canvas, viewport, viewport.density);
  const pixels = new Uint32Array(layer.image.data.buffer);
  const pitch = viewport.pitchPx * viewport.density;
  const round = pitch >= ROUND_FROM;
  const size = Math.max(1, round || pitch < 3 ? Math.round(pitch) : Math.round(pitch) - 1);
  const radius = round ? (LENS_SHARE * pitch) / 2 + 0.5 : size;
  const shades = new Uint32Array(round ? Math.min(32, Math.ceil(radius)) : 1);
  const shaded = (side: number, edge: number, reach?: Point): Lens => {
    const { offsets, radii } = disc(side, edge, layer.image.width, reach);
    const toCorner = ((side - size) / 2) * (layer.image.width + 1);
    return {
      offsets: offsets.map((offset) => offset - toCorner),
      rings: Uint8Array.from(radii, (share) => share * shades.length),
      alphas: Uint32Array.from(radii, (share) =>
        round ? (255 * Math.min(1, (1 - share) * edge)) << 24 : 0xff << 24,
      ),
    };
  };
  const plain = shaded(size, radius);
  const byReach = new Map<string, Lens>();
  const lenses = shown.map((index) => {
    const bar = round && bars.get(viewport.arrangement.places[index]);
    if (!bar) return plain;
    const length = Math.hypot(bar.x, bar.y) || 1;
    const scale = (pitch * Math.max(0, Math.min(BAR_REACH, length) - BAR_INSET)) / length;
    const reach = { x: Math.round(bar.x * scale), y: Math.round(bar.y * scale) };
    const key = `${reach.x} ${reach.y}`;
    if (!byReach.has(key)) byReach.set(key, shaded(3 * size, BAR_RADIUS * pitch + 0.5, reach));
    return byReach.get(key)!;
  });
  const corners = layer.corners(viewport, shown, viewport.density, size);
  const drawn = new Int32Array(shown.length).fill(-1);
  return (lights) => {
    for (let index = 0; index < shown.length; index++) {
      const [red, green, blue] = [lights[3 * index], lights[3 * index + 1], lights[3 * index + 2]];
      const light = pixel(red, green, blue);
      // Where several places share a pixel, a dark one must not hide a lit one.
      if (drawn[index] === light && (pitch >= 1 || light === 0)) continue;
      drawn[index] = light;
      const glow = Math.max(red, green, blue) / 255;
      for (let ring = 0; ring < shades.length; ring++) {
        // A bright die looks white in the middle, and an unlit lens has a faint rim.
        const outward = (ring + 0.5) / shades.length;
        const core = round ? 0.72 * glow ** 3 * Math.max(0, 1 - 1.25 * outward * outward) ** 2 : 0;
        const lens = (1 - glow) * (round ? 0.85 + 0.6 * outward ** 6 : 1);
        shades[ring] = pixel(
          Math.min(255, UNLIT[0] * lens + red + (255 - red) * core),
          Math.min(255, UNLIT[1] * lens + green + (255 - green) * core),
          Math.min(255, UNLIT[2] * lens + blue + (255 - blue) * core),
        );
      }
      const corner = corners[index];
      const { offsets, rings, alphas } = lenses[index];
      for (let at = 0; at < offsets.length; at++) {
        pixels[corner + offsets[at]] = shades[rings[at]] | alphas[at];
      }
    }
    layer.show();
  };
}

/** A coarse image that the browser smooths as it enlarges it. */
function glowPainter(
  canvas: HTMLCanvasElement,
  viewport: Viewport,
  shown: number[],
): (lights: Uint8ClampedArray) => void {
  const { pitchPx } = viewport;
  canvas.hidden = pitchPx < GLOW_FROM_PX;
  if (canvas.hidden) return () => {};
  const scale = Math.max(3, Math.min(12, Math.round(pitchPx / 3))) / pitchPx;
  const layer = new Layer(canvas, viewport, scale);
  const { data, width } = layer.image;
  const size = Math.round(2 * pitchPx * scale);
  const { offsets, radii } = disc(size, size / 2, width);
  const weights = radii.map((share) => GLOW_STRENGTH * (1 - share) ** 2 * 1.6);
  const corners = layer.corners(viewport, shown, scale, size);
  return (lights) => {
    new Uint32Array(data.buffer).fill(pixel(PANEL[0], PANEL[1], PANEL[2]) | (0xff << 24));
    for (let index = 0; index < shown.length; index++) {
      const [red, green, blue] = [lights[3 * index], lights[3 * index + 1], lights[3 * index + 2]];
      if (red + green + blue === 0) continue;
      for (let at = 0; at < offsets.length; at++) {
        const byte = 4 * (corners[index] + offsets[at]);
        data[byte] += red * weights[at];
        data[byte + 1] += green * weights[at];
        data[byte + 2] += blue * weights[at];
      }
    }
    layer.show();
  };
}

/** Prepares for one view of a board, and gives the function that draws a picture on it. */
export function lightPainter(
  canvases: { glow: HTMLCanvasElement; lenses: HTMLCanvasElement },
  viewport: Viewport,
  inView: number[],
  geometry: Geometry,
): (levels: ArrayLike<number>) => void {
  const { places } = viewport.arrangement;
  const shown = inView.filter((index) => places[index].channels.some((c) => geometry.fitted[c]));
  const dies = shown.flatMap((index, lens) =>
    places[index].channels
      .filter((channel) => geometry.fitted[channel])
      .map((channel) => ({ lens, channel, rgb: rgbOf(geometry.ledOf(channel)?.colour) })),
  );
  const lights = new Uint8ClampedArray(3 * shown.length);
  const bars = new Map(
    digitsOf(geometry.board).flatMap(({ segments }) =>
      Array.from(segments.values(), ({ place, reach }) => [place, reach] as const),
    ),
  );
  const painters = [
    glowPainter(canvases.glow, viewport, shown),
    lensPainter(canvases.lenses, viewport, shown, bars),
  ];
  return (levels) => {
    lights.fill(0);
    for (const { lens, channel, rgb } of dies) {
      const level = levels[channel];
      if (!(level > 0)) continue;
      const glow = GLOWS[Math.min(GLOWS.length - 1, Math.ceil(level / 16))];
      for (let part = 0; part < 3; part++) lights[3 * lens + part] += rgb[part] * glow;
    }
    for (const paint of painters) paint(lights);
  };
}
