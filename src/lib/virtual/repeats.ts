/** More segments than a program can hold. */
const MAX_KEYS = 10_000;

/** Tells from outside, by the segments that PIO plays, when the firmware only repeats itself. */
export class RepeatDetector {
  /** How long the latest pass took. */
  passNs: number = 0;
  private readonly lastSeen: Map<number, { count: number; timeNs: number }> = new Map();
  private count: number = 0;
  private period: number = 0;
  /** Segments in a row that were also played one period before. */
  private matches: number = 0;
  private undisturbed: number = 0;

  /**
   * The models measure a second pass, which began as every later one will. A program that waits its
   * turn shows itself within a period and one segment, after the one in which it came.
   */
  get steady(): boolean {
    const { period, matches, undisturbed } = this;
    return period > 0 && matches >= period && undisturbed > period + 1;
  }

  /** Something happened that may lead the firmware to play another program. */
  disturb(): void {
    this.undisturbed = 0;
  }

  /** The chain has changed, so the passes that it has seen no longer tell what it does. */
  forget(): void {
    this.matches = -this.period;
  }

  /** `key` stands for the segment's words and for where they lie in memory. */
  segmentEnded(key: number, timeNs: number): void {
    const now = { count: this.count++, timeNs };
    const before = this.lastSeen.get(key) ?? now;
    const period = now.count - before.count;
    this.passNs = timeNs - before.timeNs;
    this.matches = period === this.period ? this.matches + 1 : 1;
    this.period = period;
    this.undisturbed++;
    if (this.lastSeen.size === MAX_KEYS) this.lastSeen.clear();
    this.lastSeen.set(key, now);
  }
}
