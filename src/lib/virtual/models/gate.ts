/** Pin 21, driven edge by edge or as a square wave that is high for the first half of each cycle. */
export class Gate {
  /** The square wave's period, or null while the pin is driven. */
  wavePeriodNs: number | null = null;
  /** The last rising edge that was driven, or the start or the end of a square wave. */
  lastRiseNs: number = 0;
  private rises: number = 0;
  private cycleNs: number = Infinity;
  private cycleBeforeNs: number = Infinity;

  rise(timeNs: number): void {
    this.rises++;
    this.cycleBeforeNs = this.cycleNs;
    this.cycleNs = timeNs - this.lastRiseNs;
    this.lastRiseNs = timeNs;
  }

  setWave(timeNs: number, periodNs: number | null): void {
    if (periodNs === this.wavePeriodNs) return;
    this.rises = this.ticksAt(timeNs);
    this.lastRiseNs = timeNs;
    this.wavePeriodNs = periodNs;
    this.cycleNs = Infinity;
  }

  /** Rising edges since power-on. */
  ticksAt(timeNs: number): number {
    return this.rises + Math.floor(this.waveCycles(timeNs));
  }

  /** The same count, with the fraction of a square wave's cycle. */
  phaseAt(timeNs: number): number {
    return this.rises + this.waveCycles(timeNs);
  }

  /** When the count reaches `tick`: never, if that waits on edges yet to be driven. */
  timeOfTick(tick: number): number {
    if (tick <= this.rises) return this.lastRiseNs;
    return this.lastRiseNs + (tick - this.rises) * (this.wavePeriodNs ?? Infinity);
  }

  waveIsHigh(timeNs: number): boolean {
    return this.waveCycles(timeNs) % 1 < 0.5;
  }

  /** The length of a cycle, or null unless the last two were alike and the next is not overdue. */
  periodNs(timeNs: number): number | null {
    if (this.wavePeriodNs !== null) return this.wavePeriodNs;
    const regular = Math.abs(this.cycleNs / this.cycleBeforeNs - 1) < 0.5;
    return regular && timeNs - this.lastRiseNs <= 2 * this.cycleNs ? this.cycleNs : null;
  }

  private waveCycles(timeNs: number): number {
    // The small addition keeps the time that `timeOfTick` gave from rounding to the tick before.
    return this.wavePeriodNs === null ? 0 : (timeNs - this.lastRiseNs) / this.wavePeriodNs + 1e-3;
  }
}
