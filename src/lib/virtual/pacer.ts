import type { Board } from './board.ts';

/** The longest that the emulator keeps the event loop. */
const SLICE_MS = 4;
const IDLE_TICK_MS = 100;
/**
 * The most idle time that one tick makes up. A host that shares a blocked event loop has missed its
 * heartbeats through no fault of its own, so the board's clock falls behind instead.
 */
const MAX_IDLE_MS = 250;
/** Where even idling is costly, as in a long chain's repeat, ticks thin out to keep this share. */
const IDLE_LOAD = 0.02;
const MAX_IDLE_TICK_MS = 2000;

// Held from the start, so that a test's fake timers do not stop the board.
const { setTimeout, clearTimeout, setImmediate, performance } = globalThis;

/** Calls back in a task of its own, soon. Nested timers would be clamped to 4 ms in a browser. */
function taskQueue(task: () => void): () => void {
  if (typeof setImmediate === 'function') return () => void setImmediate(task);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = task;
  return () => port2.postMessage(null);
}

export interface PacerOptions {
  board(): Board;
  /** The board has done all that it was asked. */
  rested(): void;
  /** After each slice. */
  progress(quiet: boolean): void;
  /** Without it no idle time passes, and a run is the same on any machine. */
  followWallClock: boolean;
}

/** Runs a board flat out while it has work, and at the pace of the wall clock while it has none. */
export class Pacer {
  private readonly options: PacerOptions;
  private readonly queueSlice: () => void = taskQueue(() => this.slice());
  private timer: ReturnType<typeof setTimeout> | undefined;
  private running: boolean = false;
  private stopped: boolean = false;
  private quietSinceMs: number = 0;
  private idleMs: number = 0;
  /** What the latest tick has cost, or null if the host has asked for work since. */
  private tickCostMs: number | null = null;
  private readonly waiters: (() => void)[] = [];
  private readonly sliceWaiters: (() => void)[] = [];

  constructor(options: PacerOptions) {
    this.options = options;
    this.quietSinceMs = performance.now();
  }

  get quiet(): boolean {
    return !this.running;
  }

  /** The host has asked for something. */
  wake(): void {
    this.tickCostMs = null;
    this.start();
  }

  nextSlice(): Promise<void> {
    this.wake();
    return new Promise((resolve) => this.sliceWaiters.push(resolve));
  }

  /** Calls back at the moment when the board is next quiet. */
  whenQuiet(waiter: () => void): void {
    this.waiters.push(waiter);
    this.wake();
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private start(): void {
    if (this.running) return;
    this.running = true;
    this.idleMs += performance.now() - this.quietSinceMs;
    this.queueSlice();
  }

  private slice(): void {
    const board = this.options.board();
    const startMs = performance.now();
    let state = board.run();
    while (state === 'busy' && performance.now() - startMs < SLICE_MS) state = board.run();
    const endMs = performance.now();
    if (this.tickCostMs !== null) this.tickCostMs += endMs - startMs;
    if (state === 'quiet') {
      this.running = false;
      this.quietSinceMs = endMs;
      this.scheduleTick();
      this.options.rested();
      for (const waiter of this.waiters.splice(0)) waiter();
    } else {
      this.queueSlice();
    }
    for (const waiter of this.sliceWaiters.splice(0)) waiter();
    this.options.progress(state === 'quiet');
  }

  private scheduleTick(): void {
    if (this.timer !== undefined || this.stopped || !this.options.followWallClock) return;
    const delayMs = Math.max(IDLE_TICK_MS, (this.tickCostMs ?? 0) / IDLE_LOAD);
    this.timer = setTimeout(() => this.tick(), Math.min(delayMs, MAX_IDLE_TICK_MS));
    // An idle bench does not keep Node alive.
    this.timer.unref?.();
  }

  private tick(): void {
    this.timer = undefined;
    if (this.running) return;
    this.start();
    this.options.board().allowIdle(Math.min(this.idleMs, MAX_IDLE_MS));
    this.idleMs = 0;
    this.tickCostMs = 0;
  }
}
