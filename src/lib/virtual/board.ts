import { DMA_LATENCY_CYCLES, type Clock } from './mcu/clock.ts';
import { Halt } from './mcu/halt.ts';
import { Mcu } from './mcu/mcu.ts';
import type { Processor } from './mcu/processor.ts';
import type { TimedMachine } from './mcu/state-machine.ts';
import type { ChainModel } from './models/types.ts';
import { GATE_GPIO, Pins } from './pins.ts';
import { RepeatDetector } from './repeats.ts';
import type { BoardStatus } from './types.ts';
import type { BusOptions } from './usb/bus.ts';
import { UsbHost } from './usb/host.ts';

/** Instructions, PIO steps and alarms in one call of `run`: about a millisecond's work. */
const EVENTS_PER_RUN = 20_000;
/** A skip stops this far short of an alarm, so that the next segment has begun by then. */
const SKIP_MARGIN_NS = 50_000;
const DMA_READ_ADDRESS = 0;
const LONGEST_REPEAT_NS = 30e6;
const LONGEST_PWM_PERIOD_TICKS = 65_536;

export interface BoardOptions extends BusOptions {
  stepPwclk?: boolean;
}

/**
 * `busy`: there is more to do. `report`: the same, but the host's code should run first.
 * `quiet`: nothing changes until the host asks for something or more idle time is allowed.
 */
export type RunState = 'busy' | 'report' | 'quiet';

/** A Pico from one boot to the next: processor, PIO, DMA and USB on one clock, cycle by cycle. */
export class Board {
  readonly pins: Pins;
  readonly host: UsbHost;
  readonly clock: Clock;
  /** Why the firmware no longer runs. */
  halt: Halt | null = null;
  private readonly mcu: Mcu;
  private readonly processor: Processor;
  private readonly stepPwclk: boolean;
  private readonly onRequest: () => void;
  private readonly repeats: RepeatDetector = new RepeatDetector();
  /** The state machines that are stepped. */
  private machines: TimedMachine[] = [];
  private stop: 'report' | 'steady' | null = null;
  /** The machine that makes a square wave on GATE, stepped or not, and its period. */
  private wave: { machine: TimedMachine; cycles: number } | null = null;
  /** Stopped between two segments of a steady repeat. */
  private parked: boolean = false;
  private advances: Set<() => void> = new Set();
  private idleUntil: number = 0;
  private disturbedUntil: number = 0;
  private sleepsAtDisturbance: number = 0;

  constructor(
    flash: Uint8Array,
    chain: { model: ChainModel; timeNs: number },
    options: BoardOptions,
    onRequest: () => void,
  ) {
    const mcu = new Mcu(flash);
    const pins = new Pins(mcu, chain.model, chain.timeNs);
    this.mcu = mcu;
    this.pins = pins;
    this.clock = mcu.clock;
    this.processor = mcu.processor;
    this.stepPwclk = options.stepPwclk ?? false;
    this.onRequest = onRequest;
    this.host = new UsbHost(mcu, options, {
      packet: () => this.disturb(this.clock.now),
      report: () => (this.stop = 'report'),
      request: onRequest,
    });
    mcu.connect({
      changed: () => pins.update(),
      inputs: () => pins.inputs(),
      rewired: () => this.rewire(),
      flagged: () => this.segmentEnded(),
    });
  }

  get status(): BoardStatus {
    return {
      mode: this.halt?.mode ?? 'running',
      uptimeMs: this.clock.nanos / 1e6,
      awakeMs: (this.processor.awakeCycles * this.clock.cycleNs) / 1e6,
      ledOn: !this.halt && this.pins.ledOn,
    };
  }

  /** The length of a pass, while the board rests at the end of one. */
  get repeatNs(): number | null {
    return this.parked ? this.repeats.passNs : null;
  }

  /** Has a repeating program play again, for a chain that has changed or been cleared. */
  replay(): void {
    this.repeats.forget();
    this.parked = false;
    this.onRequest();
  }

  /** Lets so much time pass, unless there is work to fill it. Repeats may be skipped. */
  allowIdle(ms: number): void {
    this.idleUntil = Math.max(this.idleUntil, this.clock.cycleAt(this.clock.nanos + ms * 1e6));
  }

