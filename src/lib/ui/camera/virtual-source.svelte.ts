/** The virtual camera on the page: its switches, and the board that it films. */
import { placesOf } from '$lib/board/places.ts';
import type { Board } from '$lib/board/types.ts';
import { ALL_TROUBLES, type Mishap, type Troubles } from '$lib/virtual/camera/types.ts';
import type { VirtualBench } from '$lib/virtual/types.ts';
import { session } from '../shell/session.svelte.ts';
import type { Source } from './webcam.ts';

/** Small frames are quicker to draw, and do for this many channels. */
const FEW_CHANNELS = 256;
const SEED = 7;

class VirtualSet {
  troubles: Troubles = $state.raw({ ...ALL_TROUBLES, finger: false, lamp: false });
  mishap: Mishap = $state('none');
  #scrambled: boolean | null = $state(null);
  #mapped: { leds: Board['leds']; truth: Board } | null = $state.raw(null);

  /** A layout that the camera found tells of the board, and does not rebuild it. */
  readonly board: Board = $derived(
    this.#mapped?.leds === session.board.leds ? this.#mapped.truth : session.board,
  );

  get scrambled(): boolean {
    return this.#scrambled ?? placesOf(this.board) === null;
  }

  set scrambled(scrambled: boolean) {
    this.#scrambled = scrambled;
  }

  noteMapped({ leds }: Board): void {
    this.#mapped = { leds, truth: this.board };
  }

  async open(bench: VirtualBench): Promise<Source> {
    const { createVirtualCamera } = await import('$lib/virtual/camera/camera.ts');
    const { board, troubles, scrambled } = this;
    const size =
      session.geometry.channels > FEW_CHANNELS
        ? { width: 1280, height: 720 }
        : { width: 512, height: 288 };
    const camera = createVirtualCamera(bench, { board, troubles, scrambled, seed: SEED, ...size });
    const element = Object.assign(document.createElement('canvas'), size);
    return {
      element,
      grab: async () => {
        camera.scene.mishap = this.mishap;
        const frame = await camera.grab();
        element.getContext('2d')!.putImageData(new ImageData(frame.data, frame.width), 0, 0);
        return frame;
      },
      lock: async () => {},
      close: () => {},
    };
  }
}

export const virtualSet = new VirtualSet();
