import { AverageMeter } from './average-meter.ts';
import { onesOf } from './bits.ts';
import type { Circuit } from './circuit.ts';
import type { FaultTable } from './faults.ts';
import type { Gate } from './gate.ts';
import type { Leds, Load } from './leds.ts';
import { RowMeter } from './row-meter.ts';
import type { RowSwitches } from './row-switches.ts';
import { findRepeat, type OutputState, type Span } from './spans.ts';

/** Anything slower is seen as a series of pictures. Rows may flicker, and still be one picture. */
const LONGEST_STATIC_NS = 25e6;
const LONGEST_SCANNED_NS = 250e6;
const SPANS_A_ROW = 512;
const NO_LOAD: Load = { totalMa: 0, highestMa: 0, litRows: 0 };

export interface Light {
  duty: Float64Array;
  periodNs: number | null;
  averageMa: number;
}

/**
 * Keeps the latest changes of outputs and rows. Current is accounted for as time passes, and light
 * is added up only when it is asked for, so that an edge on a pin costs little.
 */
export class LightMeter {
  readonly average: AverageMeter;
  readonly rowMeter: RowMeter = new RowMeter();
  private readonly circuit: Circuit;
  private readonly leds: Leds;
  private readonly rows: RowSwitches;
  private readonly gate: Gate;
  private readonly scanned: boolean;
  /** A static PWM chain's light follows from its present values alone. */
  private readonly needsPast: boolean;
  private spans: Span[];
  private span: Span;

  constructor(circuit: Circuit, leds: Leds, rows: RowSwitches, gate: Gate, windowNs: number) {
    this.circuit = circuit;
    this.leds = leds;
    this.rows = rows;
    this.gate = gate;
    this.average = new AverageMeter(windowNs);
    this.scanned = circuit.rowLines.length > 0;
    this.needsPast = this.scanned || !circuit.chips[0].sheet.pwm;
    this.span = this.newSpan(0, null, false);
    this.spans = [this.span];
  }

  get state(): OutputState | null {
    return this.span.state;
  }

  /** Must come before any change to the outputs, the rows, the LEDs or PWCLK's wave. */
  account(timeNs: number): void {
    const { span, rows } = this;
    const { endNs: fromNs, endTick: fromTick, state } = span;
    if (timeNs <= fromNs) return;
    span.endNs = timeNs;
    span.endTick = this.gate.phaseAt(timeNs);
    const { totalMa, litRows } =
      state?.load(this.leds, span.rows, fromTick, span.endTick) ?? NO_LOAD;
    span.currentMa = totalMa;
    this.average.add(fromNs, timeNs, totalMa);
    if (this.scanned) this.rowMeter.add(fromNs, timeNs, rows.selected, rows.commanded, litRows);
    else if (state?.periodTicks && span.endTick - span.startTick >= state.periodTicks) {
      this.average.note(totalMa);
    }
  }

  /** The outputs, or the rows, are different from now on. */
  show(timeNs: number, state: OutputState | null, continues: boolean = false): void {
    this.account(timeNs);
    const { spans, span: last } = this;
    const replaces = last.startNs === timeNs || !this.needsPast;
    this.span = this.newSpan(timeNs, state, continues && (!replaces || last.continues));
    spans[spans.length - (replaces ? 1 : 0)] = this.span;
    const kept = SPANS_A_ROW * this.circuit.rows;
    if (spans.length > 2 * kept) this.spans = spans.slice(-kept);
  }

  /** The pins will stay as they are, or repeat as they do, for any length of time. */
  stand(timeNs: number, repeatNs: number | null): void {
    const pass = this.knownPass(timeNs, repeatNs);
    if (pass) this.average.note(this.averageMa(pass));
    else if (!repeatNs || !this.needsPast) this.average.note(this.loadNow(timeNs).totalMa);
    if (repeatNs) this.rowMeter.repeatForEver(timeNs, repeatNs);
  }