  /** Plays out so much time in full. */
  advance(ms: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.halt) {
        this.clock.now = this.clock.cycleAt(this.clock.nanos + ms * 1e6);
        resolve();
      } else {
        const alarm = this.clock.createAlarm(() => {
          this.advances.delete(resolve);
          this.stop = 'report';
          resolve();
        });
        alarm.schedule(ms * 1e6);
        this.advances.add(resolve);
      }
      this.onRequest();
    });
  }

  /**
   * A chain shows its last change only once a PWM period has ended, or a repeat is plainly over.
   * This lets a quiet chain have that time, at no cost to the board's own.
   */
  letChainSettle(): void {
    if (this.parked || (this.stepPwclk && this.wave)) return;
    const pwmPeriodNs = this.pwmPeriodCycles * this.clock.cycleNs;
    this.pins.rest(pwmPeriodNs || LONGEST_REPEAT_NS);
  }

  /** The longest that a PWM period can be at the present PWCLK; 0 while there is none. */
  get pwmPeriodCycles(): number {
    return this.halt ? 0 : LONGEST_PWM_PERIOD_TICKS * (this.wave?.cycles ?? 0);
  }

  /** Ends the emulation, as a reset or a power cut does. */
  shutDown(halt: Halt): void {
    this.halt = halt;
    this.parked = false;
    this.pins.release();
    this.host.lose(halt.message);
    for (const resolve of this.advances) resolve();
    this.advances.clear();
  }

  run(): RunState {
    if (this.halt) {
      this.clock.now = Math.max(this.clock.now, this.idleUntil);
      return 'quiet';
    }
    if (this.onlyRepeats() && this.skipRepeats()) return 'quiet';
    try {
      this.parked = false;
      this.stop = null;
      return this.runEvents();
    } catch (error) {
      const fault = `The virtual bench failed: ${String(error)}`;
      this.shutDown(error instanceof Halt ? error : new Halt('crashed', fault));
      return 'report';
    }
  }

  private get awaited(): boolean {
    return this.host.busy || this.advances.size > 0;
  }

  private runEvents(): RunState {
    const { clock, processor } = this;
    for (let left = EVENTS_PER_RUN; left > 0 && this.stop === null; left--) {
      const { machines } = this;
      let due = clock.nextDue;
      let machine: TimedMachine | null = null;
      for (let i = 0; i < machines.length; i++) {
        if (machines[i].due < due) due = (machine = machines[i]).due;
      }
      if (processor.due < due) {
        clock.now = processor.due;
        processor.step();
      } else if (machine) {
        clock.now = due;
        machine.step();
      } else if (due > this.idleUntil && this.isIdle()) {
        clock.now = Math.max(clock.now, this.idleUntil);
        return 'quiet';
      } else {
        clock.now = due;
        clock.fire();
      }
    }
    this.parked = this.stop === 'steady';
    return this.stop === 'report' ? 'report' : 'busy';
  }

  /** The processor sleeps, no DMA transfer is under way, and no machine but this one has work. */
  private isIdle(except?: TimedMachine): boolean {
    const { clock } = this;
    if (this.processor.due !== Infinity || clock.nextDue <= clock.now + DMA_LATENCY_CYCLES) {
      return false;
    }
    return !this.awaited && this.machines.every((each) => each.due === Infinity || each === except);
  }

  private onlyRepeats(): boolean {
    if (this.parked) return this.repeats.steady && !this.awaited;
    return this.stepPwclk && this.wave !== null && this.isIdle(this.wave.machine);
  }

  private rewire(): void {
    const stepped: TimedMachine[] = [];
    const derivedCycles: number[] = [];
    this.wave = null;
    for (const block of this.mcu.pio) {
      for (const machine of block.machines) {
        const cycles = machine.enabled ? machine.squareWaveCycles(GATE_GPIO) : null;
        if (cycles) this.wave = { machine, cycles };
        const derived = cycles !== null && !this.stepPwclk;
        machine.setRunning(machine.enabled && !derived);
        if (derived) derivedCycles[block.index] = cycles;
        else if (machine.enabled) stepped.push(machine);
      }
    }
    this.machines = stepped;
    this.pins.rewire(derivedCycles);
  }

  private disturb(until: number): void {
    this.repeats.disturb();
    this.disturbedUntil = until;
    this.sleepsAtDisturbance = this.processor.sleeps;
  }

  private segmentEnded(): void {
    const { clock, mcu, repeats } = this;
    let key = 0;
    for (const channel of mcu.dma.channels) key += channel.readUint32(DMA_READ_ADDRESS);
    for (const machine of this.machines) {
      key ^= machine.feedHash;
      machine.feedHash = 0;
    }
    // The firmware has dealt with a disturbance only once it has gone back to sleep.
    if (clock.now < this.disturbedUntil) this.sleepsAtDisturbance = this.processor.sleeps;
    if (this.processor.sleeps === this.sleepsAtDisturbance) repeats.disturb();
    repeats.segmentEnded(key, this.pins.timeNs);
    if (repeats.steady && !this.awaited) this.stop ??= 'steady';
  }

  /**
   * Passes idle time in a steady repeat by freezing PIO and the chain while the timers go on.
   * Gives false if the board must run: the host wants it, or a timer is about to wake it.
   */
  private skipRepeats(): boolean {
    const { clock } = this;
    const { segmentAlarms } = this.mcu;
    const alarm = clock.nextDueExcept(segmentAlarms);
    const until = Math.min(this.idleUntil, alarm - Math.ceil(SKIP_MARGIN_NS / clock.cycleNs));
    const cycles = Math.max(0, until - clock.now);
    this.processor.postpone(cycles);
    for (const each of segmentAlarms) clock.set(each, each.due + cycles);
    for (const machine of this.machines) machine.postpone(cycles);
    this.pins.leadCycles -= cycles;
    clock.now += cycles;
    if (clock.now >= this.idleUntil) return true;
    this.disturb(alarm);
    return false;
  }
}
