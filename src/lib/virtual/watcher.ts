import type { ModelSnapshot } from './models/types.ts';

const MIN_GAP_MS = 1000 / 60;
/** In the midst of work the chain is between two pictures, so it is looked at less often. */
const BUSY_GAP_MS = 50;
/** A look at a long chain is costly: looks take at most this share of the time. */
const MAX_LOAD = 0.03;
/** Two equal passes of a repeat differ by the rounding of their times. One 16-bit step is 1.5e-5. */
const ROUNDING = 1e-6;

type Listener = (snapshot: ModelSnapshot) => void;

function same(a: ArrayLike<number> | null, b: ArrayLike<number> | null): boolean {
  if (!a || !b) return a === b;
  for (let i = 0; i < a.length; i++) if (Math.abs(a[i] - b[i]) > ROUNDING) return false;
  return true;
}

/** The count of latches is left out, since a repeat adds to it for ever. */
function looksAlike(a: ModelSnapshot, b: ModelSnapshot): boolean {
  return (
    a.inDetectionMode === b.inDetectionMode &&
    Math.abs((a.periodNs ?? 0) - (b.periodNs ?? 0)) < 1 &&
    a.peakMa === b.peakMa &&
    Math.abs(a.peakAverageMa - b.peakAverageMa) < 0.05 &&
    a.mostRowsLit === b.mostRowsLit &&
    a.mostRowsOn === b.mostRowsOn &&
    (a.longestRowLitNs === b.longestRowLitNs ||
      Math.abs(a.longestRowLitNs - b.longestRowLitNs) < 1000) &&
    same(a.gain, b.gain) &&
    a.violations.length === b.violations.length &&
    same(a.configuration, b.configuration) &&
    same(a.duty, b.duty) &&
    same(a.ledMa, b.ledMa)
  );
}

/** Tells listeners when the models' picture has changed. */
export class Watcher {
  private readonly look: () => ModelSnapshot;
  private readonly listeners: Set<Listener> = new Set();
  private last: ModelSnapshot | null = null;
  private lookedAtMs: number = 0;
  private costMs: number = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(look: () => ModelSnapshot) {
    this.look = look;
  }

  add(listener: Listener): () => void {
    const snapshot = this.look();
    if (this.listeners.size === 0) this.last = snapshot;
    this.listeners.add(listener);
    listener(snapshot);
    return () => this.listeners.delete(listener);
  }

  /** The picture may have changed. While the board is busy, another call is sure to come. */
  poke(quiet: boolean): void {
    if (this.listeners.size === 0) return;
    clearTimeout(this.timer);
    const gapMs = Math.max(quiet ? MIN_GAP_MS : BUSY_GAP_MS, this.costMs / MAX_LOAD);
    const waitMs = this.lookedAtMs + gapMs - performance.now();
    if (waitMs <= 0) this.check();
    else if (quiet) this.timer = setTimeout(() => this.poke(true), Math.ceil(waitMs));
  }

  close(): void {
    clearTimeout(this.timer);
    this.listeners.clear();
  }

  private check(): void {
    this.lookedAtMs = performance.now();
    const snapshot = this.look();
    const unchanged = this.last !== null && looksAlike(snapshot, this.last);
    this.costMs = Math.min(performance.now() - this.lookedAtMs, 5);
    if (unchanged) return;
    this.last = snapshot;
    for (const listener of this.listeners) listener(snapshot);
  }
}
