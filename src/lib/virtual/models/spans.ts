import type { Leds, Load } from './leds.ts';

/** What a chain's outputs do until their next change. Ticks count PWCLK, with fractions. */
export interface OutputState {
  /** A PWM period; 0 for outputs that are simply on or off. */
  readonly periodTicks: number;
  /** What they draw between these ticks. PWM is taken as its average. */
  load(leds: Leds, rows: number, fromTick: number, toTick: number): Load;
  /** Adds to each position the part of `ns` for which it is on between these ticks. */
  addLitNs(litNs: Float64Array, ns: number, fromTick: number, toTick: number): void;
}

/** A time in which neither the outputs nor the rows change. */
export interface Span {
  startNs: number;
  endNs: number;
  startTick: number;
  endTick: number;
  /** Null while OE is high. */
  state: OutputState | null;
  rows: number;
  /** It began with no edge on a pin, so it is part of the pulse before. */
  continues: boolean;
  currentMa: number;
}

/** How much longer than before the pins may stay as they are, before a repeat counts as over. */
const JITTER_NS = 50_000;

interface Pulse {
  startNs: number;
  endNs: number;
  rows: number;
}

function widthOf(pulse: Pulse): number {
  return pulse.endNs - pulse.startNs;
}

function alike(a: Pulse, b: Pulse): boolean {
  return a.rows === b.rows && Math.abs(widthOf(a) - widthOf(b)) <= 10 + 0.02 * widthOf(a);
}

function pulsesOf(spans: readonly Span[]): Pulse[] {
  const pulses: Pulse[] = [];
  for (const { startNs, endNs, rows, state, continues } of spans) {
    const last = pulses.at(-1);
    if (state && continues && last?.endNs === startNs) last.endNs = endNs;
    else if (state) pulses.push({ startNs, endNs, rows });
  }
  return pulses;
}

/** The shift under which the pulses match themselves furthest back; 0 if none does. */
function pulsesPerRepeat(pulses: readonly Pulse[], longestNs: number): number {
  const last = pulses.length - 1;
  let best = 0;
  let bestSpan = 0;
  for (let shift = 1; shift <= last && bestSpan < pulses.length; shift++) {
    if (pulses[last].endNs - pulses[last - shift].endNs > longestNs) break;
    let at = last;
    while (at >= shift && alike(pulses[at], pulses[at - shift])) at--;
    const matched = last - at;
    // A repeat that has not yet been seen twice is only a guess, and loses to any that has.
    const span = matched >= shift ? matched + shift : matched / pulses.length;
    if (span > bestSpan) [best, bestSpan] = [shift, span];
  }
  return best;
}

/**
 * The latest whole pass of a repeat, as [start, end], or null if none is under way. It goes by
 * times and rows and not by data, so that it also follows a moving picture.
 */
export function findRepeat(spans: readonly Span[], longestNs: number): [number, number] | null {
  const { endNs: nowNs, state } = spans[spans.length - 1];
  const pulses = pulsesOf(spans);
  const open = state ? pulses.pop() : undefined;
  const count = pulsesPerRepeat(pulses, longestNs);
  if (count === 0) return null;
  const [before, ...repeat] = pulses.slice(-count - 1);
  const { endNs } = repeat[count - 1];
  const usualNs = repeat.map((pulse, at) =>
    open ? widthOf(pulse) : pulse.startNs - (repeat[at - 1] ?? before).endNs,
  );
  const hasEnded = nowNs - (open?.startNs ?? endNs) > Math.max(...usualNs) + JITTER_NS;
  return hasEnded ? null : [before.endNs, endNs];
}
