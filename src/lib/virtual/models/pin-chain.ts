import { seededRandom } from '../../random.ts';
import { onesOf } from './bits.ts';
import type { ModelBoard } from './board-file.ts';
import type { Circuit } from './circuit.ts';
import { DelayedPin } from './delayed-pin.ts';
import { FaultTable } from './faults.ts';
import { Gate } from './gate.ts';
import { Leds } from './leds.ts';
import { LightMeter } from './light-meter.ts';
import { completeSwitches } from './open-points.ts';
import { RowSwitches, USUAL_TURN_OFF_US } from './row-switches.ts';
import { ShiftRegister } from './shift-register.ts';
import { ROUNDING_NS, sdoDelayNs, TimingChecker } from './timing.ts';
import { PIN } from './types.ts';
import type {
  ChainModel,
  Electrical,
  Fault,
  ModelSnapshot,
  ModelSwitches,
  SharedModelOptions,
} from './types.ts';

const LINE_ERROR_RATE = 1 / 20;

export type ChipState = Pick<ModelSnapshot, 'periodNs' | 'configuration' | 'inDetectionMode'>;

/** What both families share: the wires, the shift register, the rows, the LEDs and the faults. */
export abstract class PinChain implements ChainModel {
  readonly undrivenLevels: number;
  onLatch: ((values: Uint16Array) => void) | null = null;
  protected readonly circuit: Circuit;
  protected readonly chips: number;
  protected readonly switches: Required<ModelSwitches>;
  protected readonly register: ShiftRegister;
  protected readonly timing: TimingChecker;
  protected readonly gate: Gate = new Gate();
  protected readonly leds: Leds;
  protected readonly rows: RowSwitches;
  protected readonly meter: LightMeter;
  /** Per chip: 1 while its thermal comparator is tripped. */
  protected readonly hot: Uint8Array;
  protected faults: FaultTable;
  /** At the chips' pins. */
  protected levels: number;
  /** When the chips next do something with no edge on a pin. */
  protected nextEventNs: number = Infinity;
  private bridgeLevels: number;
  private bridgeWaveNs: number | null = null;
  private latches: number = 0;
  private readonly sdoPin: DelayedPin;
  private readonly random: () => number;

  constructor(circuit: Circuit, options: SharedModelOptions) {
    const {
      switches = {},
      seed = 1,
      rowTurnOffUs = USUAL_TURN_OFF_US,
      averageWindowMs = 10,
    } = options;
    this.circuit = circuit;
    this.chips = circuit.chips.length;
    this.switches = completeSwitches(switches, circuit.chips[0].sheet);
    this.register = new ShiftRegister(circuit.chips.map(({ sheet }) => sheet.outputs));
    this.sdoPin = new DelayedPin(sdoDelayNs(circuit));
    this.random = seededRandom(seed);
    this.hot = new Uint8Array(this.chips);
    this.faults = new FaultTable(circuit, []);
    this.leds = new Leds(circuit, this.faults, seed);
    if (options.electrical) this.leds.setElectrical(options.electrical);
    this.timing = new TimingChecker(circuit, this.leds.highestSetMa);
    this.rows = new RowSwitches(circuit, rowTurnOffUs * 1000, options.rowResistors ?? false);
    this.meter = new LightMeter(circuit, this.leds, this.rows, this.gate, averageWindowMs * 1e6);
    // A chip pulls its own pin 21 up. An inverter's input has only the pad's pull-down.
    this.undrivenLevels = this.bridgeLevels = PIN.GATE & ~circuit.inverted;
    this.levels = this.atChips(this.bridgeLevels);
  }

  /** Does what is due at `nextEventNs`, and sets that anew. */
  protected abstract runEvent(timeNs: number): void;
  /** Accounts for the current up to this time, ahead of a change to what the outputs draw. */
  protected abstract settle(timeNs: number): void;
  protected abstract clockRose(timeNs: number, bit: number): void;
  protected abstract leRose(timeNs: number): void;
  protected abstract leFell(timeNs: number): void;
  /** Pin 21 changed level, or became or stopped being a square wave. */
  protected abstract gateChanged(timeNs: number): void;
  protected abstract powerOn(timeNs: number, chip: number): void;
  /** Follows a change of faults, or a power-on. */
  protected abstract chipsChanged(timeNs: number): void;
  protected abstract chipState(timeNs: number): ChipState;

  drive(timeNs: number, bridgeLevels: number): void {
    this.bridgeLevels = bridgeLevels;
    this.follow(timeNs);
  }

  driveRows(timeNs: number, levels: number, drivenMask: number): void {
    if (this.circuit.rowLines.length === 0) return;
    this.catchUp(timeNs);
    const { powered } = this.rows;
    this.rows.setPins(timeNs, levels, drivenMask);
    if (this.rows.powered !== powered) this.meter.show(timeNs, this.meter.state);
  }

  freeRun(timeNs: number, periodNs: number | null): void {
    this.bridgeWaveNs = periodNs;
    const waveNs = this.faults.gateLevel === null ? periodNs : null;
    if (waveNs === this.gate.wavePeriodNs) return;
    this.catchUp(timeNs);
    if (waveNs !== null) this.timing.wave(timeNs, waveNs);
    this.gate.setWave(timeNs, waveNs);
    this.meter.show(timeNs, this.meter.state);
    this.gateChanged(timeNs);
  }

