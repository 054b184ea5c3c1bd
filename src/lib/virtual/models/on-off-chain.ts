import { DETECTION_NS } from './datasheet.ts';
import { PinChain, type Picture } from './pin-chain.ts';
import { RepeatMeter } from './repeat-meter.ts';
import { PIN, type ModelOptions } from './types.ts';

/** Section 7.5: from the first data after all zeros until the outputs can light. */
const WAKE_NS = 1000;
/** Sections 7.1 and 7.3: levels at five rising clocks, the latest in bit 0. */
const KEY_OE = 0b10111;
const ENTRY_LE = 0b00010;
const EXIT_LE = 0b00000;
/** Section 7.4: "at least 2 CLK signal plus one at the end". */
const CAPTURE_CLOCK = 3;

/** A chain of STP16DPS05 or STP16DPPS05. */
export class OnOffChain extends PinChain {
  private readonly words: Uint16Array = new Uint16Array(this.chips);
  private readonly awakeNs: Float64Array = new Float64Array(this.chips);
  private readonly on: Uint16Array = new Uint16Array(this.chips);
  private readonly status: Uint16Array = new Uint16Array(this.chips);
  private readonly meter: RepeatMeter = new RepeatMeter();
  /** The chips that are in detection mode. */
  private detecting: number[] = [];
  private oeHistory: number = 0b11111;
  private leHistory: number = 0;
  /** This LE pulse began where the entry key has its own, on a part that keeps that from the latch. */
  private maybeKey: boolean = false;
  /** Clocks in a row with OE low in detection mode, and how long OE had been low at the latest. */
  private testClocks: number = 0;
  private testedNs: number = 0;

  constructor(options: ModelOptions) {
    super(options, 'late');
  }

  protected runTo(): void {
    // Waking is the only thing that happens by itself, and `awakeNs` holds its time.
  }

  protected settle(timeNs: number): void {
    if (this.meter.litSinceNs !== null) this.leds.notePeak(this.onAt(timeNs));
  }

  protected clockRose(timeNs: number, bit: number): void {
    const oeHigh =
      this.gate.wavePeriodNs === null ? this.levels & PIN.GATE : this.gate.waveIsHigh(timeNs);
    if (this.detecting.length > 0 && !oeHigh) this.testClock(timeNs, bit);
    else {
      if (this.testClocks > 0) this.endTest(timeNs);
      this.register.clock(bit);
    }
    this.oeHistory = ((this.oeHistory << 1) | (oeHigh ? 1 : 0)) & 0b11111;
    this.leHistory = ((this.leHistory << 1) | (this.levels & PIN.LE ? 1 : 0)) & 0b11111;
    if (this.levels & PIN.LE) {
      this.maybeKey &&= this.isInEntryKey(4);
      this.latch(timeNs);
    } else if (this.isInEntryKey(5)) this.enter(timeNs);
    else if (this.oeHistory === KEY_OE && this.leHistory === EXIT_LE) this.detecting = [];
  }

  protected leRose(timeNs: number): void {
    this.maybeKey = !this.switches.keyLatches && this.isInEntryKey(3);
    this.latch(timeNs);
  }

  protected leFell(timeNs: number): void {
    if (this.maybeKey && this.isInEntryKey(4)) return;
    if (this.maybeKey) {
      this.maybeKey = false;
      this.latch(timeNs);
    }
    if (this.faults.leReach > 0)
      this.latched((channel) => (this.words[channel >> 4] >> (channel & 15)) & 1);
  }

  protected gateChanged(timeNs: number): void {
    const enabled = this.gate.wavePeriodNs !== null || !(this.levels & PIN.GATE);
    if (enabled === (this.meter.litSinceNs !== null)) return;
    this.settle(timeNs);
    if (enabled) this.meter.enable(timeNs);
    else this.meter.disable(timeNs);
  }

  protected powerOn(_timeNs: number, chip: number): void {
    this.words[chip] = 0;
    this.detecting = this.detecting.filter((each) => each !== chip);
  }

