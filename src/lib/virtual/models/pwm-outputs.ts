import { PwmState } from './pwm-state.ts';
import { isOn, periodTicks, THERMAL_SHUTDOWN, ticksToPulse } from './pwm-word.ts';

/**
 * The PWM counters and comparators, for a whole chain. Nothing is stepped: an output's
 * state is worked out from the count of PWCLK ticks when it is asked for.
 */
export class PwmOutputs {
  private readonly words: Uint16Array;
  private readonly hot: Uint8Array;
  private readonly comparators: Uint16Array;
  /** Per chip, a tick at which its counter was zero. */
  private readonly zeroTick: Float64Array;
  /** Outputs move only on PWCLK, so they keep these states for as long as the tick lasts. */
  private readonly held: Uint16Array;
  private heldTick: number = 0;
  private readonly on: Uint16Array;

  /** `words` and `hot` are the chain's own modes and thermal state, per chip. */
  constructor(words: Uint16Array, hot: Uint8Array) {
    this.words = words;
    this.hot = hot;
    this.comparators = new Uint16Array(words.length * 16);
    this.zeroTick = new Float64Array(words.length);
    this.held = new Uint16Array(words.length);
    this.on = new Uint16Array(words.length);
  }

  /** Notes the peak current since the last call, and must come before any change to a chip. */
  settle(tick: number, notePeak: (on: Uint16Array) => void): void {
    if (tick === this.heldTick) return notePeak(this.onAt(tick));
    // Outputs only turn on at new data or at the start of a pulse, so a peak is at one of those.
    const first = this.heldTick + 1;
    notePeak(this.onAt(first));
    for (const bits of ['high', 'low'] as const) {
      for (let chip = 0; chip < this.on.length; chip++) {
        const start = first + ticksToPulse(this.words[chip], this.countAt(chip, first), bits);
        this.on[chip] = this.isShutDown(chip) ? 0 : this.compare(chip, Math.min(start, tick));
      }
      notePeak(this.on);
    }
    for (let chip = 0; chip < this.on.length; chip++) this.held[chip] = this.compare(chip, tick);
    this.heldTick = tick;
  }

  load(chip: number, values: Uint16Array): void {
    for (let channel = chip * 16; channel < chip * 16 + 16; channel++) {
      this.comparators[channel] = values[channel];
    }
  }

  reset(chip: number, tick: number): void {
    this.comparators.fill(0, chip * 16, chip * 16 + 16);
    this.held[chip] = 0;
    this.zeroTick[chip] = tick;
  }

  valueOf(channel: number): number {
    return this.comparators[channel] & (periodTicks(this.words[channel >> 4]) - 1);
  }

  restartCounter(chip: number, tick: number): void {
    this.zeroTick[chip] = tick;
  }

  nextPulseTick(chip: number, tick: number): number {
    return tick + 1 + ticksToPulse(this.words[chip], this.countAt(chip, tick + 1), 'high');
  }

  nextPeriodTick(chip: number, tick: number): number {
    return tick + periodTicks(this.words[chip]) - this.countAt(chip, tick);
  }

  /** One mask per chip, good until the next call. */
  onAt(tick: number): Uint16Array {
    for (let chip = 0; chip < this.on.length; chip++) {
      const wanted = tick === this.heldTick ? this.held[chip] : this.compare(chip, tick);
      this.on[chip] = this.isShutDown(chip) ? 0 : wanted;
    }
    return this.on;
  }

  /** The outputs as they are now, for the light meter to keep. */
  copy(): PwmState {
    const values = new Uint16Array(this.comparators.length);
    for (let chip = 0; chip < this.on.length; chip++) {
      if (this.isShutDown(chip)) continue;
      for (let at = chip * 16; at < chip * 16 + 16; at++) values[at] = this.valueOf(at);
    }
    const held = { tick: this.heldTick, on: this.onAt(this.heldTick).slice() };
    return new PwmState(values, this.words.slice(), this.zeroTick.slice(), held);
  }

  private isShutDown(chip: number): boolean {
    return this.hot[chip] === 1 && (this.words[chip] & THERMAL_SHUTDOWN) !== 0;
  }

  private countAt(chip: number, tick: number): number {
    return (tick - this.zeroTick[chip]) % periodTicks(this.words[chip]);
  }

  private compare(chip: number, tick: number): number {
    const count = this.countAt(chip, tick) | 0;
    let mask = 0;
    for (let output = 0; output < 16; output++) {
      if (isOn(this.words[chip], this.valueOf(chip * 16 + output), count)) mask |= 1 << output;
    }
    return mask;
  }
}
