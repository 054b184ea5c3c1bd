import { seededRandom } from '../../random.ts';
import { lowestOne } from './bits.ts';
import type { Circuit } from './circuit.ts';
import { componentsOf, dropoutOhms, KNEE, ledOhms, type Components } from './components.ts';
import type { FaultTable } from './faults.ts';
import type { Electrical } from './types.ts';

/** The MBI5030 finds an open LED by this current and this pin voltage (page 12). */
const TRICKLE_MA = 0.1;
const TRICKLE_OPEN_V = 0.3;
const SUPPLY_STEPS = 20;

export interface Load {
  totalMa: number;
  highestMa: number;
  /** The rows through which current flows, as a mask. */
  litRows: number;
}

/**
 * The output stages, their LEDs and the supply. `on` is always one mask of outputs per chip, and
 * `rows` the mask of rows that have their supply.
 */
export class Leds {
  /** Per chip. */
  readonly gain: Float64Array;
  peakMa: number = 0;
  peakOutputMa: number = 0;
  /** Counts the changes that make an earlier `Load` wrong. */
  revision: number = 0;
  private readonly circuit: Circuit;
  private readonly seed: number;
  private faults: FaultTable;
  private changes: Partial<Electrical> = {};
  private components: Components;
  /** By channel: where the LED starts to conduct, infinite if it never does, and its slope. */
  private readonly kneeV: Float64Array;
  private readonly loadOhms: Float64Array;
  /** By chip. */
  private readonly setMa: Float64Array;
  private readonly stageOhms: Float64Array;
  private detections: number = 0;

  constructor(circuit: Circuit, faults: FaultTable, seed: number) {
    this.circuit = circuit;
    this.faults = faults;
    this.seed = seed;
    this.gain = new Float64Array(circuit.chips.length).fill(1);
    this.setMa = new Float64Array(circuit.chips.length);
    this.stageOhms = new Float64Array(circuit.chips.length);
    this.kneeV = new Float64Array(circuit.channels);
    this.loadOhms = new Float64Array(circuit.channels);
    this.components = componentsOf(circuit);
    this.rebuild();
  }

  /** The most that any chip is set to at a gain of 1. */
  get highestSetMa(): number {
    return Math.max(0, ...this.components.setMa.filter(Number.isFinite));
  }

  setElectrical({ rextOhms, ledSupplyV, forwardV }: Partial<Electrical>): void {
    this.changes = {
      rextOhms: rextOhms ?? this.changes.rextOhms,
      ledSupplyV: ledSupplyV ?? this.changes.ledSupplyV,
      forwardV: forwardV ?? this.changes.forwardV,
    };
    this.components = componentsOf(this.circuit, this.changes);
    this.rebuild();
  }

  /** The circuit has other components, and only these figures replace them. */
  refit(changes: Partial<Electrical>): void {
    this.changes = {};
    this.setElectrical(changes);
  }

  setFaults(faults: FaultTable): void {
    this.faults = faults;
    this.rebuild();
  }

  setGain(chip: number, gain: number): void {
    if (gain === this.gain[chip]) return;
    this.gain[chip] = gain;
    this.setStage(chip);
  }

  /** With `shares`, each position counts for that share of the time. */
  load(on: Uint16Array, rows: number, shares?: Float64Array): Load {
    return this.loadAt(on, rows, this.supplyV(on, rows), shares);
  }

  notePeak({ totalMa, highestMa }: Load): void {
    if (totalMa > this.peakMa) this.peakMa = totalMa;
    if (highestMa > this.peakOutputMa) this.peakOutputMa = highestMa;
  }

  conducts(channel: number): boolean {
    return this.kneeV[channel] < Infinity;
  }

  /** What each LED would carry, with the supply loaded by those of its row that have a duty. */
  currentsMa(duty: Float64Array): Float32Array {
    const { bits, rows, chips, chipAt, channels } = this.circuit;
    const currents = new Float32Array(channels);
    for (let row = 0; row < rows; row++) {
      const on = new Uint16Array(chips.length);
      for (let at = 0; at < bits; at++) {
        if (duty[row * bits + at] > 0) on[chipAt[at]] |= 1 << (at - chips[chipAt[at]].first);
      }
      const supplyV = this.supplyV(on, 1 << row);
      for (let at = 0; at < bits; at++) {
        currents[row * bits + at] = this.channelMa(chipAt[at], row * bits + at, supplyV);
      }
    }
    for (const [channel, { short, lightShare = 1 }] of this.faults.oddLeds) {
      currents[channel] *= short ? 0 : lightShare;
    }
    return currents;
  }

  /** Moves intermittent LEDs on to their next state. */
  beginDetection(): void {
    this.detections++;
  }

  /** For each chip, the outputs that are on and pass both comparators. */
  detect(on: Uint16Array, rows: number): Uint16Array {
    const supplyV = this.supplyV(on, rows);
    const highVdd = this.circuit.logicSupplyV >= 4.5;
    return this.passing(on, rows, (chip, channel) => {
      const { openMa, shortV = Infinity } = this.circuit.chips[chip].sheet;
      const setMa = this.setMa[chip];
      const currentMa = this.channelMa(chip, channel, supplyV);
      const leastMa = openMa?.[highVdd ? 'at5V' : 'at3V3'](setMa) ?? setMa / 2;
      return currentMa > leastMa && this.pinV(channel, supplyV, currentMa) < shortV;
    });
  }

