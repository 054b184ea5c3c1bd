/** One step of a scan: light a group, read it several times, and put the picture back. */
import type { Driver } from '../../chain/driver.ts';
import type { Step } from '../../chain/frame-queue.ts';
import type { HealthLog } from '../../chain/health-log.ts';
import { noResponse } from '../../chain/problems.ts';
import type { Problem } from '../../chain/types.ts';
import type { Detector, Read } from '../../chips/detector.ts';
import { familyWireOf } from '../../chips/families.ts';
import { splitRuns } from '../../chips/reading.ts';
import { findStatuses } from '../../chips/status.ts';
import { gainCodeOf } from '../../chain/safety.ts';
import type { Op } from '../../protocol/program.ts';
import { afterTimeOut, canFreeze, seemsFrozen } from './frozen.ts';
import { FROZEN } from './obstacles.ts';
import { lightLoads } from './plan.ts';
import { paced, testSetupOf } from './rows.ts';

/** Reads with the whole group lit. Each light load of it is then read alone, once. */
export const FULL_LOAD_READS = 4;
/** A program shares the bridge's memory with the picture that it restores. */
const LIGHT_READS_A_STEP = { short: 16, long: 4 };
const LONG_CHAIN_BITS = 4096;
/** A failure that may be the chip's own doing is read again, each time at another phase. */
const MOST_RETAKES = 3;
const RETAKE_SHIFT_NS = 37_000;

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
  atLightLoad: number;
}

/** The reads of one program, and by position, whether they hold its status. */
interface Take {
  reads: Read[];
  isRead(position: number): boolean;
}

export class Meter {
  /** Chips that ignored a detection. What they read means nothing. */
  readonly deaf = new Set<number>();
  readonly lightLoads: number;
  readonly #driver: Driver;
  readonly #step: Step;
  readonly #detector: Detector;
  readonly #gain: { gainCode?: number };
  readonly #log: HealthLog;
  /** The chips that may be sent a gain code, because they have answered. Null before the first read. */
  #answering: boolean[] | null = null;

  /** Without `gainCode`, each chip keeps its own. */
  constructor(driver: Driver, step: Step, log: HealthLog, lightLoads: number, gainCode?: number) {
    this.#driver = driver;
    this.#step = step;
    this.#detector = familyWireOf(driver.geometry.family).detector;
    this.#gain = gainCode === undefined ? {} : { gainCode };
    this.lightLoads = lightLoads;
    this.#log = log;
  }

