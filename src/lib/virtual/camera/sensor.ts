/** From light to bytes: exposure, clipping, the sRGB curve and noise. */
import type { Box } from './framing.ts';
import type { Draw, Troubles } from './types.ts';

const STEPS = 4096;
const SRGB = Uint8Array.from({ length: STEPS + 1 }, (_, step) => {
  const light = step / STEPS;
  return Math.round(
    255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055),
  );
});
const MOST_NOISE = 15;
const NOISE_STARTS = 65_536;
const OPAQUE = 0xff << 24;
const METERED_GREY = 0.14;
const GAINS = { least: 0.3, most: 3 };
/** The share of the way to the right exposure that each frame goes, in steps of 4%. */
const EXPOSURE_PACE = 0.2;
const GAIN_STEP = 1.04;

const clip = (byte: number): number => (byte < 0 ? 0 : byte > 255 ? 255 : byte);
const byteOf = (light: number): number => SRGB[light < STEPS ? light | 0 : STEPS];

export class Sensor {
  readonly #width: number;
  readonly #draw: Draw;
  readonly #follows: boolean;
  readonly #busy: readonly Box[];
  /** Each line takes its noise from a random start in these: by byte, and as one sum for a pixel. */
  readonly #noise: Int8Array;
  readonly #packedNoise: Int32Array;
  /** The pixels that only noise changes and cannot clip, worked out once an exposure. Others are 0. */
  readonly #still: Int32Array;
  #stillScale = 0;
  #scale = STEPS;
  #gain = 1;

  /** The light is the same in every frame, but for the `busy` boxes. */
  constructor(
    { width, height }: { width: number; height: number },
    busy: readonly Box[],
    troubles: Partial<Troubles>,
    draw: Draw,
  ) {
    this.#width = width;
    this.#busy = busy;
    this.#draw = draw;
    this.#follows = Boolean(troubles.autoExposure);
    this.#still = new Int32Array(width * height);
    const deviation = troubles.noise ? draw(1.5, MOST_NOISE / 3) : 0;
    const noise = (this.#noise = Int8Array.from({ length: 3 * (NOISE_STARTS + width) }, () =>
      Math.round(deviation * (draw(-1, 1) + draw(-1, 1) + draw(-1, 1))),
    ));
    this.#packedNoise = Int32Array.from(
      { length: NOISE_STARTS + width },
      (_, at) => noise[3 * at] + (noise[3 * at + 1] << 8) + (noise[3 * at + 2] << 16),
    );
  }

  /** Sets this frame's exposure, and meters for the next. `passed` is the share that the lens lets in. */
  expose(light: Float32Array, passed: number): void {
    const gain = GAIN_STEP ** Math.round(Math.log(this.#gain) / Math.log(GAIN_STEP));
    this.#scale = gain * passed * STEPS;
    if (this.#follows) this.#meter(light, gain * passed);
  }

  read(light: Float32Array, bytes: Uint8ClampedArray): void {
    const scale = this.#scale;
    if (scale !== this.#stillScale) this.#developStill(light, scale);
    const pixels = new Int32Array(bytes.buffer);
    for (let first = 0; first < pixels.length; first += this.#width) {
      this.#readLine(light, scale, pixels, first, Math.floor(this.#draw(0, NOISE_STARTS)));
    }
  }

  #readLine(
    light: Float32Array,
    scale: number,
    pixels: Int32Array,
    first: number,
    grain: number,
  ): void {
    const still = this.#still;
    const noise = this.#noise;
    const packedNoise = this.#packedNoise;
    for (let pixel = first, end = first + this.#width; pixel < end; pixel++, grain++) {
      pixels[pixel] = still[pixel]
        ? still[pixel] + packedNoise[grain]
        : OPAQUE |
          clip(byteOf(light[3 * pixel] * scale) + noise[3 * grain]) |
          (clip(byteOf(light[3 * pixel + 1] * scale) + noise[3 * grain + 1]) << 8) |
          (clip(byteOf(light[3 * pixel + 2] * scale) + noise[3 * grain + 2]) << 16);
    }
  }

  #developStill(light: Float32Array, scale: number): void {
    const still = this.#still;
    this.#stillScale = scale;
    for (let pixel = 0; pixel < still.length; pixel++) {
      const red = byteOf(light[3 * pixel] * scale);
      const green = byteOf(light[3 * pixel + 1] * scale);
      const blue = byteOf(light[3 * pixel + 2] * scale);
      const room = Math.min(red, green, blue, 255 - red, 255 - green, 255 - blue);
      still[pixel] = room < MOST_NOISE ? 0 : OPAQUE | red | (green << 8) | (blue << 16);
    }
    for (const { left, top, right, bottom } of this.#busy) {
      for (let line = top; line < bottom; line++) {
        still.fill(0, line * this.#width + left, line * this.#width + right);
      }
    }
  }

  #meter(light: Float32Array, gain: number): void {
    let [total, count] = [0, 0];
    for (let at = 0; at < light.length; at += 211, count++) total += Math.min(1, gain * light[at]);
    const error = METERED_GREY / (total / count + 1e-6);
    if (error > 1 / GAIN_STEP && error < GAIN_STEP) return;
    this.#gain = Math.max(GAINS.least, Math.min(GAINS.most, this.#gain * error ** EXPOSURE_PACE));
  }
}