  protected chipsChanged(timeNs: number): void {
    this.detecting = this.detecting.filter((chip) => !this.faults.plain[chip]);
    this.meter.latch(timeNs, this.words, this.awakeNs);
  }

  protected picture(timeNs: number): Picture {
    const duty = new Float64Array(this.chips * 16);
    const periodNs = this.gate.wavePeriodNs ?? this.meter.measure(timeNs, duty);
    if (this.gate.wavePeriodNs !== null || (periodNs === null && this.meter.litSinceNs !== null)) {
      const on = this.onAt(timeNs);
      for (let channel = 0; channel < duty.length; channel++) {
        if (on[channel >> 4] & (1 << (channel & 15))) duty[channel] = periodNs === null ? 1 : 0.5;
      }
    }
    this.hot.forEach((hot, chip) => hot && duty.fill(0, chip * 16, chip * 16 + 16));
    return { duty, periodNs, configuration: null, inDetectionMode: this.detecting.length > 0 };
  }

  /** What a low OE lights: one mask per chip, good until the next call. */
  private onAt(timeNs: number): Uint16Array {
    for (let chip = 0; chip < this.chips; chip++) {
      this.on[chip] = this.hot[chip] || timeNs < this.awakeNs[chip] ? 0 : this.words[chip];
    }
    return this.on;
  }

  /** The latch is transparent while LE is high. */
  private latch(timeNs: number): void {
    this.settle(timeNs);
    for (let chip = 0; chip < this.faults.leReach; chip++) {
      if (this.maybeKey && !this.faults.plain[chip]) continue;
      if (this.words[chip] === 0) this.awakeNs[chip] = timeNs + WAKE_NS;
      this.words[chip] = this.register.read(chip);
    }
    this.meter.latch(timeNs, this.words, this.awakeNs);
  }

  /** Whether the latest clocks are the first so many of the entry key. */
  private isInEntryKey(clocks: number): boolean {
    const mask = (1 << clocks) - 1;
    const rest = 5 - clocks;
    return (
      (this.oeHistory & mask) === KEY_OE >> rest && (this.leHistory & mask) === ENTRY_LE >> rest
    );
  }

  private enter(timeNs: number): void {
    if (this.detecting.length > 0) {
      this.timing.report(
        timeNs,
        'entry key',
        'A second entry key came with no exit key before it.',
      );
    }
    this.detecting = [...this.words.keys()].filter((chip) => this.faults.obeys(chip));
  }

  /** A chip under test ignores SDI. Any other chip of the chain shifts on. */
  private testClock(timeNs: number, bit: number): void {
    const isFinal = this.testClocks >= CAPTURE_CLOCK && this.testedNs >= DETECTION_NS;
    this.testClocks++;
    this.testedNs = timeNs - (this.meter.litSinceNs ?? timeNs);
    if (this.detecting.length < this.chips) {
      for (const chip of this.detecting)
        this.register.writeAtNextClock(chip, this.register.read(chip));
      this.register.clock(bit);
    }
    if (this.testClocks >= CAPTURE_CLOCK && !isFinal) this.capture(timeNs);
  }

  private capture(timeNs: number): void {
    if (this.testClocks === CAPTURE_CLOCK) this.leds.beginDetection();
    this.leds.detect(this.onAt(timeNs), this.status);
    for (const chip of this.detecting) {
      if (this.switches.offChannelReads) this.status[chip] |= ~this.words[chip];
      if (this.switches.firstBit === 'early') this.register.write(chip, this.status[chip]);
    }
  }

  /** At the first clock with OE high again. A single low clock is the exit key's, and no test. */
  private endTest(timeNs: number): void {
    if (this.testClocks >= CAPTURE_CLOCK) {
      this.timing.atLeast(timeNs, 'tDEC', 'The detection', this.testedNs, DETECTION_NS);
      if (this.switches.firstBit === 'late') {
        for (const chip of this.detecting) this.register.writeAtNextClock(chip, this.status[chip]);
      }
    } else if (this.testClocks > 1) {
      this.timing.report(
        timeNs,
        'test clocks',
        'A detection had 2 clocks with OE low, and needs 3.',
      );
    }
    this.testClocks = 0;
  }
}
