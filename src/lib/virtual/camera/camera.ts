/** A camera that films the virtual bench. */
import { seededRandom } from '../../random.ts';
import type { ModelBoard } from '../models/board-file.ts';
import { Circuit } from '../models/circuit.ts';
import type { VirtualBench } from '../types.ts';
import { Scene } from './scene.ts';
import type { SceneLed, SceneOptions, VirtualFrame } from './types.ts';

/** The current at which an LED is at its brightest. */
const BRIGHTEST_MA = 20;

export interface VirtualCameraOptions extends SceneOptions {
  /** The board file's object. Without a layout, its LEDs sit in a grid. */
  board: ModelBoard;
  /** Deals the places out to the outputs at random, as on a board whose wiring is not known. */
  scrambled?: boolean;
}

export interface VirtualCamera {
  /** Where each LED really is, and `mishap`, which covers, turns or knocks the camera. */
  readonly scene: Scene;
  grab(): Promise<VirtualFrame>;
}

function ledsOf(circuit: Circuit): SceneLed[] {
  const { board, fitted, colours, bits } = circuit;
  const ledAt = (channel: number, x: number, y: number): SceneLed => {
    return { channel, x, y, row: Math.floor(channel / bits) + 1, colour: colours[channel] };
  };
  const placed = (board.leds ?? []).flatMap(({ x, y, ...led }) =>
    x === undefined || y === undefined ? [] : ledAt(circuit.channelOf(led), x, y),
  );
  if (placed.length > 0) return placed.filter(({ channel }) => fitted[channel]);
  const channels = [...fitted.keys()].filter((channel) => fitted[channel]);
  const columns = 2 ** Math.ceil(Math.log2(channels.length) / 2);
  return channels.map((channel, at) => ledAt(channel, at % columns, Math.floor(at / columns)));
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
  const circuit = new Circuit(options.board);
  const { rows } = circuit;
  const leds = ledsOf(circuit);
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
