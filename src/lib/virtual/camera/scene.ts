/** Renders a board as a laptop's camera would see it. It knows nothing of how LEDs are found. */
import { seededRandom } from '../../random.ts';
import { boxOf, frameBoard, type Box } from './framing.ts';
import { Room } from './room.ts';
import { Sensor } from './sensor.ts';
import type * as types from './types.ts';

/** What a sensor's three filters pass of each kind of LED. */
const RESPONSES: Record<string, types.Rgb> = {
  red: [1, 0.07, 0.03],
  orange: [1, 0.27, 0.02],
  amber: [1, 0.48, 0.02],
  yellow: [1, 0.85, 0.05],
  green: [0.08, 1, 0.25],
  blue: [0.03, 0.2, 1],
  white: [0.95, 0.95, 1],
};
/** As the pages draw an LED whose colour the board does not give. */
const PLAIN_COLOUR = 'amber';
/** Where the dies of an RGB LED sit, in widths of the core. */
const DIE_OFFSETS: Record<string, types.Point> = {
  green: { x: 0.4, y: 0.2 },
  blue: { x: -0.4, y: 0.2 },
};
const HALO_WIDTH = 2.2;
const WASHED_OUT = 0.1;
const KNOCK_PX = { x: 9, y: 7 };

/** One LED's light, or its reflection's, over a square of pixels. */
interface Sprite {
  left: number;
  top: number;
  size: number;
  shape: Float32Array;
  led: types.FilmedLed;
  peak: number;
}

/** How many turns the first of these rows has had after this many refreshes. */
function turnsBy(refreshes: number, rows: number): number {
  return Math.floor(refreshes) + Math.min(1, (refreshes - Math.floor(refreshes)) * rows);
}

export class Scene {
  readonly width: number;
  readonly height: number;
  readonly leds: types.FilmedLed[];
  /** Between the two closest LEDs. */
  readonly spacingPx: number;
  readonly lagFrames: number;
  mishap: types.Mishap = 'none';
  readonly #draw: types.Draw;
  readonly #room: Room;
  readonly #sensor: Sensor;
  readonly #sprites: Sprite[] = [];
  readonly #busy: Box[];
  readonly #light: Float32Array;
  readonly #history: Float32Array[] = [];
  readonly #rows: number;
  readonly #halo: number;
  /** In refreshes of the board: how long a line is exposed, and a frame's read-out and period. */
  readonly #shutter: { open: number; readOut: number; period: number } | null;
  #frames = 0;