  /** `group` is of one row. Channels that could not be read are left out. Throws `Distrust`. */
  async measure(group: readonly number[]): Promise<Map<number, Tally>> {
    const { geometry } = this.#driver;
    const { bits } = geometry;
    const row = Math.floor(group[0] / bits) + 1;
    const loadOf = (channels: readonly number[]): Uint8Array => this.#loadOf(channels);
    await this.#darkTrial();
    const full = Array(FULL_LOAD_READS).fill(loadOf(group));
    const light = lightLoads(geometry, group, this.lightLoads).map(loadOf);
    const tallies = new Map(group.map((channel) => [channel, { atFullLoad: 0, atLightLoad: 0 }]));
    const most = LIGHT_READS_A_STEP[bits > LONG_CHAIN_BITS ? 'long' : 'short'];
    for (let from = 0; from < light.length; from += most) {
      const loads = [...full, ...light.slice(from, from + most)];
      const { reads, isRead } = await this.#surestTake(row, loads);
      if (await this.#isFrozen(reads)) throw new Distrust(FROZEN);
      for (const [channel, tally] of tallies) {
        const position = channel % bits;
        if (!isRead(position)) tallies.delete(channel);
        const count = (some: Read[]): number =>
          some.reduce((n, { failed }) => n + failed[position], 0);
        tally.atFullLoad = Math.max(tally.atFullLoad, count(reads.slice(0, FULL_LOAD_READS)));
        tally.atLightLoad += count(reads.slice(FULL_LOAD_READS));
      }
    }
    return tallies;
  }

  /** Those of these positions that pass with no row selected. Throws `Distrust`. */
  async passingWithNoRow(positions: readonly number[]): Promise<number[]> {
    await this.#darkTrial();
    const loads = Array(FULL_LOAD_READS).fill(this.#loadOf(positions));
    const { reads, isRead } = await this.#take(null, loads, 0);
    return positions.filter((at) => isRead(at) && reads.some(({ failed }) => !failed[at]));
  }

  /**
   * Ends on the whole group. TI's parts, taken for ST's, fail every read and keep the last load as
   * their gain. With every output lit, that is the power-on gain.
   */
  async endOnFullLoad(group: readonly number[]): Promise<void> {
    const row = Math.floor(group[0] / this.#driver.geometry.bits) + 1;
    await this.#take(row, Array(FULL_LOAD_READS).fill(this.#loadOf(group)), 0);
  }

  #loadOf(channels: readonly number[]): Uint8Array {
    const { bits } = this.#driver.geometry;
    const lit = new Uint8Array(bits);
    for (const channel of channels) lit[channel % bits] = 1;
    return lit;
  }

  async #darkTrial(): Promise<void> {
    if (this.#answering || !this.#detector.needsDarkTrial(this.#driver.layout)) return;
    await this.#take(null, Array(FULL_LOAD_READS).fill(this.#loadOf([])), 0);
  }

  async #isFrozen(reads: readonly Read[]): Promise<boolean> {
    const driver = this.#driver;
    const { chips } = driver.geometry;
    if (!canFreeze(driver) || !chips.some((chip) => seemsFrozen(chip, reads))) return false;
    if (this.#log.passesWhileOff === null) {
      const dark = Array(FULL_LOAD_READS).fill(this.#loadOf([]));
      const take = await this.#take(null, dark, 0, (ops) => afterTimeOut(driver, ops));
      this.#log.passesWhileOff = take.reads[0].passed.includes(1);
    }
    return !this.#log.passesWhileOff;
  }

  /** What fails in two takes is the LED's own doing. */
  async #surestTake(row: number, loads: Uint8Array[]): Promise<Take> {
    const doubted = new Set<number>();
    for (let retake = 0; ; retake++) {
      const take = await this.#take(row, loads, retake);
      const fresh = this.#detector.doubtful(take.reads).filter((at) => !doubted.has(at));
      if (fresh.length === 0 || retake === MOST_RETAKES) return take;
      for (const position of fresh) doubted.add(position);
    }
  }

  async #take(
    row: number | null,
    loads: Uint8Array[],
    retake: number,
    around: (ops: Op[]) => Op[] = (ops) => ops,
  ): Promise<Take> {
    const driver = this.#driver;
    const detector = this.#detector;
    const { board, drive, geometry, checkHz } = driver;
    const { bits, chips } = geometry;
    const gainCodes = chips.map(({ number }, index) =>
      this.#answering?.[index] ? (this.#gain.gainCode ?? gainCodeOf(drive, number)) : 0,
    );
    const shift = { op: 'wait', ns: retake * RETAKE_SHIFT_NS } as const;
    const settle = [driver.period(detector.format.depth), shift];
    const setup = { ...testSetupOf(driver, row), gainCodes, settle };
    const runs = loads.map((lit, run) => detector.read(setup, lit, run, loads[run - 1]));
    const samples = await this.#step('Scan', [
      ...driver.darken(),
      ...driver.configure({ ...detector.format, ...this.#gain }),
      ...(board.rows ? driver.runPwclk() : []),
      ...around(paced(board, runs, checkHz)),
      ...detector.finish(setup),
    ]);

    const split = splitRuns(samples, Math.ceil(bits / 16), bits);
    const statuses = split && findStatuses(chips, split);
    if (!statuses) throw new Distrust();
    const { deaf, sampleOf } = statuses;
    const deafChips = deaf.map((index) => index + 1);
    const isLit = (chip: number): boolean => {
      const { first, facts } = chips[chip - 1];
      return loads[0].subarray(first, first + facts.outputs).includes(1);
    };
    if (deafChips.some(isLit) && sampleOf.every((sample) => sample < 0)) {
      throw new Distrust(noResponse(deafChips, chips.length));
    }
    // A chip with nothing lit may be asleep.
    for (const chip of deafChips.filter(isLit)) this.deaf.add(chip);
    this.#answering ??= chips.map((_, index) => !deaf.includes(index));
    const isRead = (position: number): boolean => sampleOf[position] >= 0;
    const reads = loads.map((lit, run) => ({
      lit,
      failed: lit.map((isOn, at) => (isOn && split[run][sampleOf[at]] === 0 ? 1 : 0)),
      passed: lit.map((_, at) => split[run][sampleOf[at]] ?? 0),
    }));
    return { reads, isRead };
  }
}