  /** For each chip, the outputs whose pin stays high under a trickle, whatever the picture. */
  detectByTrickle(rows: number): Uint16Array {
    const { ledSupplyV } = this.components;
    const all = this.circuit.ledOutputs;
    return this.passing(
      all,
      rows,
      (_, channel) => this.pinV(channel, ledSupplyV, TRICKLE_MA) >= TRICKLE_OPEN_V,
    );
  }

  /** Of the LEDs that share an output, the one with the lowest knee decides its voltage. */
  private passing(
    on: Uint16Array,
    rows: number,
    passes: (chip: number, channel: number) => boolean,
  ): Uint16Array {
    const { chips, bits, unswitched } = this.circuit;
    return on.map((outputs, chip) => {
      let status = 0;
      for (let rest = outputs; rest; rest &= rest - 1) {
        const at = chips[chip].first + lowestOne(rest);
        let lowest = -1;
        for (let each = unswitched[at] || rows; each; each &= each - 1) {
          const channel = lowestOne(each) * bits + at;
          if (!this.conducts(channel) || this.isOpenNow(channel)) continue;
          if (lowest < 0 || this.kneeV[channel] < this.kneeV[lowest]) lowest = channel;
        }
        if (lowest >= 0 && passes(chip, lowest)) status |= rest & -rest;
      }
      return status;
    });
  }

  private isOpenNow(channel: number): boolean {
    if (!this.faults.oddLeds.get(channel)?.intermittent) return false;
    return this.detections % 3 === Math.floor(seededRandom(this.seed + channel)() * 3);
  }

  private pinV(channel: number, supplyV: number, currentMa: number): number {
    return supplyV - this.kneeV[channel] - (this.loadOhms[channel] * currentMa) / 1000;
  }

  /** The set current, or as much of it as the headroom allows. */
  private channelMa(chip: number, channel: number, supplyV: number): number {
    const mostMa =
      (1000 * (supplyV - this.kneeV[channel])) / (this.loadOhms[channel] + this.stageOhms[chip]);
    return mostMa > 0 ? Math.min(this.setMa[chip], mostMa) : 0;
  }

  private loadAt(on: Uint16Array, rows: number, supplyV: number, shares?: Float64Array): Load {
    const { chips, bits, unswitched } = this.circuit;
    let totalMa = 0;
    let highestMa = 0;
    let litRows = 0;
    for (let chip = 0; chip < on.length; chip++) {
      for (let rest = on[chip]; rest; rest &= rest - 1) {
        const at = chips[chip].first + lowestOne(rest);
        let outputMa = 0;
        for (let each = unswitched[at] || rows; each; each &= each - 1) {
          const currentMa = this.channelMa(chip, lowestOne(each) * bits + at, supplyV);
          if (currentMa > outputMa) outputMa = currentMa;
          if (currentMa > 0 && !unswitched[at]) litRows |= each & -each;
        }
        totalMa += shares ? outputMa * shares[at] : outputMa;
        if (outputMa > highestMa) highestMa = outputMa;
      }
    }
    return { totalMa, highestMa, litRows };
  }

  /** The load rises with the voltage, so bisection finds the one point where they agree. */
  private supplyV(on: Uint16Array, rows: number): number {
    const unloadedV = this.components.ledSupplyV;
    const ohms = this.faults.supplyOhms;
    if (ohms === 0) return unloadedV;
    const leftAt = (volts: number): number =>
      unloadedV - (ohms * this.loadAt(on, rows, volts).totalMa) / 1000;
    let lowV = Math.max(0, leftAt(unloadedV));
    let highV = leftAt(lowV);
    for (let step = 0; step < SUPPLY_STEPS && highV > lowV; step++) {
      const middleV = (lowV + highV) / 2;
      if (leftAt(middleV) < middleV) highV = middleV;
      else lowV = middleV;
    }
    return lowV;
  }

  private setStage(chip: number): void {
    this.setMa[chip] = this.components.setMa[chip] * this.gain[chip];
    this.stageOhms[chip] = dropoutOhms(this.circuit.chips[chip], this.setMa[chip]);
    this.revision++;
  }

  private rebuild(): void {
    const { fitted, channels, chips } = this.circuit;
    const { oddLeds, noLedConducts } = this.faults;
    for (let chip = 0; chip < chips.length; chip++) this.setStage(chip);
    for (let channel = 0; channel < channels; channel++) {
      const odd = oddLeds.get(channel);
      const forwardV = odd?.short ? 0 : (odd?.forwardV ?? this.components.forwardV[channel]);
      const conducts = !odd?.open && (odd?.short || (fitted[channel] && !noLedConducts));
      this.kneeV[channel] = conducts ? KNEE * forwardV : Infinity;
      this.loadOhms[channel] = ledOhms(forwardV) + this.components.seriesOhms[channel];
    }
  }
}
