/** A DMA request takes this long to become a write: it passes the address, read and write stages. */
export const DMA_LATENCY_CYCLES = 4;

export class Alarm {
  due: number = Infinity;
  readonly callback: () => void;
  private readonly clock: Clock;

  constructor(clock: Clock, callback: () => void) {
    this.clock = clock;
    this.callback = callback;
  }

  /**
   * rp2040js's DMA asks for no delay at all. On silicon the first transfer waits for the
   * pipeline, and those behind it follow one to a cycle.
   */
  schedule(deltaNs: number): void {
    const { clock } = this;
    if (deltaNs > 0) clock.set(this, clock.now + Math.ceil(deltaNs / clock.cycleNs - 1e-6));
    else clock.set(this, clock.now + (clock.firing === this ? 1 : DMA_LATENCY_CYCLES));
  }

  cancel(): void {
    this.clock.set(this, Infinity);
  }
}

/** Emulated time, counted in system clock cycles so that no edge drifts. It is rp2040js's IClock. */
export class Clock {
  now: number = 0;
  /** The cycle of the earliest alarm. */
  nextDue: number = Infinity;
  cycleNs: number = 8;
  firing: Alarm | null = null;
  /** Latest first, so that the busy ones come and go at the cheap end. */
  private readonly queue: Alarm[] = [];
  private originNs: number = 0;

  get nanos(): number {
    return this.nanosAt(this.now);
  }

  nanosAt(cycle: number): number {
    return this.originNs + cycle * this.cycleNs;
  }

  cycleAt(timeNs: number): number {
    return Math.ceil((timeNs - this.originNs) / this.cycleNs - 1e-3);
  }

  setRate(hz: number): void {
    const { nanos, cycleNs } = this;
    this.cycleNs = 1e9 / hz;
    this.originNs = nanos - this.now * this.cycleNs;
    for (const alarm of [...this.queue]) alarm.schedule((alarm.due - this.now) * cycleNs);
  }

  createAlarm(callback: () => void): Alarm {
    return new Alarm(this, callback);
  }

  set(alarm: Alarm, due: number): void {
    const { queue } = this;
    if (alarm.due !== Infinity) queue.splice(queue.indexOf(alarm), 1);
    alarm.due = due;
    if (due !== Infinity) {
      let index = queue.length;
      for (; index > 0 && queue[index - 1].due <= due; index--) queue[index] = queue[index - 1];
      queue[index] = alarm;
    }
    this.nextDue = queue.length ? queue[queue.length - 1].due : Infinity;
  }

  nextDueExcept(alarms: ReadonlySet<Alarm>): number {
    return Math.min(...this.queue.filter((alarm) => !alarms.has(alarm)).map(({ due }) => due));
  }

  /** Fires the earliest alarm. The caller has moved `now` to it. */
  fire(): void {
    const { queue } = this;
    const alarm = queue.pop()!;
    alarm.due = Infinity;
    this.nextDue = queue.length ? queue[queue.length - 1].due : Infinity;
    this.firing = alarm;
    alarm.callback();
    this.firing = null;
  }
}
