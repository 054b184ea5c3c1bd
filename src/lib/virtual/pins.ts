import type { Clock } from './mcu/clock.ts';
import type { Mcu } from './mcu/mcu.ts';
import type { Pio } from './mcu/pio.ts';
import { PIN, type ChainModel } from './models/types.ts';
import type { Recorder } from './recorder.ts';

/** GP2 to GP5 are CLK, SDI, LE and GATE, in the order of the `PIN` bits. */
const FIRST_OUTPUT = 2;
export const GATE_GPIO = 5;
const SDO_GPIO = 6;
const LED_GPIO = 25;
const FUNCTION_PIO0 = 6;
/** Every input passes two flip-flops (RP2040 datasheet, 3.5.6.3). */
const SYNCHRONISER_CYCLES = 2;
/** What the chain's own resistors make of pins that the firmware has not yet driven. */
const UNDRIVEN_LEVELS = PIN.GATE;

/** The five wires between the RP2040's pads and the chain. */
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
  private levels: number = UNDRIVEN_LEVELS;
  /** Levels come straight from a PIO block's outputs by these masks, past rp2040js's GPIO pins. */
  private fromPio0: number = 0;
  private fromPio1: number = 0;
  private otherLevels: number = UNDRIVEN_LEVELS;
  private everDriven: number = 0;
  private freeRunNs: number | null = null;
  private changedNs: number = -Infinity;
  private sdoLevel: number = 0;

  constructor(mcu: Mcu, model: ChainModel, startNs: number) {
    this.mcu = mcu;
    this.clock = mcu.clock;
    [this.pio0, this.pio1] = mcu.pio;
    this.model = model;
    this.startNs = startNs;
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
    recorder.drive(this.timeNs, this.levels);
    if (this.freeRunNs !== null) recorder.freeRun(this.timeNs, this.freeRunNs);
  }

  /** Moves the chain's time on until the pins have been as they are for so long. */
  rest(ns: number): void {
    const missingNs = this.changedNs + ns - this.timeNs;
    if (missingNs > 0) this.leadCycles += Math.ceil(missingNs / this.clock.cycleNs);
  }

  update(): void {
    const levels =
      ((this.pio0.pinValues >> FIRST_OUTPUT) & this.fromPio0) |
      ((this.pio1.pinValues >> FIRST_OUTPUT) & this.fromPio1) |
      this.otherLevels;
    if (levels === this.levels) return;
    this.levels = levels;
    const { timeNs } = this;
    this.changedNs = timeNs;
    this.recorder?.drive(timeNs, levels);
    this.model.drive(timeNs, levels);
  }

  /** `waveCycles` has, for each PIO block, the period of the wave on GATE that is not stepped. */
  rewire(waveCycles: readonly (number | undefined)[]): void {
    const fromPio = [0, 0];
    let others = 0;
    let waveNs: number | null = null;
    for (let index = 0; index < 4; index++) {
      const pin = this.mcu.gpio[FIRST_OUTPUT + index];
      const bit = 1 << index;
      const block = pin.functionSelect - FUNCTION_PIO0;
      if (!pin.outputEnable || pin.outputDisable) {
        // Once the firmware has had a pin, letting go of it shows: the pad's pull takes over.
        const pulled = pin.pullupEnabled ? bit : pin.pulldownEnabled ? 0 : this.levels;
        others |= (this.everDriven & bit ? pulled : UNDRIVEN_LEVELS) & bit;
        continue;
      }
      this.everDriven |= bit;
      const cycles = bit === PIN.GATE && pin.outputOverride < 2 ? waveCycles[block] : null;
      if (cycles) {
        waveNs = cycles * this.clock.cycleNs;
        others |= this.levels & bit;
      } else if ((block === 0 || block === 1) && pin.outputOverride === 0) fromPio[block] |= bit;
      else if (pin.outputValue) others |= bit;
    }
    [this.fromPio0, this.fromPio1] = fromPio;
    this.otherLevels = others;
    this.freeRun(waveNs);
    this.update();
  }

  /** A reset lets go of every pin. */
  release(): void {
    this.fromPio0 = this.fromPio1 = 0;
    this.otherLevels = UNDRIVEN_LEVELS;
    this.freeRun(null);
    this.update();
  }

  inputs(): number {
    const pad = this.mcu.gpio[SDO_GPIO];
    const level = this.model.sdo(this.timeNs - SYNCHRONISER_CYCLES * this.clock.cycleNs);
    // A floating wire follows its pull. With none, or with both (the bus keeper), it stays put.
    if (level !== null) this.sdoLevel = level;
    else if (pad.pullupEnabled !== pad.pulldownEnabled) this.sdoLevel = +pad.pullupEnabled;
    return (this.levels << FIRST_OUTPUT) | (pad.inputEnable ? this.sdoLevel << SDO_GPIO : 0);
  }

  private freeRun(periodNs: number | null): void {
    if (periodNs === this.freeRunNs) return;
    this.freeRunNs = periodNs;
    this.changedNs = this.timeNs;
    this.recorder?.freeRun(this.timeNs, periodNs);
    this.model.freeRun(this.timeNs, periodNs);
  }
}
