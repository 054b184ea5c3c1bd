/** A surface as an image with one pixel to a cell. CSS enlarges it, so the cost is by cell alone. */
import { FULL_LEVEL } from '$lib/chips/parts.ts';
import { cellCount, NONE, type Surface } from '$lib/studio/surface.ts';
import { glowOf } from '../chain/marks.ts';

/** The lens and the amber of the chain's view. */
const UNLIT = [0x20, 0x26, 0x2c];
const AMBER = [0xff, 0xb6, 0x38];
const WHITE = [0xff, 0xff, 0xff];

let glows: Float32Array | undefined;

export function drawSurface(
  canvas: HTMLCanvasElement,
  surface: Surface,
  levels: Uint16Array,
): void {
  const { width, height, colours, cellChannels } = surface;
  glows ??= new Float32Array(FULL_LEVEL + 1).map((_, level) => glowOf(level));
  const lit = colours === 1 ? AMBER : WHITE;
  const image = new ImageData(width, height);
  const { data } = image;
  for (let cell = 0, cells = cellCount(surface); cell < cells; cell++) {
    if (cellChannels[cell * colours] === NONE) continue;
    for (let index = 0; index < 3; index++) {
      const glow = glows[levels[cellChannels[cell * colours + (index % colours)]]];
      data[cell * 4 + index] = UNLIT[index] + (lit[index] - UNLIT[index]) * glow;
    }
    data[cell * 4 + 3] = 0xff;
  }
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}
