/** A camera that films the virtual bench. */
import { geometryOf } from '../../board/geometry.ts';
import { parseBoard } from '../../board/board.ts';
import type { Board } from '../../board/types.ts';
import { seededRandom } from '../../random.ts';
import type { VirtualBench } from '../types.ts';
import { Scene } from './scene.ts';
import type { SceneLed, SceneOptions, VirtualFrame } from './types.ts';

/** The current at which an LED is at its brightest. */
const BRIGHTEST_MA = 20;

export interface VirtualCameraOptions extends SceneOptions {
  /** The board file's object. Without a layout, its LEDs sit in a grid. */
  board: unknown;
  /** Deals the places out to the outputs at random, as on a board whose wiring is not known. */
  scrambled?: boolean;
}

export interface VirtualCamera {
  /** Where each LED really is, and `mishap`, which covers, turns or knocks the camera. */
  readonly scene: Scene;
  grab(): Promise<VirtualFrame>;
}

export function ledsOfBoard(board: Board): SceneLed[] {
  const geometry = geometryOf(board);
  const placed = (board.leds ?? []).flatMap(({ x, y, ...led }) =>
    x === undefined || y === undefined ? [] : { ...led, x, y, channel: geometry.channelOf(led) },
  );
  if (placed.length > 0) return placed.filter(({ channel }) => geometry.fitted[channel]);
  const channels = [...geometry.fitted.keys()].filter((channel) => geometry.fitted[channel]);
  const columns = 2 ** Math.ceil(Math.log2(channels.length) / 2);
  return channels.map((channel, at) => ({
    ...geometry.addressOf(channel),
    colour: geometry.ledOf(channel)?.colour,
    channel,
    x: at % columns,
    y: Math.floor(at / columns),
  }));
}

/** Places change hands among the LEDs of each colour, so an RGB LED keeps one die of each. */
export function scramble(leds: readonly SceneLed[], seed: number): SceneLed[] {
  const random = seededRandom(seed);
  const places = new Map<string | undefined, SceneLed[]>();
  for (const led of leds) if (!places.get(led.colour)?.push(led)) places.set(led.colour, [led]);
  return leds.map((led) => {
    const left = places.get(led.colour)!;
    const [{ x, y }] = left.splice(Math.floor(random() * left.length), 1);
    return { ...led, x, y };
  });
}

/** Its frames come as fast as they can be drawn, and its lag is counted in frames. */
export function createVirtualCamera(
  bench: Pick<VirtualBench, 'snapshot'>,
  options: VirtualCameraOptions,
): VirtualCamera {
  const board = parseBoard(options.board);
  const { rows } = geometryOf(board);
  const leds = ledsOfBoard(board);
  const scene = new Scene(options.scrambled ? scramble(leds, options.seed ?? 1) : leds, options);
  return {
    scene,
    async grab(): Promise<VirtualFrame> {
      const { duty, ledMa } = await bench.snapshot();
      // The exposure is set for this board, whose LEDs are each lit for one row's time.
      scene.expose(duty.map((share, at) => (share * rows * ledMa[at]) / BRIGHTEST_MA));
      return scene.read();
    },
  };
}
