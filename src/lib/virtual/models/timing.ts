import type { Circuit } from './circuit.ts';
import type { TimingLimits } from './datasheet.ts';
import { PIN, type TimingViolation } from './types.ts';

const MAX_VIOLATIONS = 100;
/** Times are sums of clock periods in floating point, so an exact fit may come out a hair short. */
export const ROUNDING_NS = 0.05;

/** A long shortest pulse on OE is the outputs' time to start, which a gap or a key does not need. */
const LOGIC_PULSE_NS = 100;

/** The last chip's. */
export function sdoDelayNs({ chips, logicSupplyV }: Circuit): number {
  const { sheet } = chips[chips.length - 1];
  return (logicSupplyV >= 4.5 && sheet.sdoDelayFrom4V5Ns) || sheet.sdoDelayNs;
}

/** Every chip sees the same pins, so the strictest of each limit holds. */
function limitsOf({ chips, logicSupplyV }: Circuit, setMa: number): Required<TimingLimits> {
  const strictest: Record<string, number> = { afterLatch: 0 };
  for (const sheet of new Set(chips.map((chip) => chip.sheet))) {
    const limits = {
      ...sheet.limitsNs,
      ...(logicSupplyV >= 4.5 && sheet.limitsFrom4V5Ns),
      ...(setMa > 60 && sheet.limitsAbove60MaNs),
    };
    for (const [name, ns] of Object.entries(limits)) {
      strictest[name] = Math.max(strictest[name] ?? 0, ns);
    }
  }
  return strictest as Required<TimingLimits>;
}

/** Checks pulse widths, set-up and hold on every edge, and keeps the list of broken rules. */
export class TimingChecker {
  readonly violations: TimingViolation[] = [];
  clockRoseNs: number = -Infinity;
  private clockNs: number = -Infinity;
  private dataNs: number = -Infinity;
  private leNs: number = -Infinity;
  private gateNs: number = -Infinity;
  private leFellNs: number = -Infinity;
  private clocksInGatePulse: number = 0;
  private limits: Required<TimingLimits>;
  private readonly gateRule: string;
  private readonly gatePulse: string;

  constructor(circuit: Circuit, setMa: number) {
    const gateName = circuit.chips[0].sheet.pwm ? 'PWCLK' : 'OE';
    this.limits = limitsOf(circuit, setMa);
    this.gateRule = `tw(${gateName})`;
    this.gatePulse = `A pulse on ${gateName}`;
  }

  /** VDD or the set current has changed. */
  refit(circuit: Circuit, setMa: number): void {
    this.limits = limitsOf(circuit, setMa);
  }

  report(timeNs: number, rule: string, message: string): void {
    if (this.violations.length < MAX_VIOLATIONS) this.violations.push({ rule, message, timeNs });
  }

  atLeast(timeNs: number, rule: string, what: string, tookNs: number, leastNs: number): void {
    if (tookNs < leastNs - ROUNDING_NS) {
      this.report(timeNs, rule, `${what} took ${tookNs.toFixed(1)} ns, and needs ${leastNs} ns.`);
    }
  }

  /** CLK comes first, so a pin that moves together with a rising CLK breaks its hold time. */
  edges(timeNs: number, changed: number, levels: number): void {
    const { limits } = this;
    if (changed & PIN.CLK) {
      this.atLeast(timeNs, 'tw(CLK)', 'A pulse on CLK', timeNs - this.clockNs, limits.clockWidth);
      this.clockNs = timeNs;
      if (levels & PIN.CLK) this.clockRose(timeNs);
    }
    const sinceClockNs = timeNs - this.clockRoseNs;
    if (changed & PIN.SDI) {
      this.atLeast(timeNs, 'th(SDI)', 'CLK to a change of SDI', sinceClockNs, limits.dataHold);
      this.dataNs = timeNs;
    }
    if (changed & PIN.LE) {
      this.atLeast(timeNs, 'th(LE)', 'CLK to a change of LE', sinceClockNs, limits.leHold);
      this.atLeast(timeNs, 'tw(LE)', 'A pulse on LE', timeNs - this.leNs, limits.leWidth);
      this.leNs = timeNs;
      if (!(levels & PIN.LE)) this.leFellNs = timeNs;
    }
    if (changed & PIN.GATE) {
      const wasLit = levels & PIN.GATE && this.clocksInGatePulse !== 1;
      const leastNs = wasLit ? limits.gateWidth : Math.min(limits.gateWidth, LOGIC_PULSE_NS);
      this.atLeast(timeNs, this.gateRule, this.gatePulse, timeNs - this.gateNs, leastNs);
      this.clocksInGatePulse = 0;
      this.gateNs = timeNs;
    }
  }

  wave(timeNs: number, periodNs: number): void {
    this.atLeast(timeNs, this.gateRule, this.gatePulse, periodNs / 2, this.limits.gateWidth);
  }

  private clockRose(timeNs: number): void {
    const { limits } = this;
    this.atLeast(timeNs, 'fCLK', 'A cycle of CLK', timeNs - this.clockRoseNs, limits.clockCycle);
    this.atLeast(timeNs, 'tsu(SDI)', 'SDI to CLK', timeNs - this.dataNs, limits.dataSetup);
    this.atLeast(timeNs, 'tsu(LE)', 'LE to CLK', timeNs - this.leNs, limits.leSetup);
    this.atLeast(timeNs, 'tsu(latch)', 'A latch to CLK', timeNs - this.leFellNs, limits.afterLatch);
    this.clocksInGatePulse++;
    this.clockRoseNs = timeNs;
  }
}
