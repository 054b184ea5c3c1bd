import type { Leds, Load } from './leds.ts';
import { isOn, periodTicks, ticksOnBefore } from './pwm-word.ts';
import type { OutputState } from './spans.ts';

/** A copy of a PWM chain's comparators and counters, from which any stretch of light follows. */
export class PwmState implements OutputState {
  readonly periodTicks: number;
  /** By position, within the counter's range, and zero on a chip that is shut down. */
  private readonly values: Uint16Array;
  /** By chip. */
  private readonly modes: Uint16Array;
  private readonly zeroTick: Float64Array;
  /** The outputs keep these states until the tick in which they were noted ends. */
  private readonly held: { tick: number; on: Uint16Array };
  private known: { rows: number; revision: number; load: Load } | null = null;

  constructor(
    values: Uint16Array,
    modes: Uint16Array,
    zeroTick: Float64Array,
    held: PwmState['held'],
  ) {
    this.values = values;
    this.modes = modes;
    this.zeroTick = zeroTick;
    this.held = held;
    this.periodTicks = modes.reduce((most, mode) => Math.max(most, periodTicks(mode)), 0);
  }

  load(leds: Leds, rows: number, fromTick: number, toTick: number): Load {
    const isFrozen = toTick <= fromTick;
    const { known, values, modes } = this;
    if (!isFrozen && known?.rows === rows && known.revision === leds.revision) return known.load;
    const shares = new Float64Array(values.length);
    const on = new Uint16Array(modes.length);
    for (let at = 0; at < values.length; at++) {
      shares[at] = isFrozen ? this.stateAt(at, fromTick) : values[at] / periodTicks(modes[at >> 4]);
      if (shares[at] > 0) on[at >> 4] |= 1 << (at & 15);
    }
    const load = leds.load(on, rows, shares);
    if (!isFrozen) this.known = { rows, revision: leds.revision, load };
    return load;
  }

  addLitNs(litNs: Float64Array, ns: number, fromTick: number, toTick: number): void {
    const { values, modes, zeroTick } = this;
    const ticks = toTick - fromTick;
    for (let at = 0; at < values.length; at++) {
      const mode = modes[at >> 4];
      if (ticks <= 0) litNs[at] += ns * this.stateAt(at, fromTick);
      else if (ticks % periodTicks(mode) === 0) litNs[at] += (ns * values[at]) / periodTicks(mode);
      else if (values[at] > 0) {
        const count = fromTick - zeroTick[at >> 4];
        const before = ticksOnBefore(mode, values[at], count);
        litNs[at] += (ns * (ticksOnBefore(mode, values[at], count + ticks) - before)) / ticks;
      }
    }
  }

  private stateAt(at: number, phase: number): number {
    const tick = Math.floor(phase);
    const chip = at >> 4;
    if (tick === this.held.tick) return (this.held.on[chip] >> (at & 15)) & 1;
    const count = (tick - this.zeroTick[chip]) % periodTicks(this.modes[chip]);
    return +isOn(this.modes[chip], this.values[at], count);
  }
}
