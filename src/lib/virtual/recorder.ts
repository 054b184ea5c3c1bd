import type { ChainModel } from './models/types.ts';
import type { PinRecording } from './types.ts';

const SDO = 1 << 4;
/** Several frames of the longest chain, in about 36 MB. */
const MAX_CHANGES = 4_000_000;
/** No chip takes longer than this to move SDO after an edge. */
const SDO_SETTLES_NS = 250;

/** A logic analyser on the wires. It must see each change before the model does. */
export class Recorder {
  private readonly model: ChainModel;
  private timesNs: Float64Array = new Float64Array(4096);
  private levels: Uint8Array = new Uint8Array(4096);
  private count: number = 0;
  private readonly freeRuns: PinRecording['freeRuns'] = [];
  private readonly rowChanges: NonNullable<PinRecording['rowChanges']> = [];
  truncated: boolean = false;

  constructor(model: ChainModel) {
    this.model = model;
  }

  drive(timeNs: number, levels: number): void {
    if (!this.truncated) this.add(timeNs, levels | this.followSdo(timeNs));
  }

  driveRows(timeNs: number, levels: number): void {
    if (!this.truncated) this.rowChanges.push({ timeNs, levels });
  }

  freeRun(timeNs: number, periodNs: number | null): void {
    if (!this.truncated) this.freeRuns.push({ timeNs, periodNs });
  }

  finish(timeNs: number): PinRecording {
    if (!this.truncated) this.followSdo(timeNs);
    const { count, freeRuns, rowChanges, truncated } = this;
    const timesNs = this.timesNs.slice(0, count);
    return { timesNs, levels: this.levels.slice(0, count), freeRuns, rowChanges, truncated };
  }

  private sdoAt(timeNs: number): number {
    return this.model.sdo(timeNs) ? SDO : 0;
  }

  /** The model gives SDO only when asked, so an edge since the last change is found by halving. */
  private followSdo(timeNs: number): number {
    const sdo = this.sdoAt(timeNs);
    const last = this.count - 1;
    if (last < 0 || (this.levels[last] & SDO) === sdo) return sdo;
    const fromNs = this.timesNs[last];
    let before = 0;
    let after = Math.min(SDO_SETTLES_NS, Math.ceil(timeNs - fromNs));
    while (after - before > 1) {
      const middle = (before + after) >> 1;
      if (this.sdoAt(fromNs + middle) === sdo) after = middle;
      else before = middle;
    }
    this.add(Math.min(fromNs + after, timeNs), this.levels[last] ^ SDO);
    return sdo;
  }

  private add(timeNs: number, levels: number): void {
    if (this.count > 0 && this.timesNs[this.count - 1] === timeNs) this.count--;
    if (this.count === this.levels.length) {
      this.truncated = this.count === MAX_CHANGES;
      if (this.truncated) return;
      const { timesNs, levels } = this;
      const size = Math.min(2 * this.count, MAX_CHANGES);
      (this.timesNs = new Float64Array(size)).set(timesNs);
      (this.levels = new Uint8Array(size)).set(levels);
    }
    this.timesNs[this.count] = timeNs;
    this.levels[this.count++] = levels;
  }
}
