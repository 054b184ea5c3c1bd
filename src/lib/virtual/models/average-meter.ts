const STEPS_A_WINDOW = 50;
const LONGEST_STEPS = 3 * STEPS_A_WINDOW;
const KEPT = 256;

/**
 * The highest supply current over a sliding window. A window that cut a refresh in two would
 * overstate a picture's average, so each moment counts for the least of its windows, from one to
 * three times the nominal length. One of those is close to a whole number of refreshes.
 */
export class AverageMeter {
  peakMa: number = 0;
  /** In mA·ns, since the meter was cleared. */
  private charge: number = 0;
  private readonly stepNs: number;
  /** The charge at the end of each of the latest steps. */
  private readonly charges: Float64Array = new Float64Array(KEPT);
  private newest: number = 0;
  private nextStepNs: number = 0;

  constructor(windowNs: number) {
    this.stepNs = windowNs / STEPS_A_WINDOW;
  }

  add(fromNs: number, toNs: number, currentMa: number): void {
    for (let steps = 0; this.nextStepNs <= toNs; steps++) {
      if (steps > LONGEST_STEPS) {
        // Every window now lies within this one current, so the rest would add nothing.
        this.charge += currentMa * (this.nextStepNs - this.stepNs - fromNs);
        this.nextStepNs = toNs + this.stepNs;
        return;
      }
      this.newest = (this.newest + 1) % KEPT;
      this.charges[this.newest] = this.charge + currentMa * (this.nextStepNs - fromNs);
      this.nextStepNs += this.stepNs;
      this.noteWindows();
    }
    this.charge += currentMa * (toNs - fromNs);
  }

  /** An average that is known to have stood. */
  note(averageMa: number): void {
    this.peakMa = Math.max(this.peakMa, averageMa);
  }

  clear(): void {
    this.charges.fill(0);
    this.charge = this.peakMa = 0;
  }

  private noteWindows(): void {
    const { charges, newest } = this;
    let leastMa = Infinity;
    for (let steps = LONGEST_STEPS; steps >= STEPS_A_WINDOW && leastMa > this.peakMa; steps--) {
      const charge = charges[newest] - charges[(newest + KEPT - steps) % KEPT];
      leastMa = Math.min(leastMa, charge / (steps * this.stepNs));
    }
    this.note(leastMa);
  }
}
