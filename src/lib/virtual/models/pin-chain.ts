import { seededRandom } from '../../random.ts';
import { DATASHEETS, type Datasheet } from './datasheet.ts';
import { DelayedPin } from './delayed-pin.ts';
import { checkChip, FaultTable } from './faults.ts';
import { Gate } from './gate.ts';
import { Leds } from './leds.ts';
import { ShiftRegister } from './shift-register.ts';
import { ROUNDING_NS, TimingChecker } from './timing.ts';
import { PIN } from './types.ts';
import type {
  ChainModel,
  Electrical,
  Fault,
  ModelOptions,
  ModelSnapshot,
  ModelSwitches,
} from './types.ts';

const LINE_ERROR_RATE = 1 / 20;

export type Picture = Pick<
  ModelSnapshot,
  'duty' | 'periodNs' | 'configuration' | 'inDetectionMode'
>;

/** What both families share: the wires, the shift register, the LEDs and the faults. */
export abstract class PinChain implements ChainModel {
  readonly undrivenLevels: number = PIN.GATE;
  onLatch: ((values: Uint16Array) => void) | null = null;
  protected readonly chips: number;
  protected readonly sheet: Datasheet;
  protected readonly switches: ModelSwitches;
  protected readonly register: ShiftRegister;
  protected readonly timing: TimingChecker;
  protected readonly gate: Gate = new Gate();
  protected readonly leds: Leds;
  /** Per chip: 1 while its thermal comparator is tripped. */
  protected readonly hot: Uint8Array;
  protected faults: FaultTable;
  protected levels: number = PIN.GATE;
  private latches: number = 0;
  private readonly sdoPin: DelayedPin;
  private readonly random: () => number;

  constructor(options: ModelOptions, likelyFirstBit: ModelSwitches['firstBit']) {
    const { chips, switches = {}, seed = 1 } = options;
    this.chips = chips;
    this.sheet = DATASHEETS[options.part];
    this.switches = {
      firstBit: switches.firstBit ?? likelyFirstBit,
      longRegisterAt12Bit: switches.longRegisterAt12Bit ?? 256,
      longRegisterWord: switches.longRegisterWord ?? 'last',
      keyLatches: switches.keyLatches ?? true,
      offChannelReads: switches.offChannelReads ?? 0,
    };
    this.register = new ShiftRegister(chips);
    this.timing = new TimingChecker(this.sheet);
    this.sdoPin = new DelayedPin(this.sheet.sdoDelayNs);
    this.random = seededRandom(seed);
    this.hot = new Uint8Array(chips);
    this.faults = new FaultTable(chips, []);
    this.leds = new Leds(this.sheet, chips, this.faults, seed);
    this.leds.setElectrical(options.electrical ?? {});
  }

  /** Does what falls due without an edge on a pin, up to this time. */
  protected abstract runTo(timeNs: number): void;
  /** Runs to this time and notes the peak current, ahead of a change to what the outputs draw. */
  protected abstract settle(timeNs: number): void;
  protected abstract clockRose(timeNs: number, bit: number): void;
  protected abstract leRose(timeNs: number): void;
  protected abstract leFell(timeNs: number): void;
  /** Pin 21 changed level, or became or stopped being a square wave. */
  protected abstract gateChanged(timeNs: number): void;
  protected abstract powerOn(timeNs: number, chip: number): void;
  /** Follows a change of faults, or a power-on. */
  protected abstract chipsChanged(timeNs: number): void;
  protected abstract picture(timeNs: number): Picture;

  drive(timeNs: number, levels: number): void {
    const before = this.levels;
    const changed = (levels ^ before) & (this.gate.wavePeriodNs === null ? ~0 : ~PIN.GATE);
    this.runTo(timeNs);
    const cycleNs = timeNs - this.timing.clockRoseNs;
    this.timing.edges(timeNs, changed, levels);
    if (changed & levels & PIN.CLK) {
      const tooFast = cycleNs < this.faults.minClockPeriodNs - ROUNDING_NS;
      const flip = tooFast && this.random() < LINE_ERROR_RATE ? 1 : 0;
      this.clockRose(timeNs, (before & PIN.SDI ? 1 : 0) ^ flip);
    }
    this.levels = levels;
    if (changed & PIN.GATE) {
      if (levels & PIN.GATE) this.gate.rise(timeNs);
      this.gateChanged(timeNs);
    }
    if (changed & PIN.LE) {
      if (levels & PIN.LE) this.leRose(timeNs);
      else this.leFell(timeNs);
    }
    this.sdoPin.set(timeNs, this.register.lastBit);
  }

  driveRows(): void {}

  freeRun(timeNs: number, periodNs: number | null): void {
    this.runTo(timeNs);
    if (periodNs !== null) this.timing.gateWidth(timeNs, periodNs / 2);
    this.gate.setWave(timeNs, periodNs);
    this.gateChanged(timeNs);
  }

  sdo(timeNs: number): 0 | 1 | null {
    const wire = this.faults.sdo;
    if (wire === 'sound') return this.sdoPin.at(timeNs);
    return wire === 'unwired' ? null : wire;
  }

  snapshot(timeNs: number): ModelSnapshot {
    this.settle(timeNs);
    const picture = this.picture(timeNs);
    const lit = new Uint16Array(this.chips);
    for (let channel = 0; channel < picture.duty.length; channel++) {
      if (picture.duty[channel] > 0) lit[channel >> 4] |= 1 << (channel & 15);
    }
    return {
      ...picture,
      ledMa: this.leds.currentsMa(lit),
      peakMa: this.leds.peakMa,
      peakOutputMa: NaN,
      averageMa: NaN,
      peakAverageMa: NaN,
      gain: Float32Array.from(this.leds.gain),
      rowsOn: [],
      mostRowsOn: 0,
      mostRowsLit: 0,
      longestRowLitNs: 0,
      latches: this.latches,
      violations: [...this.timing.violations],
    };
  }

  setFaults(timeNs: number, faults: readonly Fault[]): void {
    const table = new FaultTable(this.chips, faults);
    this.settle(timeNs);
    this.faults = table;
    this.leds.faults = table;
    this.register.cutInputs = table.cutInputs;
    this.refresh(timeNs);
  }

  setElectrical(timeNs: number, changes: Partial<Electrical>): void {
    this.settle(timeNs);
    this.leds.setElectrical(changes);
  }

  brownOut(timeNs: number, chip?: number): void {
    if (chip !== undefined) checkChip(chip, this.chips);
    this.settle(timeNs);
    for (let index = (chip ?? 1) - 1; index < (chip ?? this.chips); index++) {
      this.register.clear(index);
      this.hot[index] = 0;
      this.powerOn(timeNs, index);
    }
    this.refresh(timeNs);
  }

  clearPeak(): void {
    this.leds.peakMa = 0;
  }

  /** Counts a move of data to the outputs, and tells the listener if there is one. */
  protected latched(valueOf: (channel: number) => number): void {
    this.latches++;
    this.onLatch?.(new Uint16Array(this.chips * 16).map((_, channel) => valueOf(channel)));
  }

  private refresh(timeNs: number): void {
    for (let chip = 0; chip < this.chips; chip++) {
      const limitC = this.hot[chip] ? this.sheet.coolC : this.sheet.hotC;
      this.hot[chip] = this.faults.junctionC[chip] >= limitC ? 1 : 0;
    }
    this.chipsChanged(timeNs);
    this.sdoPin.set(timeNs, this.register.lastBit);
  }
}
