import { DETECTION_NS } from './datasheet.ts';
import { PinChain, type Picture } from './pin-chain.ts';
import { PwmBuffers } from './pwm-buffers.ts';
import { PwmOutputs } from './pwm-outputs.ts';
import {
  gainOf,
  LONG_REGISTER,
  MANUAL_SYNC,
  periodTicks,
  POWER_ON_WORD,
  THERMAL_FLAG,
  TIME_OUT_DISABLED,
} from './pwm-word.ts';
import { PIN, type ModelOptions } from './types.ts';

/** Section 16. */
const TIME_OUT_NS = 1e9;
/** Section 10: the comparators are read this long after the command. */
const DETECTION_SAMPLE_NS = 500;

/** A chain of STP1612PW05. */
export class PwmChain extends PinChain {
  private readonly powerOnWord: number;
  /** Per chip, without the thermal flag. */
  private readonly words: Uint16Array = new Uint16Array(this.chips);
  private readonly status: Uint16Array = new Uint16Array(this.chips);
  private readonly buffers: PwmBuffers = new PwmBuffers(this.chips, this.register);
  private readonly outputs: PwmOutputs = new PwmOutputs(this.words, this.hot);
  /** Auto-synchronisation: the frame that waits, and per chip the tick that it waits for. */
  private readonly waiting: Uint16Array = new Uint16Array(this.chips * 16);
  private readonly dueTick: Float64Array = new Float64Array(this.chips).fill(Infinity);
  private firstDueTick: number = Infinity;
  private timedOut: boolean = false;
  private sampleNs: number = Infinity;
  private nextEventNs: number = TIME_OUT_NS;
  private clocksUnderLe: number = 0;
  private leRoseNs: number = -Infinity;
  private detectNs: number = -Infinity;
  private readNs: number = -Infinity;

  constructor(options: ModelOptions) {
    super(options, 'early');
    this.powerOnWord = options.powerOnWord ?? POWER_ON_WORD;
    this.brownOut(0);
  }

  protected runTo(timeNs: number): void {
    while (timeNs >= this.nextEventNs) {
      const eventNs = this.nextEventNs;
      if (eventNs === this.sampleNs) this.sample(eventNs);
      else if (eventNs === this.timeOutNs()) this.timeOut(eventNs);
      else this.synchronise(this.firstDueTick);
      this.schedule();
    }
  }

  protected settle(timeNs: number): void {
    this.runTo(timeNs);
    this.outputs.settle(this.gate.ticksAt(timeNs), this.leds);
  }

  protected clockRose(timeNs: number, bit: number): void {
    const what = 'A read command to the next CLK';
    this.timing.atLeast(timeNs, 'tPD2', what, timeNs - this.readNs, this.sheet.sdoDelayNs);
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
    if (clocks === 0 || clocks > 13) {
      this.timing.report(
        timeNs,
        'command',
        `LE was high for ${clocks} clocks, which is no command.`,
      );
    } else if (clocks === 1) this.eachChip((chip) => this.buffers.dataLatch(chip));
    else if (clocks <= 3) this.globalLatch(timeNs);
    else if (clocks <= 5) this.moveOut(timeNs, this.configuration());
    else if (clocks <= 7) this.detect(timeNs);
    else if (clocks <= 9) this.readStatus(timeNs);
    else if (clocks <= 11) this.configure(timeNs, (chip) => this.wordShiftedIn(chip));
    else this.configure(timeNs, (chip) => this.words[chip] & ~LONG_REGISTER);
    this.schedule();
  }

  protected gateChanged(timeNs: number): void {
    if (this.gate.lastRiseNs === timeNs) this.timedOut = false;
    this.schedule();
  }

  protected powerOn(timeNs: number, chip: number): void {
    this.words[chip] = this.powerOnWord & ~THERMAL_FLAG;
    this.status[chip] = 0;
    this.buffers.reset(chip);
    this.blank(timeNs, chip);
  }

  protected chipsChanged(timeNs: number): void {
    this.words.forEach((word, chip) => {
      this.leds.gain[chip] = gainOf(word);
      if (this.faults.plain[chip] || this.isTimedOut(chip)) this.blank(timeNs, chip);
    });
    this.register.resize((chip) => {
      if (this.faults.plain[chip] || !(this.words[chip] & LONG_REGISTER)) return 16;
      return periodTicks(this.words[chip]) === 4096 ? this.switches.longRegisterAt12Bit : 256;
    });
  }

