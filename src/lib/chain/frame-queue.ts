/** Decides whose turn it is on the bridge: the latest picture's, a task's, or a blackout's. */
import { isErrorOfKind } from '../errors.ts';
import type { Op } from '../protocol/program.ts';
import type { ShowOutcome } from './types.ts';

/** Plays ops and the restoring of the picture as one program, and gives the samples. */
export type Step = (label: string, ops: readonly Op[]) => Promise<Uint8Array>;

export interface FramePlayer {
  /** How many frames may be on their way at once. */
  window(): number;
  playFrame(picture: Uint16Array, stillWanted: () => boolean): Promise<void>;
}

interface Waiter {
  resolve(outcome: ShowOutcome): void;
  reject(error: unknown): void;
}

export class FrameQueue {
  #picture: Uint16Array;
  readonly #player: FramePlayer;
  /** Whoever waits for the picture, while it has not been sent. */
  #waiter: Waiter | null = null;
  readonly #frames = new Set<Promise<void>>();
  #framesSent = 0;
  #tasks = 0;
  #lastTask: Promise<unknown> = Promise.resolve();
  #untilBlackout = new AbortController();

  constructor(channels: number, player: FramePlayer) {
    this.#picture = new Uint16Array(channels);
    this.#player = player;
  }

  /** The latest, whether or not it has been sent. */
  get picture(): Uint16Array {
    return this.#picture;
  }

  get hasTask(): boolean {
    return this.#tasks > 0;
  }

  /** Aborts at the next blackout. */
  get signal(): AbortSignal {
    return this.#untilBlackout.signal;
  }

  /** Takes `picture` over. It replaces any that has not been sent. */
  show(picture: Uint16Array): Promise<ShowOutcome> {
    this.#waiter?.resolve('dropped');
    this.#picture = picture;
    const outcome = new Promise<ShowOutcome>((resolve, reject) => {
      this.#waiter = { resolve, reject };
    });
    this.#pump();
    return outcome;
  }

  /** Forgets the picture, and sends nothing. */
  clear(channels: number = this.#picture.length): void {
    this.#waiter?.resolve('dropped');
    this.#waiter = null;
    this.#picture = new Uint16Array(channels);
  }

  /** Forgets the picture, and tells every frame and task under way to stop. */
  abort(): void {
    this.#untilBlackout.abort();
    this.#untilBlackout = new AbortController();
    this.clear();
  }

  /** Runs after earlier tasks and frames, and holds later ones back. */
  task<T>(job: () => Promise<T>): Promise<T> {
    this.#tasks++;
    const result = this.#lastTask.then(() => Promise.all(this.#frames)).then(job);
    this.#lastTask = result
      .catch(() => {})
      .then(() => {
        this.#tasks--;
        this.#pump();
      });
    return result;
  }

  /** Resolves once the latest picture has been played, and no task is left. */
  async drained(): Promise<void> {
    while (this.#tasks > 0 || this.#frames.size > 0) {
      await Promise.all([this.#lastTask, ...this.#frames]);
    }
  }

  #pump(): void {
    const waiter = this.#waiter;
    if (!waiter || this.#tasks > 0 || this.#frames.size >= this.#player.window()) return;
    this.#waiter = null;
    const { signal } = this;
    const number = ++this.#framesSent;
    const frame = this.#player
      .playFrame(this.#picture, () => number === this.#framesSent && !signal.aborted)
      .then(
        () => waiter.resolve('shown'),
        (error) =>
          isErrorOfKind(error, 'cancelled') ? waiter.resolve('dropped') : waiter.reject(error),
      )
      .then(() => {
        this.#frames.delete(frame);
        this.#pump();
      });
    this.#frames.add(frame);
  }
}
