import type { Circuit } from './circuit.ts';
import { LatchedOutputs } from './latched-outputs.ts';
import { PinChain, type ChipState } from './pin-chain.ts';
import { SpecialMode } from './special-mode.ts';
import { PIN, type SharedModelOptions } from './types.ts';

const TI_POWER_ON_CODE = 0xff;

/** TLC5926, table 5 and equations 6, 7 and 11. The six bits of D lie in reverse. */
function tiGainOf(code: number): number {
  let d = 0;
  for (let bit = 0; bit < 6; bit++) d |= ((code >> (7 - bit)) & 1) << bit;
  return ((code & 2 ? 2 : 1) * (1 + d / 64)) / (code & 1 ? 4 : 12);
}

/** A chain of latched registers with an OE, of any mix of parts. */
export class OnOffChain extends PinChain {
  /** Per chip: what drives the outputs, and what waits for OE in a latch of two stages. */
  private readonly words: Uint16Array = new Uint16Array(this.chips);
  private readonly staged: Uint16Array = new Uint16Array(this.chips);
  private readonly awakeNs: Float64Array = new Float64Array(this.chips);
  private readonly latchKinds = this.circuit.chips.map(({ sheet }) =>
    sheet.latch === 'unknown' ? this.switches.genericLatch : (sheet.latch ?? 'level'),
  );
  private readonly hasSecondStage: boolean = this.latchKinds.includes('oe');
  private readonly special: SpecialMode = new SpecialMode({
    circuit: this.circuit,
    register: this.register,
    timing: this.timing,
    switches: this.switches,
    words: this.words,
    hot: this.hot,
    test: (isFirst) => {
      if (isFirst) this.leds.beginDetection();
      return this.leds.detect(this.on, this.rows.powered);
    },
  });
  /** What a low OE lights, one mask per chip. A change makes a new array, as the meter keeps it. */
  private on: Uint16Array = new Uint16Array(this.chips);
  private outputs: LatchedOutputs | null = null;
  /** When OE fell, or null while it is high. */
  private enabledNs: number | null = null;
  /** This LE pulse began where the entry key has its own. */
  private maybeKey: boolean = false;

  constructor(circuit: Circuit, options: SharedModelOptions) {
    super(circuit, options);
    this.brownOut(0);
    this.gateChanged(0);
  }

  /** A chip has woken. */
  protected runEvent(timeNs: number): void {
    this.settle(timeNs);
    this.light(timeNs, true);
  }

  protected settle(timeNs: number): void {
    this.meter.account(timeNs);
  }

  protected clockRose(timeNs: number, bit: number): void {
    const { special } = this;
    const oeHigh =
      this.gate.wavePeriodNs === null ? this.levels & PIN.GATE : this.gate.waveIsHigh(timeNs);
    const leHigh = (this.levels & PIN.LE) !== 0;
    special.clock(timeNs, bit, oeHigh ? null : timeNs - (this.enabledNs ?? timeNs));
    special.followKey(timeNs, !!oeHigh, leHigh, this.faults);
    if (!leHigh) return;
    this.maybeKey &&= special.isInEntryKey(4);
    this.latch(timeNs, false);
  }

  protected leRose(timeNs: number): void {
    this.maybeKey = this.special.isInEntryKey(3);
    this.latch(timeNs, true);
  }

  protected leFell(timeNs: number): void {
    const wasKey = this.maybeKey && this.special.isInEntryKey(4);
    if (this.maybeKey && !wasKey) {
      this.maybeKey = false;
      this.latch(timeNs, false);
    }
    const moved = !wasKey || this.words.some((_, chip) => !this.ignoresKeyPulse(chip));
    if (!moved || this.faults.leReach === 0) return;
    const { chips, chipAt } = this.circuit;
    this.latched((at) => (this.words[chipAt[at]] >> (at - chips[chipAt[at]].first)) & 1);
  }

  protected gateChanged(timeNs: number): void {
    const enabled = this.gate.wavePeriodNs !== null || !(this.levels & PIN.GATE);
    this.settle(timeNs);
    this.enabledNs = enabled ? (this.enabledNs ?? timeNs) : null;
    if (this.gate.wavePeriodNs !== null || this.outputs?.share !== 1) this.outputs = null;
    if (enabled && this.hasSecondStage) {
      this.words.set(this.staged);
      this.rows.setChain(timeNs, this.words, true);
      this.light(timeNs);
    } else this.show(timeNs);
  }

  protected powerOn(timeNs: number, chip: number): void {
    const { keys } = this.circuit.chips[chip].sheet;
    this.words[chip] = this.staged[chip] = 0;
    if (keys === 'ti') this.leds.setGain(chip, tiGainOf(TI_POWER_ON_CODE));
    this.special.leave(chip);
    if (this.circuit.rowLines.some((line) => 'chip' in line && line.chip === chip)) {
      this.rows.setChain(timeNs, this.words, false);
    }
  }

  protected chipsChanged(timeNs: number): void {
    this.faults.plain.forEach((plain, chip) => plain && this.special.leave(chip));
    this.special.noteHeat();
    this.light(timeNs, true);
  }

  protected chipState(): ChipState {
    return {
      periodNs: this.gate.wavePeriodNs,
      configuration: null,
      inDetectionMode: this.special.isEntered,
    };
  }

  private ignoresKeyPulse(chip: number): boolean {
    const { keys } = this.circuit.chips[chip].sheet;
    return (
      !this.faults.plain[chip] && (keys === 'ti' || (keys === 'st' && !this.switches.keyLatches))
    );
  }

  /** At LE's rise, and at each clock while it is high. */
  private latch(timeNs: number, isEdge: boolean): void {
    this.settle(timeNs);
    for (let chip = 0; chip < this.faults.leReach; chip++) {
      const kind = this.latchKinds[chip];
      if ((kind === 'edge' && !isEdge) || (this.maybeKey && this.ignoresKeyPulse(chip))) continue;
      const { keys, outputs, wakeNs } = this.circuit.chips[chip].sheet;
      const word = this.register.read(chip, 0, outputs);
      if (keys === 'ti' && this.special.holds(chip)) {
        if (!this.faults.configStuck[chip]) this.leds.setGain(chip, tiGainOf(word));
        continue;
      }
      if (wakeNs && this.words[chip] === 0) this.awakeNs[chip] = timeNs + wakeNs;
      this.staged[chip] = word;
      if (kind !== 'oe') this.words[chip] = word;
      this.special.noteLatch(chip);
    }
    this.rows.setChain(timeNs, this.words, true);
    this.light(timeNs);
  }

  /** Works out what a low OE lights from now on. */
  private light(timeNs: number, continues: boolean = false): void {
    const { chips, ledOutputs } = this.circuit;
    const on = new Uint16Array(this.chips);
    this.nextEventNs = Infinity;
    for (let chip = 0; chip < this.chips; chip++) {
      const word = this.words[chip];
      if (this.hot[chip]) continue;
      if (chips[chip].activeLow) on[chip] = ~word & ledOutputs[chip];
      else if (timeNs >= this.awakeNs[chip]) on[chip] = word & ledOutputs[chip];
      else if (word) this.nextEventNs = Math.min(this.nextEventNs, this.awakeNs[chip]);
    }
    this.on = on;
    this.outputs = null;
    this.show(timeNs, continues);
  }

  private show(timeNs: number, continues: boolean = false): void {
    const share = this.gate.wavePeriodNs === null ? 1 : 0.5;
    const state =
      this.enabledNs === null
        ? null
        : (this.outputs ??= new LatchedOutputs(this.circuit, this.on, share));
    this.meter.show(timeNs, state, continues);
  }
}
