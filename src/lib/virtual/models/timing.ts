import { MIN_CLOCK_PERIOD_NS, type Datasheet, type TimingLimits } from './datasheet.ts';
import { PIN, type TimingViolation } from './types.ts';

const MAX_VIOLATIONS = 100;
/** Times are sums of clock periods in floating point, so an exact fit may come out a hair short. */
export const ROUNDING_NS = 0.05;

/** Checks pulse widths, set-up and hold on every edge, and keeps the list of broken rules. */
export class TimingChecker {
  readonly violations: TimingViolation[] = [];
  clockRoseNs: number = -Infinity;
  private clockNs: number = -Infinity;
  private dataNs: number = -Infinity;
  private leNs: number = -Infinity;
  private gateNs: number = -Infinity;
  private readonly limits: TimingLimits;
  private readonly gateRule: string;
  private readonly gatePulse: string;

  constructor(sheet: Datasheet) {
    this.limits = sheet.limitsNs;
    this.gateRule = `tw(${sheet.gateName})`;
    this.gatePulse = `A pulse on ${sheet.gateName}`;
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
    }
    if (changed & PIN.GATE) {
      this.gateWidth(timeNs, timeNs - this.gateNs);
      this.gateNs = timeNs;
    }
  }

  gateWidth(timeNs: number, widthNs: number): void {
    this.atLeast(timeNs, this.gateRule, this.gatePulse, widthNs, this.limits.gateWidth);
  }

  private clockRose(timeNs: number): void {
    const { limits } = this;
    this.atLeast(timeNs, 'fCLK', 'A cycle of CLK', timeNs - this.clockRoseNs, MIN_CLOCK_PERIOD_NS);
    this.atLeast(timeNs, 'tsu(SDI)', 'SDI to CLK', timeNs - this.dataNs, limits.dataSetup);
    this.atLeast(timeNs, 'tsu(LE)', 'LE to CLK', timeNs - this.leNs, limits.leSetup);
    this.clockRoseNs = timeNs;
  }
}
