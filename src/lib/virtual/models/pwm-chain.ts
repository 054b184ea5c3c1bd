import type { Circuit } from './circuit.ts';
import { PinChain, type ChipState } from './pin-chain.ts';
import { PwmBuffers } from './pwm-buffers.ts';
import { PwmOutputs } from './pwm-outputs.ts';
import { PwmDetection } from './pwm-detection.ts';
import * as config from './pwm-word.ts';
import { PIN, type SharedModelOptions } from './types.ts';

/** Section 16. */
const TIME_OUT_NS = 1e9;

/** A chain of STP1612PW05 or of MBI5030. */
export class PwmChain extends PinChain {
  private readonly powerOnWord: number;
  /** Per chip, without the thermal flag. */
  private readonly words: Uint16Array = new Uint16Array(this.chips);
  private readonly modes: Uint16Array = new Uint16Array(this.chips);
  private readonly isMacroblock: boolean = this.circuit.chips[0].sheet.pwm === 'macroblock';
  private readonly readDelayNs: number = this.circuit.chips[0].sheet.sdoDelayNs;
  private readonly detection: PwmDetection = new PwmDetection(
    this.circuit,
    this.leds,
    this.timing,
    this.switches,
  );
  private readonly buffers: PwmBuffers = new PwmBuffers(this.chips, this.register);
  private readonly outputs: PwmOutputs = new PwmOutputs(this.modes, this.hot);
  /** Auto-synchronisation: the frame that waits, and per chip the tick that it waits for. */
  private readonly waiting: Uint16Array = new Uint16Array(this.chips * 16);
  private readonly dueTick: Float64Array = new Float64Array(this.chips).fill(Infinity);
  private firstDueTick: number = Infinity;
  private timedOut: boolean = false;
  private clocksUnderLe: number = 0;
  private leRoseNs: number = -Infinity;
  private readNs: number = -Infinity;

  constructor(circuit: Circuit, options: SharedModelOptions) {
    super(circuit, options);
    this.powerOnWord =
      options.powerOnWord ?? config.POWER_ON_WORDS[this.isMacroblock ? 'macroblock' : 'st'];
    this.brownOut(0);
    this.schedule();
  }

  protected runEvent(timeNs: number): void {
    const tick = this.gate.ticksAt(timeNs);
    if (timeNs === this.detection.sampleNs)
      this.detection.sample(this.outputs.onAt(tick), this.rows.powered);
    else if (timeNs === this.timeOutNs()) this.timeOut(timeNs);
    else {
      // The old frame ends with the tick before, and the new one has the whole of its first period.
      this.settle(timeNs, this.firstDueTick - 1);
      this.loadDue(timeNs, this.firstDueTick);
    }
    this.schedule();
  }

  protected settle(timeNs: number, tick: number = this.gate.ticksAt(timeNs)): void {
    const { leds } = this;
    this.outputs.settle(tick, (on) => leds.notePeak(leds.load(on, this.rows.powered)));
    this.meter.account(timeNs);
  }

  protected clockRose(timeNs: number, bit: number): void {
    const what = 'A read command to the next CLK';
    this.timing.atLeast(timeNs, 'tPD2', what, timeNs - this.readNs, this.readDelayNs);
    if (this.levels & PIN.LE) this.clocksUnderLe++;
    this.register.clock(bit);
  }

  protected leRose(timeNs: number): void {
    this.clocksUnderLe = 0;
    this.leRoseNs = timeNs;
  }

  /** Table 11. */
  protected leFell(timeNs: number): void {
    const clocks = this.clocksUnderLe;
    // The MBI5030 takes a pulse with no clock as a data latch (page 10).
    if (clocks > 13 || (clocks === 0 && !this.isMacroblock)) {
      const message = `LE was high for ${clocks} clocks, which is no command.`;
      // Behind an inverter LE is high from power-on, which is no fault of the driver's.
      if (this.leRoseNs > -Infinity) this.timing.report(timeNs, 'command', message);
    } else if (clocks <= 1) this.eachChip((chip) => this.buffers.dataLatch(chip));
    else if (clocks <= 3) this.globalLatch(timeNs);
    else if (clocks <= 5) this.moveOut(timeNs, this.configuration());
    else if (clocks <= 7) this.detection.begin(timeNs);
    else if (clocks <= 9) this.moveOut(timeNs, this.detection.read(this.leRoseNs, timeNs));
    else if (clocks <= 11) this.configure(timeNs, (chip) => this.wordShiftedIn(chip));
    else if (this.isMacroblock) this.resetCounters(timeNs);
    else this.configure(timeNs, (chip) => this.words[chip] & ~config.LONG_REGISTER);
    this.schedule();
  }

  protected gateChanged(timeNs: number): void {
    if (this.gate.lastRiseNs === timeNs) this.timedOut = false;
    this.schedule();
  }

  protected powerOn(timeNs: number, chip: number): void {
    this.words[chip] = this.powerOnWord & ~config.THERMAL_FLAG;
    this.detection.status[chip] = 0;
    this.buffers.reset(chip);
    this.blank(timeNs, chip);
  }

