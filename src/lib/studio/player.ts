/** Plays a source into a link, with at most one frame on its way. */
import type { Frame, Source } from './source.ts';

export const TICK_MS = 16;

export interface PlayerPorts {
  /** Settles when the link is ready for more. Reporting a failure is its job. */
  show: (frame: Frame) => Promise<void>;
  /** A clock that goes on in a hidden tab. Returns the way to stop it. */
  ticker: (tick: () => void, everyMs: number) => () => void;
  now: () => number;
}

export class Player {
  readonly #ports: PlayerPorts;
  #source: Source | null = null;
  #startMs = 0;
  #dueMs = 0;
  #sending = false;
  #missedTick = false;
  #stopTicker: (() => void) | null = null;

  constructor(ports: PlayerPorts) {
    this.#ports = ports;
  }

  /** The next source starts from its beginning. */
  rewind(): void {
    this.#startMs = this.#ports.now();
  }

  /** Takes over at the time that the last source had reached. */
  play(source: Source): void {
    this.#source = source;
    this.#dueMs = -Infinity;
    this.#tick();
  }

  stop(): void {
    this.#source = null;
    this.#rest();
  }

  #rest(): void {
    this.#stopTicker?.();
    this.#stopTicker = null;
  }

  #tick(): void {
    const nowMs = this.#ports.now();
    if (!this.#source || nowMs < this.#dueMs) return;
    this.#missedTick = this.#sending;
    if (this.#sending) return;

    const frame = this.#source(nowMs - this.#startMs);
    this.#dueMs = nowMs + frame.lastsMs;
    if (frame.lastsMs === Infinity) this.#rest();
    else this.#stopTicker ??= this.#ports.ticker(() => this.#tick(), TICK_MS);

    const ready = (): void => {
      this.#sending = false;
      if (this.#missedTick) this.#tick();
    };
    this.#sending = true;
    this.#ports.show(frame).then(ready, ready);
  }
}
