/** One step of a scan: light a group, read it several times, and put the picture back. */
import { blank } from '../../chips/blank.ts';
import type { Configuration } from '../../chips/pwm/configuration.ts';
import {
  deafOnOffChips,
  deafPwmChips,
  readOnOffStatus,
  readPwmStatus,
} from '../../chips/detection.ts';
import { STAGGER_GROUPS } from '../../chips/pwm/epwm.ts';
import { onOffLoad, pwmLoad } from '../../chips/lit-frames.ts';
import { locate, OUTPUTS } from '../../chips/parts.ts';
import { splitRuns, wordsOfRuns } from '../../chips/reading.ts';
import type { Op } from '../../protocol/program.ts';
import type { Driver } from '../../chain/driver.ts';
import { noResponse } from '../../chain/problems.ts';
import type { Step } from '../../chain/frame-queue.ts';
import type { Problem } from '../../chain/types.ts';
import { quarters } from './groups.ts';

/** Reads with the whole group lit. Each quarter of it is then read alone, once. */
export const FULL_LOAD_READS = 4;
/** One step in 500 meets the off tick. What is still there after these is the LEDs' own doing. */
const OFF_TICK_RETAKES = 3;
const RETAKE_SHIFT_NS = 37_000;
/** A short period, in one pulse, with new data taking effect at once. */
const SCAN_FORMAT = { registerBits: 16, depth: 12, countingMode: 3, manualSync: true } as const;

/** A read did not prove itself. `problem` is null where the read alone cannot say why. */
export class Distrust extends Error {
  readonly problem: Problem | null;

  constructor(problem: Problem | null = null) {
    super(problem?.message ?? 'A read did not prove itself.');
    this.problem = problem;
  }
}

/** How often a channel failed. */
export interface Tally {
  atFullLoad: number;
  atQuarterLoad: number;
}

/** Per chip, a bit for each output that was lit, and for each of those that read as a fault. */
interface Read {
  lit: Uint16Array;
  failed: Uint16Array;
}

export class Meter {
  /** Chips that ignored a detection. What they read means nothing. */
  readonly deaf = new Set<number>();
  readonly #driver: Driver;
  readonly #step: Step;
  readonly #format: Partial<Configuration>;

  /** Without `gainCode`, each chip keeps its own. */
  constructor(driver: Driver, step: Step, gainCode?: number) {
    this.#driver = driver;
    this.#step = step;
    this.#format = gainCode === undefined ? SCAN_FORMAT : { ...SCAN_FORMAT, gainCode };
  }

  /** Leaves out the channels of deaf chips. Throws `Distrust`. */
  async measure(group: readonly number[]): Promise<Map<number, Tally>> {
    const loads = [...Array(FULL_LOAD_READS).fill(this.#masks(group))];
    loads.push(...quarters(group).map((part) => this.#masks(part)));
    let reads = await this.#read(loads, 0);
    const retakes = this.#driver.family === 'pwm' ? OFF_TICK_RETAKES : 0;
    for (let retake = 1; retake <= retakes && caughtOffTick(reads); retake++) {
      reads = await this.#read(loads, retake);
    }
    const tallies = new Map<number, Tally>();
    for (const channel of group) {
      const { chip, output } = locate(channel);
      if (this.deaf.has(chip)) continue;
      const count = (some: Read[]): number =>
        some.filter(({ failed }) => failed[chip - 1] & (1 << output)).length;
      tallies.set(channel, {
        atFullLoad: count(reads.slice(0, FULL_LOAD_READS)),
        atQuarterLoad: count(reads.slice(FULL_LOAD_READS)),
      });
    }
    return tallies;
  }

  #masks(channels: readonly number[]): Uint16Array {
    const masks = new Uint16Array(this.#driver.settings.chips);
    for (const channel of channels)
      masks[Math.floor(channel / OUTPUTS)] |= 1 << (channel % OUTPUTS);
    return masks;
  }

  #pwmOps(loads: Uint16Array[], retake: number): Op[] {
    const driver = this.#driver;
    const { chips } = driver.settings;
    const settle = driver.period(SCAN_FORMAT.depth);
    // The same program could meet the same tick again, so each retake reads at another phase.
    const stray: Op = { op: 'wait', ns: retake * RETAKE_SHIFT_NS };
    return [
      ...driver.configure(this.#format),
      ...loads.flatMap((load, run) => [
        ...(load === loads[run - 1] ? [] : [...pwmLoad(load, run > 0), settle, stray]),
        ...readPwmStatus(chips, run, driver.checkHz),
      ]),
      ...blank(chips, driver.checkHz),
      settle,
    ];
  }

  #onOffOps(loads: Uint16Array[]): Op[] {
    const { settings, checkHz } = this.#driver;
    return [...loads, loads[0]].flatMap((load, run) =>
      readOnOffStatus(onOffLoad(load), settings.chips, run, checkHz, run === loads.length),
    );
  }

  async #read(loads: Uint16Array[], retake: number): Promise<Read[]> {
    const { family, settings } = this.#driver;
    const { chips } = settings;
    const ops = family === 'pwm' ? this.#pwmOps(loads, retake) : this.#onOffOps(loads);
    const runs = splitRuns(await this.#step('Scan', [...this.#driver.darken(), ...ops]), chips);
    if (!runs) throw new Distrust();
    const deaf =
      family === 'pwm' ? deafPwmChips(runs, chips) : deafOnOffChips(runs.pop()!, chips, runs[0]);
    if (deaf.includes(1)) throw new Distrust(noResponse(deaf, chips));
    for (const chip of deaf) this.deaf.add(chip);
    const words = wordsOfRuns(runs, chips);
    if (!words) throw new Distrust();
    return loads.map((lit, run) => ({
      lit,
      failed: lit.map((mask, at) => mask & ~words[run][at]),
    }));
  }
}

/** Whether all the lit outputs of one stagger group failed, and they are more than one. */
function failTogether(failed: number, lit: number): boolean {
  return Array.from({ length: STAGGER_GROUPS }, (_, stagger) => lit & (0x1111 << stagger)).some(
    (group) => (group & (group - 1)) !== 0 && (failed & group) === group,
  );
}

/**
 * Full scale is off for one tick a period. A read that falls on it fails, that once, for every lit
 * output that switches at that moment. An LED that fails alone is never put down to this.
 */
function caughtOffTick(reads: readonly Read[]): boolean {
  return reads.some((read) =>
    read.failed.some((failed, chip) => {
      if (failed === 0) return false;
      const others = reads.filter((other) => other !== read);
      const elsewhere = others.reduce((mask, other) => mask | other.failed[chip], 0);
      return failTogether(failed, read.lit[chip] & ~elsewhere);
    }),
  );
}