  protected picture(timeNs: number): Picture {
    const tickNs = this.gate.periodNs(timeNs);
    const frozen = tickNs === null ? this.outputs.onAt(this.gate.ticksAt(timeNs)) : null;
    const duty = new Float64Array(this.chips * 16);
    for (let channel = 0; channel < duty.length; channel++) {
      duty[channel] = frozen
        ? (frozen[channel >> 4] >> (channel & 15)) & 1
        : this.outputs.dutyOf(channel);
    }
    const ticks = this.words.reduce((most, word) => Math.max(most, periodTicks(word)), 0);
    return {
      duty,
      periodNs: tickNs === null ? null : tickNs * ticks,
      configuration: this.configuration(),
      inDetectionMode: false,
    };
  }

  private eachChip(action: (chip: number) => void): void {
    for (let chip = 0; chip < this.chips; chip++) if (this.faults.obeys(chip)) action(chip);
  }

  private configuration(): Uint16Array {
    return this.words.map((word, chip) => (this.hot[chip] ? word | THERMAL_FLAG : word));
  }

  private globalLatch(timeNs: number): void {
    this.settle(timeNs);
    const tick = this.gate.ticksAt(timeNs);
    this.eachChip((chip) => {
      this.buffers.globalLatch(chip);
      if (this.isTimedOut(chip)) return;
      this.waiting.set(this.buffers.values.subarray(chip * 16, chip * 16 + 16), chip * 16);
      this.dueTick[chip] =
        this.words[chip] & MANUAL_SYNC ? tick : this.outputs.nextPeriodTick(chip, tick);
    });
    this.loadDue(tick);
  }

  /** The old frame ends with the tick before, and the new one has the whole of its first period. */
  private synchronise(tick: number): void {
    this.outputs.settle(tick - 1, this.leds);
    this.loadDue(tick);
  }

  private loadDue(tick: number): void {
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
    if (moved) this.latched((channel) => this.outputs.valueOf(channel));
  }

  /** Where a chip's register holds a configuration or status word, or null if it has none. */
  private wordOffset(chip: number): number | null {
    const length = this.register.bitsOf(chip);
    if (length === 16 || this.switches.longRegisterWord === 'last') return 0;
    return this.switches.longRegisterWord === 'first' ? length - 16 : null;
  }

  private wordShiftedIn(chip: number): number {
    const offset = this.wordOffset(chip);
    return offset === null ? this.words[chip] : this.register.read(chip, offset) & ~THERMAL_FLAG;
  }

  private configure(timeNs: number, wordFor: (chip: number) => number): void {
    this.settle(timeNs);
    this.eachChip((chip) => (this.words[chip] = wordFor(chip)));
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

  private detect(timeNs: number): void {
    this.detectNs = timeNs;
    this.sampleNs = timeNs + DETECTION_SAMPLE_NS;
    this.leds.beginDetection();
  }

  private sample(timeNs: number): void {
    this.sampleNs = Infinity;
    this.leds.detect(this.outputs.onAt(this.gate.ticksAt(timeNs)), this.status);
  }

  private readStatus(timeNs: number): void {
    const tookNs = this.leRoseNs - this.detectNs;
    this.timing.atLeast(timeNs, 'tDEC', 'The detection', tookNs, DETECTION_NS);
    this.moveOut(timeNs, this.status);
  }

  private timeOutNs(): number {
    const armed = !this.timedOut && this.gate.wavePeriodNs === null;
    return armed ? this.gate.lastRiseNs + TIME_OUT_NS : Infinity;
  }

  private timeOut(timeNs: number): void {
    this.outputs.settle(this.gate.ticksAt(timeNs), this.leds);
    this.timedOut = true;
    this.chipsChanged(timeNs);
  }

  private isTimedOut(chip: number): boolean {
    return this.timedOut && !(this.words[chip] & TIME_OUT_DISABLED);
  }

  private blank(timeNs: number, chip: number): void {
    this.outputs.reset(chip, this.gate.ticksAt(timeNs));
    this.dueTick[chip] = Infinity;
  }

  private schedule(): void {
    const dueNs = this.gate.timeOfTick(this.firstDueTick);
    this.nextEventNs = Math.min(this.sampleNs, this.timeOutNs(), dueNs);
  }
}
