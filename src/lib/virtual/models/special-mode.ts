import type { Circuit } from './circuit.ts';
import type { FaultTable } from './faults.ts';
import type { ShiftRegister } from './shift-register.ts';
import type { TimingChecker } from './timing.ts';
import type { ModelSwitches } from './types.ts';

/** STP16DPS05 sections 7.1 and 7.3, TLC5926 figure 12: levels at five clocks, the latest in bit 0. */
const KEY_OE = 0b10111;
const ENTRY_LE = 0b00010;
const EXIT_LE = 0b00000;
/** Section 7.4: "at least 2 CLK signal plus one at the end". TI's figure 13 has the same three. */
const CAPTURE_CLOCK = 3;
/** From OE falling to the clock that takes the status. */
const DETECTION_NS = { st: 1000, ti: 2000 };

interface Chain {
  circuit: Circuit;
  register: ShiftRegister;
  timing: TimingChecker;
  switches: Required<ModelSwitches>;
  /** Per chip, kept up to date by the chain. */
  words: Uint16Array;
  hot: Uint8Array;
  /** Reads every chip's comparators. */
  test(isFirstOfDetection: boolean): Uint16Array;
}

interface Entered {
  keys: 'st' | 'ti';
  captureClock: number;
  status: number;
  /** The status of this run of test clocks will not change again. */
  isFinal: boolean;
  latchedSinceKey: boolean;
  wasHot: boolean;
}

/** The keys, and what the chips that they put into ST's detection mode or TI's special mode do. */
export class SpecialMode {
  private readonly chain: Chain;
  private readonly entered: Map<number, Entered> = new Map();
  private oeHistory: number = 0b11111;
  private leHistory: number = 0;
  /** Clocks in a row with OE low, and how long OE had been low at the latest. */
  private testClocks: number = 0;
  private testedNs: number = 0;
  private hasTested: boolean = false;

  constructor(chain: Chain) {
    this.chain = chain;
  }

  get isEntered(): boolean {
    return this.entered.size > 0;
  }

  holds(chip: number): boolean {
    return this.entered.has(chip);
  }

  leave(chip: number): void {
    this.entered.delete(chip);
  }

  noteLatch(chip: number): void {
    const state = this.isEntered && this.entered.get(chip);
    if (state) state.latchedSinceKey = true;
  }

  /** TI's flag outlasts the heat, until the exit key (section 9.3.3). */
  noteHeat(): void {
    for (const [chip, state] of this.entered) {
      state.wasHot ||= state.keys === 'ti' && this.chain.hot[chip] === 1;
    }
  }

  /** Whether the latest clocks are the first so many of the entry key. */
  isInEntryKey(clocks: number): boolean {
    const mask = (1 << clocks) - 1;
    const rest = 5 - clocks;
    return (
      (this.oeHistory & mask) === KEY_OE >> rest && (this.leHistory & mask) === ENTRY_LE >> rest
    );
  }

  /** Clocks the whole chain. `oeLowNs` is how long OE has been low, or null if it is high. */
  clock(timeNs: number, bit: number, oeLowNs: number | null): void {
    if (oeLowNs !== null && this.entered.size > 0) return this.testClock(bit, oeLowNs);
    if (this.testClocks > 0) this.endTest(timeNs);
    this.chain.register.clock(bit);
  }

  followKey(timeNs: number, oeHigh: boolean, leHigh: boolean, faults: FaultTable): void {
    this.oeHistory = ((this.oeHistory << 1) | +oeHigh) & 0b11111;
    this.leHistory = ((this.leHistory << 1) | +leHigh) & 0b11111;
    if (this.oeHistory !== KEY_OE) return;
    if (this.leHistory === ENTRY_LE) this.enter(timeNs, faults);
    else if (this.leHistory === EXIT_LE) this.entered.clear();
  }

  private enter(timeNs: number, faults: FaultTable): void {
    const { circuit, timing, switches } = this.chain;
    // TI allows a key to be repeated (section 9.4.1).
    if ([...this.entered.values()].some(({ keys }) => keys === 'st')) {
      timing.report(timeNs, 'entry key', 'A second entry key came with no exit key before it.');
    }
    circuit.chips.forEach(({ sheet: { keys, unknownTestClocks } }, chip) => {
      if (!keys || !faults.obeys(chip) || this.holds(chip)) return;
      const captureClock = unknownTestClocks ? switches.testClocks : CAPTURE_CLOCK;
      const flags = { isFinal: false, latchedSinceKey: false, wasHot: false };
      this.entered.set(chip, { keys, captureClock, status: 0, ...flags });
    });
    this.noteHeat();
  }

  /** A chip under test ignores SDI. Any other chip of the chain shifts on. */
  private testClock(bit: number, oeLowNs: number): void {
    const { circuit, register, switches, words } = this.chain;
    this.testClocks++;
    this.testedNs = oeLowNs;
    if (this.entered.size < circuit.chips.length) {
      for (const chip of this.entered.keys()) register.writeAtNextClock(chip, register.read(chip));
      register.clock(bit);
    }
    let passing: Uint16Array | undefined;
    for (const [chip, state] of this.entered) {
      const isTi = state.keys === 'ti';
      const isLongEnough = oeLowNs >= DETECTION_NS[state.keys];
      const isDue = this.testClocks >= state.captureClock;
      if (isDue && !state.isFinal && (isLongEnough || !isTi)) {
        // The exit key's one low clock must not use up a turn of an intermittent LED.
        const isFirst = !this.hasTested && this.testClocks > 1;
        passing ??= this.chain.test(isFirst);
        this.hasTested ||= isFirst;
        const isTested = isTi || state.latchedSinceKey || switches.testsEarlierLatch;
        const offBits = !isTi && switches.offChannelReads ? ~words[chip] : 0;
        state.status = isTested && !state.wasHot ? passing[chip] | offBits : 0;
        state.isFinal = isLongEnough;
      }
      // TI's register takes the status at every clock with OE low (section 9.4.3.1).
      if (isTi || (isDue && switches.firstBit === 'early')) register.write(chip, state.status);
    }
    // A status that was final at the first clock has used up a turn too, now that it is no key.
    if (
      !this.hasTested &&
      this.testClocks > 1 &&
      [...this.entered.values()].some((s) => s.isFinal)
    ) {
      this.chain.test(true);
      this.hasTested = true;
    }
  }

  /** At the first clock with OE high again. A single low clock is a key's, and no test. */
  private endTest(timeNs: number): void {
    const { register, timing, switches } = this.chain;
    let neededClocks = 0;
    let neededNs = 0;
    for (const [chip, state] of this.entered) {
      const isLate = state.keys === 'st' && switches.firstBit === 'late';
      if (isLate && this.testClocks >= state.captureClock)
        register.writeAtNextClock(chip, state.status);
      neededClocks = Math.max(neededClocks, state.captureClock);
      neededNs = Math.max(neededNs, DETECTION_NS[state.keys]);
      state.isFinal = false;
    }
    if (this.testClocks > 1 && this.testClocks < neededClocks) {
      timing.report(timeNs, 'test clocks', 'A detection had 2 clocks with OE low, and needs 3.');
    } else if (this.testClocks > 1) {
      timing.atLeast(timeNs, 'tDEC', 'The detection', this.testedNs, neededNs);
    }
    this.testClocks = 0;
    this.hasTested = false;
  }
}
