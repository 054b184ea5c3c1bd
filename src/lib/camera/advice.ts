/** Advice on aim and focus, from one frame of a board that is lit steadily. */
import { Neighbours } from './neighbours.ts';
import { median, quantile } from './statistics.ts';
import type { Frame, Point } from './types.ts';

export type Aim = 'black' | 'no-lights' | 'glare' | 'too-far' | 'blurred' | 'cut-off' | 'good';

interface Blob extends Point {
  pixels: number;
}

/** In bytes of the brightest plane. */
const BLACK = 24;
const LEAST_CONTRAST = 45;
const LEAST_SPACING_PX = 10;
/** A light's diameter as a share of the spacing, and its area as a share of the frame. */
const RUN_TOGETHER = 0.8;
const GLARE = 0.04;
const MOST_BLOBS = 4000;

function findBlobs(bright: Uint8Array, width: number, threshold: number): Blob[] {
  const blobs: Blob[] = [];
  for (let first = 0; first < bright.length && blobs.length < MOST_BLOBS; first++) {
    if (bright[first] < threshold) continue;
    const pixels = [first];
    let [x, y] = [0, 0];
    bright[first] = 0;
    for (const at of pixels) {
      x += at % width;
      y += Math.floor(at / width);
      for (const next of [at - 1, at + 1, at - width, at + width]) {
        if (!(bright[next] >= threshold)) continue;
        bright[next] = 0;
        pixels.push(next);
      }
    }
    const { length } = pixels;
    if (length > 2) blobs.push({ x: x / length, y: y / length, pixels: length });
  }
  return blobs;
}

/** `places` is how many lights there should be. */
export function judgeAim({ width, height, data }: Frame, places: number): Aim {
  const bright = new Uint8Array(width * height);
  let top = 0;
  for (let at = 0; at < bright.length; at++) {
    bright[at] = Math.max(data[4 * at], data[4 * at + 1], data[4 * at + 2]);
    top = Math.max(top, bright[at]);
  }
  const usual = median(
    Array.from({ length: 999 }, (_, at) => bright[Math.floor((at * bright.length) / 999)]),
  );
  if (top - usual < LEAST_CONTRAST)
    return usual < BLACK ? 'black' : usual > 200 ? 'glare' : 'no-lights';
  const blobs = findBlobs(bright, width, usual + 0.7 * (top - usual));
  if (blobs.length === 0) return 'no-lights';
  // A screen or a lamp does no harm while the LEDs stand out beside it.
  const isGlaring = blobs.some(({ pixels }) => pixels > GLARE * bright.length);
  if (blobs.length - Number(isGlaring) < Math.min(places / 8, 8))
    return isGlaring ? 'glare' : 'blurred';

  const size = median(blobs.map(({ pixels }) => pixels));
  const leds = blobs.filter(({ pixels }) => pixels < 4 * size && pixels > size / 4);
  const spacing = new Neighbours(leds).spacing();
  if (spacing === Infinity) return 'good';
  if (spacing < LEAST_SPACING_PX) return 'too-far';
  if (2 * Math.sqrt(size / Math.PI) > RUN_TOGETHER * spacing) return 'blurred';
  const margins = leds.map(({ x, y }) => Math.min(x, y, width - x, height - y));
  return leds.length < places && quantile(margins, 0.03) < spacing ? 'cut-off' : 'good';
}
