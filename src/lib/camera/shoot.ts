/** Shows patterns and films them. Time is counted in frames. */
import { geometryOf, type Geometry } from '../board/geometry.ts';
import { SinkbenchError } from '../errors.ts';
import { Raster } from './raster.ts';
import type { Camera, CameraOptions, CameraStage, Frame, PatternChain } from './types.ts';

export interface Pattern {
  lit: readonly number[];
  level: number;
}

export interface Timing {
  /** From showing a pattern to the first frame that is mostly of it. */
  lagFrames: number;
  /** Of each pattern's frames, this many at each end may be mixed, and those between are used. */
  guardFrames: number;
  usedFrames: number;
}

export function framesOf(patterns: number, { lagFrames, guardFrames, usedFrames }: Timing): number {
  return patterns * (usedFrames + 2 * guardFrames) + lagFrames - guardFrames;
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export const DARK: Pattern = { lit: [], level: 0 };

const cancelled = (): SinkbenchError => new SinkbenchError('cancelled', 'It was cancelled.');

/** A camera that has stalled must not keep the patterns lit. */
function unlessAborted(frame: Frame | Promise<Frame>, signal: AbortSignal): Promise<Frame> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(cancelled());
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    Promise.resolve(frame)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}

export class Shoot {
  readonly geometry: Geometry;
  /** The fitted channels. */
  readonly channels: number[];
  frames: number = 0;
  /** The least time between grabs, for a camera that gives its latest frame and does not wait. */
  paceMs: number = 0;
  readonly #chain: PatternChain;
  readonly #camera: Camera;
  readonly #options: CameraOptions;
  readonly #signal: AbortSignal;
  #raster: Raster | undefined;
  #pictures: Float32Array[] = [];
  #stage = { name: 'lag' as CameraStage, from: 0, to: 0, first: 0, frames: 1 };
  #done = 0;
  #grabbedAtMs = 0;

  private constructor(chain: PatternChain, camera: Camera, options: CameraOptions) {
    this.#chain = chain;
    this.#camera = camera;
    this.#options = options;
    this.#signal = AbortSignal.any([options.signal ?? [], chain.untilBlackout ?? []].flat());
    this.geometry = geometryOf(chain.state.board);
    const { fitted } = this.geometry;
    this.channels = [...fitted.keys()].filter((channel) => fitted[channel]);
    if (this.channels.length === 0) {
      throw new SinkbenchError('input', 'Every output of this board is marked as not fitted.');
    }
  }

  /** Leaves the board dark, however the job ends. */
  static async run<T>(
    chain: PatternChain,
    camera: Camera,
    options: CameraOptions,
    job: (shoot: Shoot) => Promise<T>,
  ): Promise<T> {
    const shoot = new Shoot(chain, camera, options);
    const darken = (): Promise<unknown> => chain.show(new Uint16Array(shoot.geometry.channels));
    const result = await job(shoot).catch(async (error: unknown) => {
      // What ended the job says more than a failure to darken after it.
      await darken().catch(() => {});
      throw error;
    });
    await darken();
    options.onProgress?.(1, shoot.#stage.name);
    return result;
  }

  /** Known once a frame has been grabbed. */
  get raster(): Raster {
    return this.#raster!;
  }

  /** What the supply limit multiplies the latest pattern by. */
  get limitScale(): number {
    return this.#chain.state.limitScale ?? 1;
  }

  /** Progress rises to `to` over about this many frames. */
  begin(name: CameraStage, to: number, frames: number): void {
    this.#stage = { name, from: this.#done, to, first: this.frames, frames };
  }

  async show({ lit, level }: Pattern): Promise<void> {
    if (this.#signal.aborted) throw cancelled();
    const levels = new Uint16Array(this.geometry.channels);
    for (const channel of lit) levels[channel] = level;
    if ((await this.#chain.show(levels)) === 'dropped') {
      throw new SinkbenchError('cancelled', 'A blackout or another picture overtook the patterns.');
    }
  }

  async grab(): Promise<Frame> {
    const earlyMs = this.#grabbedAtMs + this.paceMs - performance.now();
    if (earlyMs > 0) await pause(earlyMs);
    this.#grabbedAtMs = performance.now();
    const frame = await unlessAborted(this.#camera.grab(), this.#signal);
    if (!(frame?.width >= 8 && frame.height >= 8)) {
      throw new SinkbenchError('input', 'The camera gave a frame with no picture in it.');
    }
    this.#raster ??= new Raster(frame);
    const { name, from, to, first, frames } = this.#stage;
    const share = Math.min(1, (++this.frames - first) / frames);
    this.#done = Math.max(this.#done, from + (to - from) * share);
    this.#options.onProgress?.(this.#done, name);
    return frame;
  }

  /** One of two pictures that are used again and again, cleared. */
  blank(which: number): Float32Array {
    return (this.#pictures[which] ??= this.raster.newPicture()).fill(0);
  }

  /**
   * Shows each pattern without waiting for the last to be seen, so the lag is paid once. The
   * pictures that `onPicture` gets, of this pattern and the one before, last only for that call.
   */
  async film(
    patterns: readonly Pattern[],
    timing: Timing,
    onPicture: (index: number, picture: Float32Array, before: Float32Array) => void,
  ): Promise<void> {
    const { lagFrames, guardFrames, usedFrames } = timing;
    const holdFrames = usedFrames + 2 * guardFrames;
    for (let at = 0; at < framesOf(patterns.length, timing); at++) {
      const due = patterns[at / holdFrames];
      if (due) await this.show(due);
      const frame = await this.grab();
      const index = Math.floor((at - lagFrames) / holdFrames);
      const phase = ((at - lagFrames) % holdFrames) - guardFrames;
      if (phase < 0 || phase >= usedFrames) continue;
      const picture = phase === 0 ? this.blank(index % 2) : this.#pictures[index % 2];
      this.raster.add(frame, picture, 1 / usedFrames);
      if (phase === usedFrames - 1) onPicture(index, picture, this.#pictures[1 - (index % 2)]);
    }
  }
}
