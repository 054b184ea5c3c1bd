const KEPT = 16;

/** An output that follows its logic after a propagation delay, and remembers its last few edges. */
export class DelayedPin {
  delayNs: number;
  private readonly edgesNs: Float64Array = new Float64Array(KEPT).fill(-Infinity);
  private newest: number = 0;
  private level: number = 0;

  constructor(delayNs: number) {
    this.delayNs = delayNs;
  }

  set(timeNs: number, level: number): void {
    if (level === this.level) return;
    this.level = level;
    this.newest = (this.newest + 1) % KEPT;
    this.edgesNs[this.newest] = timeNs + this.delayNs;
  }

  at(timeNs: number): 0 | 1 {
    let toCome = 0;
    while (toCome < KEPT && this.edgesNs[(this.newest + KEPT - toCome) % KEPT] > timeNs) toCome++;
    return (this.level ^ toCome) & 1 ? 1 : 0;
  }
}