  sdo(timeNs: number): 0 | 1 | null {
    const { sdo: wire, sdoInverted } = this.faults;
    if (wire !== 'sound') return wire === 'unwired' ? null : wire;
    return this.sdoPin.at(timeNs) === +sdoInverted ? 0 : 1;
  }

  snapshot(timeNs: number, repeatNs: number | null = null): ModelSnapshot {
    this.catchUp(timeNs);
    const { leds, meter } = this;
    const light = meter.measure(timeNs, repeatNs, this.faults);
    const chips = this.chipState(timeNs);
    return {
      ...chips,
      ...light,
      periodNs: light.periodNs ?? chips.periodNs,
      ledMa: leds.currentsMa(light.duty),
      gain: Float32Array.from(leds.gain),
      peakMa: leds.peakMa,
      peakOutputMa: leds.peakOutputMa,
      peakAverageMa: meter.average.peakMa,
      rowsOn: this.circuit.board.rows ? onesOf(this.rows.powered).map((row) => row + 1) : [],
      mostRowsOn: meter.rowMeter.mostSelected,
      mostRowsLit: meter.rowMeter.mostLit,
      longestRowLitNs: meter.rowMeter.longestLitNs,
      latches: this.latches,
      violations: [...this.timing.violations],
    };
  }

  stand(timeNs: number, repeatNs: number | null): void {
    this.catchUp(timeNs);
    this.meter.stand(timeNs, repeatNs);
  }

  setFaults(timeNs: number, faults: readonly Fault[]): void {
    const table = new FaultTable(this.circuit, faults);
    this.catchUp(timeNs);
    this.faults = table;
    this.leds.setFaults(table);
    this.register.cutInputs = table.cutInputs;
    this.rows.dead = table.deadRows;
    this.freeRun(timeNs, this.bridgeWaveNs);
    this.follow(timeNs);
    this.refresh(timeNs);
  }

  setElectrical(timeNs: number, changes: Partial<Electrical>): void {
    this.catchUp(timeNs);
    this.leds.setElectrical(changes);
    this.timing.refit(this.circuit, this.leds.highestSetMa);
  }

  refit(timeNs: number, board: ModelBoard, electrical: Partial<Electrical>): void {
    this.catchUp(timeNs);
    this.circuit.refit(board);
    this.leds.refit(electrical);
    this.timing.refit(this.circuit, this.leds.highestSetMa);
    this.sdoPin.delayNs = sdoDelayNs(this.circuit);
  }

  brownOut(timeNs: number, chip?: number): void {
    if (chip !== undefined) this.circuit.checkChip(chip);
    this.catchUp(timeNs);
    for (let index = (chip ?? 1) - 1; index < (chip ?? this.chips); index++) {
      this.register.clear(index);
      this.hot[index] = 0;
      this.powerOn(timeNs, index);
    }
    this.refresh(timeNs);
  }

  clearPeak(): void {
    this.leds.peakMa = this.leds.peakOutputMa = 0;
    this.meter.average.clear();
    this.meter.rowMeter.clear();
  }

  /** Counts a move of data to the outputs, and tells the listener if there is one. */
  protected latched(valueAt: (position: number) => number): void {
    this.latches++;
    this.onLatch?.(new Uint16Array(this.circuit.bits).map((_, position) => valueAt(position)));
  }

  private atChips(bridgeLevels: number): number {
    const { crossed, gateLevel } = this.faults;
    const differ = crossed && !(bridgeLevels & PIN.CLK) !== !(bridgeLevels & PIN.SDI);
    const levels = bridgeLevels ^ (differ ? PIN.CLK | PIN.SDI : 0) ^ this.circuit.inverted;
    return gateLevel === null ? levels : (levels & ~PIN.GATE) | (gateLevel * PIN.GATE);
  }

  private follow(timeNs: number): void {
    const before = this.levels;
    const levels = this.atChips(this.bridgeLevels);
    const changed = (levels ^ before) & (this.gate.wavePeriodNs === null ? ~0 : ~PIN.GATE);
    if (timeNs >= this.nextEventNs || timeNs >= this.rows.nextOffNs) this.runTo(timeNs);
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

  /** Does what falls due without an edge on a pin, in order. */
  private runTo(timeNs: number): void {
    for (;;) {
      const eventNs = Math.min(this.nextEventNs, this.rows.nextOffNs);
      if (eventNs > timeNs) return;
      if (eventNs === this.nextEventNs) this.runEvent(eventNs);
      else {
        this.settle(eventNs);
        this.rows.fade(eventNs);
        this.meter.show(eventNs, this.meter.state);
      }
    }
  }

  private catchUp(timeNs: number): void {
    this.runTo(timeNs);
    this.settle(timeNs);
  }

  private refresh(timeNs: number): void {
    this.circuit.chips.forEach(({ sheet }, chip) => {
      const limitC = sheet.hotC?.[this.hot[chip]] ?? Infinity;
      this.hot[chip] = this.faults.junctionC[chip] >= limitC ? 1 : 0;
    });
    this.chipsChanged(timeNs);
    this.sdoPin.set(timeNs, this.register.lastBit);
  }
}
