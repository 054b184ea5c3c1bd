import { countOnes, lowestOne } from './bits.ts';

/** A shorter gap does not let an LED cool, so it does not end a row's time on. */
const REST_NS = 1e6;

/** Watches for the two things that burn a scanned board: a row left on, and two rows at once. */
export class RowMeter {
  mostSelected: number = 0;
  mostLit: number = 0;
  longestLitNs: number = 0;
  /** The rows whose turn has not ended, and each one's first and last light in it. */
  private running: number = 0;
  private readonly firstNs: Float64Array = new Float64Array(32);
  private readonly lastNs: Float64Array = new Float64Array(32);

  add(fromNs: number, toNs: number, selected: number, commanded: boolean, lit: number): void {
    if (commanded) this.mostSelected = Math.max(this.mostSelected, countOnes(selected));
    this.mostLit = Math.max(this.mostLit, countOnes(lit));
    if (selected) this.running &= selected | lit;
    for (let rest = lit; rest; rest &= rest - 1) {
      const row = lowestOne(rest);
      const goesOn = this.running & (1 << row) && fromNs - this.lastNs[row] < REST_NS;
      if (!goesOn) this.firstNs[row] = fromNs;
      this.lastNs[row] = toNs;
      this.longestLitNs = Math.max(this.longestLitNs, toNs - this.firstNs[row]);
    }
    this.running |= lit;
  }

  /** The pins only repeat from here on, so a turn that has outlasted a pass will never end. */
  repeatForEver(timeNs: number, repeatNs: number): void {
    for (let rest = this.running; rest; rest &= rest - 1) {
      const row = lowestOne(rest);
      const lastNs = this.lastNs[row];
      if (lastNs > timeNs - repeatNs && lastNs - this.firstNs[row] > repeatNs) {
        this.longestLitNs = Infinity;
      }
    }
  }

  clear(): void {
    this.mostSelected = this.mostLit = this.longestLitNs = this.running = 0;
  }
}
