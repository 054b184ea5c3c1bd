/** Decides what the bridge plays next: the latest picture, a task's step, or a blackout. */
import { blank } from '../chips/blank.ts';
import { MAX_CHIPS, OUTPUTS } from '../chips/parts.ts';
import { isErrorOfKind, SinkbenchError } from '../errors.ts';
import type { Bridge, PlayOptions } from '../protocol/bridge.ts';
import { durationNs } from '../protocol/measure.ts';
import type { PlayResult } from '../protocol/messages.ts';
import type { Op } from '../protocol/program.ts';
import type { Drawing, Driver } from './driver.ts';
import type { ChainState, ShowOutcome } from './types.ts';

/** A third frame on its way keeps USB full, but a blackout must wait for one of the three to play. */
const SHORT_FRAME_NS = 4e6;

export type Showing = Pick<ChainState, 'clockHz' | 'pwclkHz' | 'currentMa' | 'limitScale'>;

/** Plays ops and the restoring of the picture as one program, and gives the samples. */
export type Step = (label: string, ops: readonly Op[]) => Promise<Uint8Array>;

interface Waiter {
  resolve(outcome: ShowOutcome): void;
  reject(error: unknown): void;
}

export class FrameQueue {
  #driver: Driver;
  #picture: Uint16Array;
  readonly #bridge: Bridge;
  readonly #onShowing: (showing: Partial<Showing>) => void;
  /** Whoever waits for the picture, while it has not been sent. */
  #waiter: Waiter | null = null;
  readonly #frames = new Set<Promise<void>>();
  #framesSent = 0;
  #window = 2;
  #tasks = 0;
  #lastTask: Promise<unknown> = Promise.resolve();
  #untilBlackout = new AbortController();
  /** The chips may not be as the settings say while these two differ. */
  #upsets = 0;
  #upsetsMended = 0;

  constructor(bridge: Bridge, driver: Driver, onShowing: (showing: Partial<Showing>) => void) {
    this.#bridge = bridge;
    this.#driver = driver;
    this.#picture = new Uint16Array(driver.settings.chips * OUTPUTS);
    this.#onShowing = onShowing;
  }

  get driver(): Driver {
    return this.#driver;
  }

  /** Only within a task. A picture for another length is put out. */
  set driver(driver: Driver) {
    this.#driver = driver;
    if (driver.settings.chips * OUTPUTS !== this.#picture.length) this.clear();
  }

  get isDark(): boolean {
    return !this.#picture.some(Boolean);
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
  clear(): void {
    this.#waiter?.resolve('dropped');
    this.#waiter = null;
    this.#picture = new Uint16Array(this.#driver.settings.chips * OUTPUTS);
  }

  /** Something else has been at the chips: the next frame sets them up anew. */
  upset(): void {
    this.#upsets++;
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

  draw(): Drawing {
    return this.#driver.draw(this.#picture);
  }

  /** Steps for one task. They throw a `cancelled` error once a signal has aborted. */
  steps(...signals: (AbortSignal | undefined)[]): Step {
    const stillWanted = (): boolean => !signals.some((signal) => signal?.aborted);
    return async (label, ops) => {
      if (!stillWanted()) throw new SinkbenchError('cancelled', 'It was cancelled.');
      const lead = [...this.#mending(), ...ops, ...this.#driver.configure()];
      return (await this.#play(lead, this.draw(), { label, stillWanted })).samples;
    };
  }

  /** Overtakes frames and tasks. `ops` must put the chain out. */
  blackout(label: string, ops: Op[] = blank(MAX_CHIPS, this.#driver.checkHz)): Promise<void> {
    this.#untilBlackout.abort();
    this.#untilBlackout = new AbortController();
    this.clear();
    this.upset();
    const { currentMa, limitScale } = this.draw();
    const played = this.#bridge.play(ops, { label, urgent: true }).then(
      () => this.#onShowing({ currentMa, limitScale }),
      (error: unknown) => {
        // Only a later blackout can overtake this one.
        if (!isErrorOfKind(error, 'cancelled')) throw error;
      },
    );
    // Were it lost and sent again, it would put out any frame that had gone after it.
    void this.task(() => played.finally(() => this.upset())).catch(() => {});
    return played;
  }

  #mending(): Op[] {
    if (this.#upsets === this.#upsetsMended) return [];
    const driver = this.#driver;
    return [...driver.darken(), ...driver.runPwclk(), ...driver.configure()];
  }

  async #play(lead: Op[], drawing: Drawing, options: PlayOptions): Promise<PlayResult> {
    const upsets = this.#upsets;
    const { signal } = this;
    const result = await this.#bridge.play([...lead, ...drawing.ops], options).catch((error) => {
      if (isErrorOfKind(error, 'refused')) this.upset();
      throw error;
    });
    this.#upsetsMended = upsets;
    const { clockHz, pwclkHz } = result;
    const { currentMa, limitScale } = drawing;
    if (!signal.aborted) this.#onShowing({ clockHz, pwclkHz, currentMa, limitScale });
    return result;
  }

  #pump(): void {
    const waiter = this.#waiter;
    const window = this.#upsets === this.#upsetsMended ? this.#window : 1;
    if (!waiter || this.#tasks > 0 || this.#frames.size >= window) return;
    this.#waiter = null;
    const { signal } = this;
    const number = ++this.#framesSent;
    const stillWanted = (): boolean => number === this.#framesSent && !signal.aborted;
    const drawing = this.draw();
    this.#window = durationNs(drawing.ops) < SHORT_FRAME_NS ? 3 : 2;
    const frame = this.#play(this.#mending(), drawing, { label: 'Frame', stillWanted })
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
