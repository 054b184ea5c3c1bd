/** An image onto a layout. Pixels are averaged as light, so fine detail keeps its brightness. */
import { FULL_LEVEL } from '../chips/parts.ts';
import { paintedFor, type Curve } from './light.ts';
import type { Colour } from './schema.ts';
import { render, ROLE, type Surface } from './surface.ts';

/** The whole image with dark margins, the whole layout with the image cropped, or both. */
export type Fit = 'contain' | 'cover' | 'stretch';

/** sRGB with alpha, four bytes a pixel, as in an ImageData. */
export interface Bitmap {
  width: number;
  height: number;
  data: ArrayLike<number>;
}

/** IEC 61966-2-1. */
export function srgbToLinear(share: number): number {
  return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
}

export function linearToSrgb(share: number): number {
  return share <= 0.0031308 ? share * 12.92 : 1.055 * share ** (1 / 2.4) - 0.055;
}

const LINEAR = Float64Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
/** The shares of red, green and blue in luminance (ITU-R BT.709). */
const LUMA = [0.2126, 0.7152, 0.0722];

/** How many of the image's pixels lie across one cell, and down it. */
function cellSize(image: Bitmap, surface: Surface, fit: Fit): [number, number] {
  const [across, down] = [image.width / surface.width, image.height / surface.height];
  // A single line of LEDs has no shape to keep.
  if (fit === 'stretch' || surface.height === 1 || surface.width === 1) return [across, down];
  const size = fit === 'contain' ? Math.max(across, down) : Math.min(across, down);
  return [size, size];
}

/** The mean light of a rectangle. What is transparent or outside the image is dark. */
function meanLight(image: Bitmap, left: number, top: number, across: number, down: number): Colour {
  const { width, height, data } = image;
  const [right, bottom] = [Math.min(width, left + across), Math.min(height, top + down)];
  const light: Colour = [0, 0, 0];
  for (let y = Math.max(0, Math.floor(top)); y < bottom; y++) {
    const rowShare = (Math.min(y + 1, bottom) - Math.max(y, top)) / down;
    for (let x = Math.max(0, Math.floor(left)); x < right; x++) {
      const at = (y * width + x) * 4;
      const columnShare = (Math.min(x + 1, right) - Math.max(x, left)) / across;
      const weight = (rowShare * columnShare * data[at + 3]) / 255;
      for (let index = 0; index < 3; index++) light[index] += LINEAR[data[at + index]] * weight;
    }
  }
  return light;
}

/** The painted levels that give the image's light under this curve. */
export function imageLevels(image: Bitmap, surface: Surface, curve: Curve, fit: Fit): Uint16Array {
  const [across, down] = cellSize(image, surface, fit);
  const left = (image.width - across * surface.width) / 2;
  const top = (image.height - down * surface.height) / 2;
  const level = (light: number): number =>
    Math.round(paintedFor(curve, Math.min(1, light)) * FULL_LEVEL);
  return render(surface, ({ x, y, channels }) => {
    const [red, green, blue] = meanLight(image, left + x * across, top + y * down, across, down);
    if (channels.some((channel) => surface.roles[channel] < ROLE.lone))
      return [level(red), level(green), level(blue)];
    return [level(red * LUMA[0] + green * LUMA[1] + blue * LUMA[2]), 0, 0];
  });
}