  protected chipsChanged(timeNs: number): void {
    const { words, modes } = this;
    words.forEach((word, chip) => {
      const isQuartered = this.isMacroblock && this.hot[chip] && word & config.QUARTER_WHEN_HOT;
      modes[chip] = this.isMacroblock ? config.modeOfMacroblock(word) : word;
      this.leds.setGain(chip, config.gainOf(word) / (isQuartered ? 4 : 1));
      if (this.faults.plain[chip] || this.isTimedOut(chip)) this.blank(timeNs, chip);
    });
    this.register.resize((chip) => {
      if (this.faults.plain[chip] || !(modes[chip] & config.LONG_REGISTER)) return 16;
      return config.periodTicks(modes[chip]) === 4096 ? this.switches.longRegisterAt12Bit : 256;
    });
    this.meter.show(timeNs, this.outputs.copy(), true);
  }

  protected chipState(timeNs: number): ChipState {
    const tickNs = this.gate.periodNs(timeNs);
    return {
      periodNs: tickNs && tickNs * (this.meter.state?.periodTicks ?? 0),
      configuration: this.configuration(),
      inDetectionMode: false,
    };
  }

  private eachChip(action: (chip: number) => void): void {
    for (let chip = 0; chip < this.chips; chip++) if (this.faults.obeys(chip)) action(chip);
  }

  private configuration(): Uint16Array {
    return this.words.map((word, chip) => (this.hot[chip] ? word | config.THERMAL_FLAG : word));
  }

  private globalLatch(timeNs: number): void {
    this.settle(timeNs);
    const tick = this.gate.ticksAt(timeNs);
    this.eachChip((chip) => {
      const word = this.words[chip];
      this.buffers.globalLatch(chip, !(this.isMacroblock && word & config.SEPARATE_GLOBAL_LATCH));
      if (this.isTimedOut(chip)) return;
      this.waiting.set(this.buffers.values.subarray(chip * 16, chip * 16 + 16), chip * 16);
      if (word & config.MANUAL_SYNC) {
        this.dueTick[chip] = tick;
        if (this.switches.latchRestartsCounter) this.outputs.restartCounter(chip, tick);
      } else if (this.isMacroblock && this.switches.autoSyncAfter === 'pulse') {
        this.dueTick[chip] = this.outputs.nextPulseTick(chip, tick);
      } else this.dueTick[chip] = this.outputs.nextPeriodTick(chip, tick);
    });
    this.loadDue(timeNs, tick);
  }

  private resetCounters(timeNs: number): void {
    this.settle(timeNs);
    const tick = this.gate.ticksAt(timeNs);
    this.eachChip(
      (chip) => this.words[chip] & config.COUNTER_RESET && this.outputs.restartCounter(chip, tick),
    );
    this.chipsChanged(timeNs);
  }

  private loadDue(timeNs: number, tick: number): void {
    let moved = false;
    this.firstDueTick = Infinity;
    for (let chip = 0; chip < this.chips; chip++) {
      if (this.dueTick[chip] <= tick) {
        this.outputs.load(chip, this.waiting);
        this.dueTick[chip] = Infinity;
        moved = true;
      }
      this.firstDueTick = Math.min(this.firstDueTick, this.dueTick[chip]);
    }
    if (!moved) return;
    this.meter.show(timeNs, this.outputs.copy());
    this.latched((channel) => this.outputs.valueOf(channel));
  }

  /** Where a chip's register holds a configuration or status word, or null if it has none. */
  private wordOffset(chip: number): number | null {
    const length = this.register.bitsOf(chip);
    if (length === 16 || this.switches.longRegisterWord === 'last') return 0;
    return this.switches.longRegisterWord === 'first' ? length - 16 : null;
  }

  private wordShiftedIn(chip: number): number {
    const offset = this.wordOffset(chip);
    return offset === null
      ? this.words[chip]
      : this.register.read(chip, offset) & ~config.THERMAL_FLAG;
  }

  private configure(timeNs: number, wordFor: (chip: number) => number): void {
    this.settle(timeNs);
    this.eachChip((chip) => {
      if (!this.faults.configStuck[chip]) this.words[chip] = wordFor(chip);
    });
    this.chipsChanged(timeNs);
  }

  private moveOut(timeNs: number, words: Uint16Array): void {
    this.readNs = timeNs;
    this.eachChip((chip) => {
      const offset = this.wordOffset(chip);
      if (offset === null) return;
      if (this.switches.firstBit === 'early') this.register.write(chip, words[chip], offset);
      else this.register.writeAtNextClock(chip, words[chip], offset);
    });
  }

  private timeOutNs(): number {
    const armed = !this.timedOut && this.gate.wavePeriodNs === null;
    return armed ? this.gate.lastRiseNs + TIME_OUT_NS : Infinity;
  }

  private timeOut(timeNs: number): void {
    this.settle(timeNs);
    this.timedOut = true;
    this.chipsChanged(timeNs);
  }

  private isTimedOut(chip: number): boolean {
    return this.timedOut && !(this.words[chip] & config.TIME_OUT_DISABLED);
  }

  private blank(timeNs: number, chip: number): void {
    this.outputs.reset(chip, this.gate.ticksAt(timeNs));
    this.dueTick[chip] = Infinity;
  }

  private schedule(): void {
    const dueNs = this.gate.timeOfTick(this.firstDueTick);
    this.nextEventNs = Math.min(this.detection.sampleNs, this.timeOutNs(), dueNs);
  }
}
