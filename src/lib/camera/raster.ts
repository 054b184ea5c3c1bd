/** Frames as linear light. A picture holds red, green and blue, from 0 to 1, for each cell. */
import { SinkbenchError } from '../errors.ts';
import type { Frame, Point } from './types.ts';

/** Larger frames are averaged down in square cells, which bounds both memory and time. */
const MAX_CELLS = 520_000;
const GAMMA = 2.2;
const LINEAR = Float32Array.from({ length: 256 }, (_, byte) => (byte / 255) ** GAMMA);

/** The case of 720p and 1080p, with its inner loops written out: it takes half the time. */
function addTwoByTwo(
  data: Frame['data'],
  frameWidth: number,
  picture: Float32Array,
  width: number,
  share: number,
): void {
  for (let to = 0, line = 0; to < picture.length; line += 8 * frameWidth) {
    for (
      let a = line, b = line + 4 * frameWidth, end = to + 3 * width;
      to < end;
      a += 8, b += 8, to += 3
    ) {
      picture[to] +=
        share * (LINEAR[data[a]] + LINEAR[data[a + 4]] + LINEAR[data[b]] + LINEAR[data[b + 4]]);
      picture[to + 1] +=
        share *
        (LINEAR[data[a + 1]] + LINEAR[data[a + 5]] + LINEAR[data[b + 1]] + LINEAR[data[b + 5]]);
      picture[to + 2] +=
        share *
        (LINEAR[data[a + 2]] + LINEAR[data[a + 6]] + LINEAR[data[b + 2]] + LINEAR[data[b + 6]]);
    }
  }
}

export class Raster {
  readonly frameWidth: number;
  readonly frameHeight: number;
  /** Pixels along the side of a cell. */
  readonly bin: number;
  readonly width: number;
  readonly height: number;

  constructor({ width, height }: Frame) {
    this.frameWidth = width;
    this.frameHeight = height;
    this.bin = Math.ceil(Math.sqrt((width * height) / MAX_CELLS));
    this.width = Math.floor(width / this.bin);
    this.height = Math.floor(height / this.bin);
  }

  newPicture(): Float32Array {
    return new Float32Array(this.width * this.height * 3);
  }

  /** Adds a frame's light, times `weight`, to `picture`. */
  add(frame: Frame, picture: Float32Array, weight: number): void {
    const { bin, width, height, frameWidth } = this;
    const data = this.#bytesOf(frame);
    const share = weight / bin ** 2;
    if (bin === 2) return addTwoByTwo(data, frameWidth, picture, width, share);
    for (let y = 0; y < height * bin; y++) {
      let from = y * frameWidth * 4;
      let to = Math.floor(y / bin) * width * 3;
      for (let x = 0; x < width; x++, to += 3) {
        let red = 0;
        let green = 0;
        let blue = 0;
        for (const end = from + 4 * bin; from < end; from += 4) {
          red += LINEAR[data[from]];
          green += LINEAR[data[from + 1]];
          blue += LINEAR[data[from + 2]];
        }
        picture[to] += red * share;
        picture[to + 1] += green * share;
        picture[to + 2] += blue * share;
      }
    }
  }

  /** What `add` would give at these indices of a picture. */
  sample(frame: Frame, indices: readonly number[]): Float32Array {
    const { bin, frameWidth } = this;
    const data = this.#bytesOf(frame);
    return Float32Array.from(indices, (index) => {
      const { x, y } = this.pointOf(index);
      let light = 0;
      for (let line = y * bin; line < (y + 1) * bin; line++) {
        const first = (line * frameWidth + x * bin) * 4 + (index % 3);
        for (let pixel = 0; pixel < bin; pixel++) light += LINEAR[data[first + 4 * pixel]];
      }
      return light / bin ** 2;
    });
  }

  /** Of the red of the nearest cell. */
  indexOf({ x, y }: Point): number {
    return 3 * (Math.round(y) * this.width + Math.round(x));
  }

  pointOf(index: number): Point {
    const cell = Math.floor(index / 3);
    return { x: cell % this.width, y: Math.floor(cell / this.width) };
  }

  /** The index of the red of each cell whose distance from the centre is within these bounds. */
  ring({ x, y }: Point, inner: number, outer: number): number[] {
    const indices: number[] = [];
    const [right, bottom] = [this.width - 1, this.height - 1];
    for (let row = Math.max(0, Math.ceil(y - outer)); row <= Math.min(bottom, y + outer); row++) {
      for (let at = Math.max(0, Math.ceil(x - outer)); at <= Math.min(right, x + outer); at++) {
        const squared = (at - x) ** 2 + (row - y) ** 2;
        if (squared >= inner ** 2 && squared <= outer ** 2)
          indices.push(3 * (row * this.width + at));
      }
    }
    return indices;
  }

  isInside({ x, y }: Point, margin: number): boolean {
    return Math.min(x, y, this.width - 1 - x, this.height - 1 - y) >= margin;
  }

  /** From cells to the frame's pixels. */
  toPixels({ x, y }: Point): Point {
    const scale = (at: number): number => Math.round(((at + 0.5) * this.bin - 0.5) * 100) / 100;
    return { x: scale(x), y: scale(y) };
  }

  toFrame(picture: Float32Array): Frame {
    const { width, height } = this;
    const data = new Uint8ClampedArray(width * height * 4).fill(255);
    for (let at = 0; at < picture.length; at++) {
      data[at + Math.floor(at / 3)] = 255 * picture[at] ** (1 / GAMMA);
    }
    return { width, height, data };
  }

  #bytesOf({ width, height, data }: Frame): Frame['data'] {
    if (width !== this.frameWidth || height !== this.frameHeight) {
      const sizes = `${this.frameWidth} × ${this.frameHeight} to ${width} × ${height}`;
      throw new SinkbenchError('input', `The camera's frames changed size, from ${sizes}.`);
    }
    if (data?.length !== width * height * 4) {
      const message = `A frame of ${width} × ${height} has ${width * height * 4} bytes of RGBA, not ${data?.length}.`;
      throw new SinkbenchError('input', message);
    }
    return data;
  }
}

/** Red, green and blue, averaged over some cells. */
export function meanOver(picture: ArrayLike<number>, indices: readonly number[]): number[] {
  const mean = [0, 0, 0];
  for (const at of indices) {
    for (let plane = 0; plane < 3; plane++) mean[plane] += picture[at + plane] / indices.length;
  }
  return mean;
}
