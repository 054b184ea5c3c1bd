import { seededRandom } from '../../random.ts';
import type { Datasheet } from './datasheet.ts';
import type { FaultTable } from './faults.ts';
import type { Electrical } from './types.ts';

/** An LED conducts from this share of its forward voltage, and is a resistor from there on. */
const KNEE = 0.85;

function ledOhms(forwardV: number): number {
  return (forwardV * (1 - KNEE)) / 0.02;
}

function countOnes(word: number): number {
  let count = 0;
  for (let rest = word; rest; rest &= rest - 1) count++;
  return count;
}

/** The output stages, their LEDs and the supply. `on` is always one mask of outputs per chip. */
export class Leds {
  /** Per chip. */
  readonly gain: Float64Array;
  peakMa: number = 0;
  faults: FaultTable;
  private readonly sheet: Datasheet;
  private readonly seed: number;
  private electrical: Electrical;
  private unityMa: number = 0;
  private detections: number = 0;

  constructor(sheet: Datasheet, chips: number, faults: FaultTable, seed: number) {
    this.sheet = sheet;
    this.faults = faults;
    this.seed = seed;
    this.gain = new Float64Array(chips).fill(1);
    this.electrical = { rextOhms: sheet.rextFor20MaOhms, ledSupplyV: 3.3, forwardV: 2.1 };
  }

  setElectrical(changes: Partial<Electrical>): void {
    this.electrical = {
      rextOhms: changes.rextOhms ?? this.electrical.rextOhms,
      ledSupplyV: changes.ledSupplyV ?? this.electrical.ledSupplyV,
      forwardV: changes.forwardV ?? this.electrical.forwardV,
    };
    this.unityMa = this.sheet.setMa(this.electrical.rextOhms);
  }

  notePeak(on: Uint16Array): void {
    this.peakMa = Math.max(this.peakMa, this.loadMa(on, this.supplyV(on)));
  }

  /** What each LED would carry, with the supply loaded by the outputs in `on`. */
  currentsMa(on: Uint16Array): Float32Array {
    const supplyV = this.supplyV(on);
    const currents = new Float32Array(on.length * 16);
    for (let chip = 0; chip < on.length; chip++) {
      currents.fill(
        this.sinkMa(chip, supplyV, this.electrical.forwardV),
        chip * 16,
        chip * 16 + 16,
      );
    }
    for (const [channel, led] of this.faults.oddLeds) {
      currents[channel] = led.short ? 0 : this.channelMa(channel, supplyV);
    }
    return currents;
  }

  /** Moves intermittent LEDs on to their next state. */
  beginDetection(): void {
    this.detections++;
  }

  /** Sets a bit of `status` for each output that is on and passes both comparators. */
  detect(on: Uint16Array, status: Uint16Array): void {
    const supplyV = this.supplyV(on);
    status.fill(0);
    for (let channel = 0; channel < on.length * 16; channel++) {
      const bit = on[channel >> 4] & (1 << (channel & 15));
      if (bit && this.passes(channel, supplyV)) status[channel >> 4] |= bit;
    }
  }

  private passes(channel: number, supplyV: number): boolean {
    if (this.faults.oddLeds.get(channel)?.intermittent) {
      const phase = Math.floor(seededRandom(this.seed + channel)() * 3);
      if (this.detections % 3 === phase) return false;
    }
    const currentMa = this.channelMa(channel, supplyV);
    const forwardV = this.forwardV(channel);
    const outputV = supplyV - KNEE * forwardV - (ledOhms(forwardV) * currentMa) / 1000;
    return currentMa > 0.5 * this.unityMa * this.gain[channel >> 4] && outputV < this.sheet.shortV;
  }

  private forwardV(channel: number): number {
    const led = this.faults.oddLeds.get(channel);
    return led?.short ? 0 : (led?.forwardV ?? this.electrical.forwardV);
  }

  private channelMa(channel: number, supplyV: number): number {
    if (this.faults.oddLeds.get(channel)?.open) return 0;
    return this.sinkMa(channel >> 4, supplyV, this.forwardV(channel));
  }

  /** The set current, or as much of it as the headroom allows. */
  private sinkMa(chip: number, supplyV: number, forwardV: number): number {
    const mostA = (supplyV - KNEE * forwardV) / (ledOhms(forwardV) + this.sheet.dropoutOhms);
    return Math.max(0, Math.min(this.unityMa * this.gain[chip], mostA * 1000));
  }

  private loadMa(on: Uint16Array, supplyV: number): number {
    const { oddLeds, oddOutputs } = this.faults;
    let totalMa = 0;
    for (let chip = 0; chip < on.length; chip++) {
      const alike = countOnes(on[chip] & ~oddOutputs[chip]);
      if (alike) totalMa += alike * this.sinkMa(chip, supplyV, this.electrical.forwardV);
    }
    for (const channel of oddLeds.keys()) {
      if (on[channel >> 4] & (1 << (channel & 15))) totalMa += this.channelMa(channel, supplyV);
    }
    return totalMa;
  }

  /** The load rises with the voltage, so bisection finds the one point where they agree. */
  private supplyV(on: Uint16Array): number {
    const unloadedV = this.electrical.ledSupplyV;
    const ohms = this.faults.supplyOhms;
    if (ohms === 0) return unloadedV;
    let lowV = 0;
    let highV = unloadedV;
    for (let step = 0; step < 24; step++) {
      const middleV = (lowV + highV) / 2;
      if (middleV + (ohms * this.loadMa(on, middleV)) / 1000 > unloadedV) highV = middleV;
      else lowV = middleV;
    }
    return lowV;
  }
}