  constructor(leds: readonly types.SceneLed[], options: types.SceneOptions = {}) {
    const { width = 1280, height = 720, troubles = {}, seed = 1 } = options;
    const random = seededRandom(seed);
    const draw = (this.#draw = (least, most) => least + (most - least) * random());
    const { perspective } = troubles;
    const framing = frameBoard(leds, { ...options, width, height, perspective }, draw);
    this.width = width;
    this.height = height;
    this.spacingPx = framing.spacingPx;
    this.lagFrames = troubles.lag ? Math.floor(draw(1, 7)) : 0;
    this.#rows = leds.reduce((most, { row = 1 }) => Math.max(most, row), 1);
    this.#room = new Room(width, height, framing, troubles, draw);
    this.#light = this.#room.light.slice();
    this.#halo = troubles.bloom ? draw(0.02, 0.06) : 0;
    const shutter = { open: draw(0.6, 3), readOut: draw(3, 8), period: draw(8, 9) };
    this.#shutter = troubles.bands && this.#rows > 1 ? shutter : null;

    const corePx = Math.min(5, Math.max(1.1, draw(0.11, 0.16) * this.spacingPx));
    const brightness = troubles.bloom ? draw(3, 20) : 0.7;
    const gloss = troubles.reflections ? draw(0.08, 0.3) : 0;
    this.leds = leds.map((led, at) => {
      const place = framing.points[at];
      const hidden = this.#room.hidden(place, 2 * corePx);
      const filmed = { ...led, ...place, view: this.#viewOf(place, hidden, corePx) };
      const die = DIE_OFFSETS[led.colour ?? ''] ?? { x: 0, y: 0 };
      const [x, y] = [place.x + die.x * corePx, place.y + die.y * corePx];
      const peak = brightness * draw(0.85, 1.15) * (1 - hidden);
      this.#addSprite(filmed, x, y, corePx, peak);
      this.#addSprite(filmed, x, 2 * this.#room.table - y, 1.4 * corePx, (peak * gloss) / 2);
      return filmed;
    });
    this.#busy = [this.#boxOfSprites(), this.#room.screen ?? []].flat();
    this.#sensor = new Sensor(this, this.#busy, troubles, draw);
  }

  /** Exposes the next frame. `shine` is each channel's light now, where 1 is an LED at its brightest. */
  expose(shine: ArrayLike<number>): void {
    const history = this.#history;
    if (history.push(Float32Array.from(shine)) > this.lagFrames + 2) history.shift();
    const newer = history.at(-1 - this.lagFrames);
    const older = this.lagFrames > 0 ? history.at(-2 - this.lagFrames) : newer;
    const tear = this.#draw(0, this.height);
    this.#room.play();
    this.#frames++;
    for (const { left, top, right, bottom } of this.#busy) {
      for (let line = top; line < bottom; line++) {
        const [from, to] = [3 * (line * this.width + left), 3 * (line * this.width + right)];
        this.#light.set(this.#room.light.subarray(from, to), from);
      }
    }
    for (const sprite of this.mishap === 'turned-away' ? [] : this.#sprites) {
      const shown = (sprite.top < tear ? older : newer)?.[sprite.led.channel];
      if (shown) this.#shine(sprite, shown * sprite.peak);
    }
    this.#sensor.expose(this.#light, this.mishap === 'covered' ? 1e-4 : 1);
  }

  /** The frame that was exposed last. */
  read(data = new Uint8ClampedArray(4 * this.width * this.height)): types.VirtualFrame {
    this.#sensor.read(this.#light, data);
    if (this.mishap === 'knocked') data.copyWithin(4 * (KNOCK_PX.y * this.width + KNOCK_PX.x), 0);
    return { width: this.width, height: this.height, data };
  }

  #boxOfSprites(): Box {
    const within = (x: number, y: number): types.Point => ({
      x: Math.max(0, Math.min(this.width, x)),
      y: Math.max(0, Math.min(this.height, y)),
    });
    return boxOf(
      this.#sprites.flatMap(({ left, top, size }) => [
        within(left, top),
        within(left + size, top + size),
      ]),
    );
  }

  #viewOf(place: types.Point, hidden: number, corePx: number): types.FilmedLed['view'] {
    const inside = Math.min(place.x, place.y, this.width - place.x, this.height - place.y);
    if (hidden === 1 || inside < -3 * corePx) return 'none';
    const isClear = hidden === 0 && inside > 3 * corePx + 2 && this.#room.glare(place) < WASHED_OUT;
    return isClear ? 'clear' : 'marginal';
  }

  #addSprite(led: types.FilmedLed, x: number, y: number, corePx: number, peak: number): void {
    const reach = Math.ceil(corePx * (this.#halo ? 7 : 3.5));
    const [left, top, size] = [Math.round(x) - reach, Math.round(y) - reach, 2 * reach + 1];
    if (peak === 0 || top >= this.height) return;
    const haloAt = (squared: number): number => {
      const spread = 1 + squared / (HALO_WIDTH * HALO_WIDTH);
      return this.#halo / (spread * Math.sqrt(spread));
    };
    const rim = haloAt((reach / corePx) ** 2);
    const shape = new Float32Array(size * size);
    for (let at = 0; at < shape.length; at++) {
      const [across, down] = [left + (at % size) - x, top + Math.floor(at / size) - y];
      const squared = (across * across + down * down) / (corePx * corePx);
      shape[at] = Math.exp(-squared / 2) + Math.max(0, haloAt(squared) - rim);
    }
    this.#sprites.push({ left, top, size, shape, led, peak });
  }

  /** How much of a row's light a line of the frame catches, where 1 is its share of the time. */
  #caught(row: number, line: number): number {
    if (!this.#shutter) return 1;
    const { open, readOut, period } = this.#shutter;
    const start = this.#frames * period + (line / this.height) * readOut - (row - 1) / this.#rows;
    return (turnsBy(start + open, this.#rows) - turnsBy(start, this.#rows)) / open;
  }

  #shine({ left, top, size, shape, led }: Sprite, peak: number): void {
    const light = this.#light;
    const [red, green, blue] = RESPONSES[led.colour ?? PLAIN_COLOUR];
    const [first, end] = [Math.max(0, left), Math.min(this.width, left + size)];
    for (let line = Math.max(0, top); line < Math.min(this.height, top + size); line++) {
      const caught = peak * this.#caught(led.row ?? 1, line);
      let from = (line - top) * size + first - left;
      for (let at = 3 * (line * this.width + first), x = first; x < end; x++, at += 3) {
        const here = caught * shape[from++];
        light[at] += here * red;
        light[at + 1] += here * green;
        light[at + 2] += here * blue;
      }
    }
  }
}
