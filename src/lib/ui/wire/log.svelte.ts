import type { Board } from '$lib/board/types.ts';
import type { Bridge } from '$lib/protocol/bridge.ts';
import { History, type LogEntry } from '$lib/wire/history.ts';
import type { VirtualBench } from '$lib/virtual/types.ts';
import { session } from '../shell/session.svelte.ts';

/** Frames come by the hundred each second, and nobody reads faster than this. */
const REFRESH_MS = 250;

/** What gives the wires their meaning. */
function wiresOf({ chain, rows, oe }: Board): string {
  return JSON.stringify([chain.map(({ part }) => part), rows?.lines, rows?.select, oe]);
}

/** What the bridge has played, whichever page was open. It outlives a connection. */
class WireLog {
  /** Oldest first, as of the last `refresh()`. */
  entries: LogEntry[] = $state.raw([]);
  /** The same wires mean other things to another board, so the log holds only one's. */
  board: Board | null = $state.raw(null);
  paused: boolean = $state(false);
  /** The virtual bench whose pins are being recorded. */
  recording: VirtualBench | null = $state.raw(null);

  readonly #history = new History();
  #stale = false;

  /** Call it as soon as a bridge is open, so that the log has the probe too. */
  follow(bridge: Bridge): void {
    if (this.board && wiresOf(this.board) !== wiresOf(session.board)) this.clear();
    bridge.onTraffic((traffic) => {
      // The probe may correct the board, and its own entries are then read anew.
      this.board = session.board;
      if (this.paused) return this.#history.skip(traffic);
      this.#history.add(traffic);
      this.#stale = true;
    });
  }

  /** Keeps `entries` fresh until the returned function is called. Unwatched, the log costs no DOM. */
  watch(): () => void {
    const timer = setInterval(() => this.refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }

  refresh(): void {
    if (this.#stale) this.entries = this.#history.entries();
    this.#stale = false;
  }

  clear(): void {
    this.#history.clear();
    this.entries = [];
  }
}

export const wireLog = new WireLog();
