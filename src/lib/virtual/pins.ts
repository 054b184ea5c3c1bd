import type { Clock } from './mcu/clock.ts';
import type { Mcu } from './mcu/mcu.ts';
import type { Pio } from './mcu/pio.ts';
import type { ChainModel } from './models/types.ts';
import type { Recorder } from './recorder.ts';

/** GP2 to GP5 are CLK, SDI, LE and GATE, in the order of the `PIN` bits. */
const FIRST_OUTPUT = 2;
export const GATE_GPIO = 5;
const SDO_GPIO = 6;
const FIRST_ROW_GPIO = 7;
const LAST_ROW_GPIO = 22;
const LED_GPIO = 25;
/** Masks of GPIOs. */
const SIGNALS = 0xf << FIRST_OUTPUT;
const ROW_LINES = 0xffff << FIRST_ROW_GPIO;
const FUNCTION_PIO0 = 6;
const OVERRIDE_INVERT = 1;
/** Every input passes two flip-flops (RP2040 datasheet, 3.5.6.3). */
const SYNCHRONISER_CYCLES = 2;

/** The wires between the RP2040's pads and the board. Levels are masks of GPIOs here. */
export class Pins {
  recorder: Recorder | null = null;
  /** How far the chain's time is ahead of the board's. A repeat that is skipped sets it back. */
  leadCycles: number = 0;
  private readonly startNs: number;
  private readonly mcu: Mcu;
  private readonly clock: Clock;
  private readonly pio0: Pio;
  private readonly pio1: Pio;
  private readonly model: ChainModel;
  /** What the board's own resistors make of pins that the firmware has not yet driven. */
  private readonly undriven: number;
  private levels: number;
  /** Levels come straight from a PIO block's outputs by these masks, past rp2040js's GPIO pins. */
  private fromPio0: number = 0;
  private fromPio1: number = 0;
  /** The level of every other pin, and a one for each of PIO's that is inverted. */
  private flips: number;
  /** The pins that the firmware has driven since reset. A pad's pull holds one that it lets go. */
  private taken: number = 0;
  private freeRunNs: number | null = null;
  private changedNs: number = -Infinity;
  private sdoLevel: number = 0;

  constructor(mcu: Mcu, model: ChainModel, startNs: number) {
    this.mcu = mcu;
    this.clock = mcu.clock;
    [this.pio0, this.pio1] = mcu.pio;
    this.model = model;
    this.startNs = startNs;
    this.undriven = this.levels = this.flips = model.undrivenLevels << FIRST_OUTPUT;
  }

  /** The chain's time, which goes on across a reboot. */
  get timeNs(): number {
    return this.startNs + this.clock.nanosAt(this.clock.now + this.leadCycles);
  }

  get ledOn(): boolean {
    const led = this.mcu.gpio[LED_GPIO];
    return led.outputEnable && led.outputValue;
  }

  record(recorder: Recorder): void {
    this.recorder = recorder;
    recorder.drive(this.timeNs, (this.levels & SIGNALS) >> FIRST_OUTPUT);
    if (this.taken & ROW_LINES) recorder.driveRows(this.timeNs, this.levels >> FIRST_ROW_GPIO);
    if (this.freeRunNs !== null) recorder.freeRun(this.timeNs, this.freeRunNs);
  }

  /** Moves the chain's time on until the pins have been as they are for so long. */
  rest(ns: number): void {
    const missingNs = this.changedNs + ns - this.timeNs;
    if (missingNs > 0) this.leadCycles += Math.ceil(missingNs / this.clock.cycleNs);
  }

  /** `retaken` are the pins that have just come into the firmware's hands, or left them. */
  update(retaken: number = 0): void {
    const levels =
      ((this.pio0.pinValues & this.fromPio0) | (this.pio1.pinValues & this.fromPio1)) ^ this.flips;
    const changed = (levels ^ this.levels) | (retaken & ROW_LINES);
    if (changed === 0) return;
    this.levels = levels;
    const { timeNs } = this;
    this.changedNs = timeNs;
    if (changed & SIGNALS) {
      const signals = (levels & SIGNALS) >> FIRST_OUTPUT;
      this.recorder?.drive(timeNs, signals);
      this.model.drive(timeNs, signals);
    }
    if (changed & ROW_LINES) {
      this.recorder?.driveRows(timeNs, levels >> FIRST_ROW_GPIO);
      this.model.driveRows(timeNs, levels >> FIRST_ROW_GPIO, this.taken >> FIRST_ROW_GPIO);
    }
  }

  /** `waveCycles` has, for each PIO block, the period of the wave on GATE that is not stepped. */
  rewire(waveCycles: readonly (number | undefined)[]): void {
    const { taken } = this;
    const fromPio = [0, 0];
    let flips = 0;
    let waveNs: number | null = null;
    for (let gpio = FIRST_OUTPUT; gpio <= LAST_ROW_GPIO; gpio++) {
      if (gpio === SDO_GPIO) continue;
      const pin = this.mcu.gpio[gpio];
      const bit = 1 << gpio;
      if (!pin.outputEnable || pin.outputDisable) {
        if (!(taken & bit)) flips |= this.undriven & bit;
        else flips |= pin.pullupEnabled ? bit : pin.pulldownEnabled ? 0 : this.levels & bit;
        continue;
      }
      this.taken |= bit;
      const block = pin.functionSelect - FUNCTION_PIO0;
      const override = pin.outputOverride;
      if ((block !== 0 && block !== 1) || override > OVERRIDE_INVERT) {
        if (pin.outputValue) flips |= bit;
      } else if (gpio === GATE_GPIO && waveCycles[block]) {
        waveNs = waveCycles[block] * this.clock.cycleNs;
        flips |= this.levels & bit;
      } else {
        fromPio[block] |= bit;
        if (override === OVERRIDE_INVERT) flips |= bit;
      }
    }
    [this.fromPio0, this.fromPio1] = fromPio;
    this.flips = flips;
    this.freeRun(waveNs);
    this.update(taken ^ this.taken);
  }

  /** A reset lets go of every pin. */
  release(): void {
    const { taken } = this;
    this.fromPio0 = this.fromPio1 = this.taken = 0;
    this.flips = this.undriven;
    this.freeRun(null);
    this.update(taken);
  }

  inputs(): number {
    const pad = this.mcu.gpio[SDO_GPIO];
    const level = this.model.sdo(this.timeNs - SYNCHRONISER_CYCLES * this.clock.cycleNs);
    // A floating wire follows its pull. With none, or with both (the bus keeper), it stays put.
    if (level !== null) this.sdoLevel = level;
    else if (pad.pullupEnabled !== pad.pulldownEnabled) this.sdoLevel = +pad.pullupEnabled;
    const atPad = pad.inputEnable ? this.sdoLevel : 0;
    const override = pad.inputOverride;
    const sdo = override > OVERRIDE_INVERT ? override & 1 : atPad ^ override;
    return this.levels | (sdo << SDO_GPIO);
  }

  private freeRun(periodNs: number | null): void {
    if (periodNs === this.freeRunNs) return;
    this.freeRunNs = periodNs;
    this.changedNs = this.timeNs;
    this.recorder?.freeRun(this.timeNs, periodNs);
    this.model.freeRun(this.timeNs, periodNs);
  }
}
