const MAX_PULSES_A_REPEAT = 24;
const KEPT_PULSES = 2 * MAX_PULSES_A_REPEAT;
const KEPT_LATCHES = 64;
/** Anything slower than 40 Hz is seen as a series of pictures, not as one dimmed picture. */
const MAX_PERIOD_NS = 25e6;
/** How much longer than before OE may stay as it is, before the repeat counts as over. */
const JITTER_NS = 50_000;

interface Pulse {
  startNs: number;
  endNs: number;
}

interface Latched {
  fromNs: number;
  words: Uint16Array;
  awakeNs: Float64Array;
}

function widthOf(pulse: Pulse): number {
  return pulse.endNs - pulse.startNs;
}

function alike(a: Pulse, b: Pulse): boolean {
  return Math.abs(widthOf(a) - widthOf(b)) <= 10 + 0.02 * widthOf(a);
}

/** Finds a repeat in the pulses on OE, and measures each output's lit time over the latest one. */
export class RepeatMeter {
  /** When OE fell, or null while it is high. */
  litSinceNs: number | null = null;
  private readonly pulses: Pulse[] = [];
  private readonly history: Latched[] = [];

  enable(timeNs: number): void {
    this.litSinceNs = timeNs;
  }

  disable(timeNs: number): void {
    this.pulses.push({ startNs: this.litSinceNs ?? timeNs, endNs: timeNs });
    if (this.pulses.length > KEPT_PULSES) this.pulses.shift();
    this.litSinceNs = null;
  }

  /** Per chip, what is latched from now on and when the chip is awake to show it. */
  latch(timeNs: number, words: Uint16Array, awakeNs: Float64Array): void {
    const reused = this.history.length === KEPT_LATCHES ? this.history.shift() : undefined;
    const entry = reused ?? { fromNs: timeNs, words: words.slice(), awakeNs: awakeNs.slice() };
    entry.fromNs = timeNs;
    entry.words.set(words);
    entry.awakeNs.set(awakeNs);
    this.history.push(entry);
  }

  /** Fills a zeroed `duty` and returns the period, or returns null if OE is not repeating. */
  measure(timeNs: number, duty: Float64Array): number | null {
    const count = this.pulsesPerRepeat();
    if (count === 0) return null;
    const [before, ...repeat] = this.pulses.slice(-count - 1);
    const periodNs = repeat[count - 1].endNs - before.endNs;
    if (periodNs > MAX_PERIOD_NS || this.hasEnded(timeNs, before, repeat)) return null;
    for (const pulse of repeat) this.addLitTime(pulse, duty);
    for (let channel = 0; channel < duty.length; channel++) duty[channel] /= periodNs;
    return periodNs;
  }

  /** The shift under which the pulses' widths match themselves furthest back; 0 if none does. */
  private pulsesPerRepeat(): number {
    const { pulses } = this;
    let best = 0;
    let bestSpan = 0;
    for (let shift = 1; shift <= MAX_PULSES_A_REPEAT; shift++) {
      let at = pulses.length - 1;
      while (at >= shift && alike(pulses[at], pulses[at - shift])) at--;
      const matched = pulses.length - 1 - at;
      // A repeat that has not yet been seen twice is only a guess, and loses to any that has.
      const span = matched >= shift ? matched + shift : matched / KEPT_PULSES;
      if (span > bestSpan) [best, bestSpan] = [shift, span];
    }
    return best;
  }

  private hasEnded(timeNs: number, before: Pulse, repeat: Pulse[]): boolean {
    if (this.litSinceNs !== null) {
      return timeNs - this.litSinceNs > Math.max(...repeat.map(widthOf)) + JITTER_NS;
    }
    const gapsNs = repeat.map((pulse, i) => pulse.startNs - (repeat[i - 1] ?? before).endNs);
    return timeNs - repeat[repeat.length - 1].endNs > Math.max(...gapsNs) + JITTER_NS;
  }

  private addLitTime(pulse: Pulse, litNs: Float64Array): void {
    let untilNs = pulse.endNs;
    for (let i = this.history.length - 1; i >= 0 && untilNs > pulse.startNs; i--) {
      const { fromNs, words, awakeNs } = this.history[i];
      if (fromNs >= untilNs) continue;
      for (let chip = 0; chip < words.length; chip++) {
        const spanNs = untilNs - Math.max(pulse.startNs, fromNs, awakeNs[chip]);
        if (spanNs <= 0) continue;
        for (let output = 0; output < 16; output++) {
          if (words[chip] & (1 << output)) litNs[chip * 16 + output] += spanNs;
        }
      }
      untilNs = fromNs;
    }
  }
}