  measure(timeNs: number, repeatNs: number | null, faults: FaultTable): Light {
    const { bits, channels } = this.circuit;
    const duty = new Float64Array(channels);
    const pass = repeatNs === null ? this.guessedPass() : this.knownPass(timeNs, repeatNs);
    const parts = pass ? this.partsOf(pass) : [this.spanNow(timeNs)];
    const wholeNs = pass ? pass[1] - pass[0] : 1;
    for (const rows of new Set(parts.map((span) => span.rows))) {
      const spans = parts.filter((span) => span.rows === rows);
      const litNs = new Float64Array(bits);
      let poweredNs = 0;
      for (const { state, startNs, endNs, startTick, endTick } of spans) {
        state?.addLitNs(litNs, endNs - startNs, startTick, endTick);
        poweredNs += endNs - startNs;
      }
      for (const [a, b] of faults.bridges) litNs[a] = litNs[b] = (litNs[a] + litNs[b]) / 2;
      this.addToRows(duty, onesOf(rows), litNs, poweredNs, faults);
    }
    for (let channel = 0; channel < channels; channel++) duty[channel] /= wholeNs;
    const averageMa = pass ? this.averageMa(pass) : this.loadNow(timeNs).totalMa;
    return { duty, periodNs: pass && wholeNs, averageMa };
  }

  private addToRows(
    duty: Float64Array,
    rows: number[],
    litNs: Float64Array,
    poweredNs: number,
    { oddLeds }: FaultTable,
  ): void {
    const { bits, unswitched } = this.circuit;
    for (let at = 0; at < bits; at++) {
      if (litNs[at] === 0 && oddLeds.size === 0) continue;
      const fed = unswitched[at] ? onesOf(unswitched[at]) : rows;
      // LEDs in several rows share their output's current.
      const sharing =
        fed.length > 1 ? fed.filter((row) => this.leds.conducts(row * bits + at)).length : 1;
      for (const row of fed) {
        const channel = row * bits + at;
        duty[channel] += oddLeds.get(channel)?.stuckOn ? poweredNs : litNs[at] / (sharing || 1);
      }
    }
  }

  private newSpan(timeNs: number, state: OutputState | null, continues: boolean): Span {
    const tick = this.gate.phaseAt(timeNs);
    const rows = this.rows.powered;
    return {
      startNs: timeNs,
      endNs: timeNs,
      startTick: tick,
      endTick: tick,
      state,
      rows,
      continues,
      currentMa: 0,
    };
  }

  /** The present state for one unit of time: a whole PWM period, or frozen if PWCLK has stopped. */
  private spanNow(timeNs: number): Span {
    const { state } = this.span;
    const startTick = this.gate.ticksAt(timeNs);
    const ticks = this.gate.periodNs(timeNs) === null ? 0 : (state?.periodTicks ?? 0);
    return { ...this.span, startNs: 0, endNs: 1, startTick, endTick: startTick + ticks };
  }

  private loadNow(timeNs: number): Load {
    const { state, rows, startTick, endTick } = this.spanNow(timeNs);
    return state?.load(this.leds, rows, startTick, endTick) ?? NO_LOAD;
  }

  private get longestNs(): number {
    return this.scanned ? LONGEST_SCANNED_NS : LONGEST_STATIC_NS;
  }

  private knownPass(timeNs: number, repeatNs: number | null): [number, number] | null {
    if (!repeatNs || repeatNs > this.longestNs || !this.needsPast) return null;
    const fromNs = timeNs - repeatNs;
    return this.spans[0].startNs <= fromNs && this.span.startNs > fromNs ? [fromNs, timeNs] : null;
  }

  private guessedPass(): [number, number] | null {
    return this.needsPast ? findRepeat(this.spans, this.longestNs) : null;
  }

  /** The spans, cut to lie within these times. */
  private partsOf([fromNs, toNs]: [number, number]): Span[] {
    const parts: Span[] = [];
    for (let at = this.spans.length - 1; at >= 0 && this.spans[at].endNs > fromNs; at--) {
      const span = this.spans[at];
      const startNs = Math.max(span.startNs, fromNs);
      const endNs = Math.min(span.endNs, toNs);
      if (endNs <= startNs) continue;
      const rate = (span.endTick - span.startTick) / (span.endNs - span.startNs);
      const startTick = span.startTick + rate * (startNs - span.startNs);
      parts.push({
        ...span,
        startNs,
        endNs,
        startTick,
        endTick: startTick + rate * (endNs - startNs),
      });
    }
    return parts;
  }

  private averageMa(pass: [number, number]): number {
    let charge = 0;
    for (const { currentMa, startNs, endNs } of this.partsOf(pass))
      charge += currentMa * (endNs - startNs);
    return charge / (pass[1] - pass[0]);
  }
}
