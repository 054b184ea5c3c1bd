/** Brings the chips to the settings, and keeps what their answers have shown. It lights nothing. */
import type { Board } from '../board/types.ts';
import { GATE_HIGH, type Ask } from '../chips/identify.ts';
import type { Family } from '../chips/part-table.ts';
import { checkClockHz } from '../chips/reading.ts';
import { isErrorOfKind, type SinkbenchError } from '../errors.ts';
import type { Bridge } from '../protocol/bridge.ts';
import type { Op } from '../protocol/program.ts';
import { CLOCK_RANGE_HZ } from '../protocol/rates.ts';
import { isPlainWiring } from '../protocol/wiring.ts';
import { askerOf } from './ask.ts';
import { checkWithRoll, strayChipsOf, type Check } from './checks.ts';
import { Driver } from './driver.ts';
import { wiringOf } from './frames/latch-data.ts';
import type { HealthLog } from './health-log.ts';
import type { Evidence } from './precautions.ts';
import { Failsafe } from './presence.ts';
import { investigate, NOTHING_FOUND, type Findings } from './probe.ts';
import { unstable } from './problems.ts';
import { mayHoldPicture, prove } from './prove.ts';
import type { BoardAndDrive } from './settings.ts';

/** All of a board that bears on what a probe sends and finds. */
function wiringKeyOf({ chain, oe, sdo, invert, rows }: Board): string {
  const parts = chain.map(({ part, count, activeLow }) => [part, count, activeLow]);
  return JSON.stringify([parts, oe, sdo, invert, rows]);
}

/** For a line that passed the probe and then failed: one step more careful. */
function distrusted(found: Findings): Findings {
  const { min } = CLOCK_RANGE_HZ;
  const cleanHz = found.cleanHz! > min ? min : null;
  return { ...found, cleanHz, problem: unstable(found.cleanHz!) };
}

export interface SetupListener {
  /** The driver, or what is known of the chips, has changed. */
  onChange(driver: Driver): void;
  /** The chain has been put out, and the next frame must set it up anew. */
  onUpset(): void;
}

export class Setup {
  /** False while work that a blackout cut short has left the chips or the evidence half done. */
  isSettled: boolean = false;
  #isDark = false;
  /** For a new board, from when the bridge is wired for it until it has been probed. */
  #rewired: Driver | null = null;
  #driver: Driver;
  /** Outlasts a break in the line, which may leave a configuration of zeros that no probe can see. */
  #answeredAs: Family | null = null;
  readonly #bridge: Bridge;
  readonly #ask: Ask;
  readonly #failsafe: Failsafe;
  readonly #log: HealthLog;
  readonly #listener: SetupListener;

  constructor(bridge: Bridge, driver: Driver, log: HealthLog, listener: SetupListener) {
    this.#bridge = bridge;
    this.#ask = askerOf(bridge);
    this.#failsafe = new Failsafe(bridge);
    this.#driver = driver;
    this.#log = log;
    this.#listener = listener;
  }

  get driver(): Driver {
    return this.#driver;
  }

  /** A blank has gone over a proven line, and nothing has been latched since. */
  get isDark(): boolean {
    return this.#isDark;
  }

  /** The driver whose blackout is dark under the bridge's wiring. */
  get wired(): Driver {
    return this.#rewired ?? this.#driver;
  }

  /** Another blank could only light the chain, if the line has failed since: check that first. */
  get isLeftDark(): boolean {
    const { isGuarded, blocked } = this.#driver;
    return this.#isDark && (isGuarded || blocked !== null);
  }

  /** Ops that put the chain out at once, or leave it so. */
  blank(driver: Driver = this.wired): Op[] {
    this.#isDark = this.isLeftDark;
    return this.#isDark ? [GATE_HIGH] : driver.blackout();
  }

  /** For a chain that a probe has just left dark. */
  async start(wanted: BoardAndDrive, evidence: Evidence): Promise<void> {
    this.#rewired = null;
    this.#log.noteProbe(evidence.found.warnings);
    for (let { found } = evidence; ; found = distrusted(found)) {
      const driver = this.#adopt(wanted, { ...evidence, found, longBits: 256 });
      this.#isDark ||= driver.hasTakenBlank;
      await this.#failsafe.arm(driver, this.#isDark);
      if (await this.#prove()) break;
    }
    this.isSettled = true;
  }

  /** Puts the chain out, finds what it is, and proves the settings on it. */
  async probe(wanted: BoardAndDrive = this.#driver): Promise<void> {
    const before = this.#driver;
    const { board, drive } = wanted;
    const isSame = wiringKeyOf(board) === wiringKeyOf(before.board);
    const { found: known, hasGoneDeaf } = isSame
      ? before.evidence
      : ({ found: NOTHING_FOUND } as Evidence);
    this.isSettled = false;
    if (!isSame) this.#log.forget();
    this.#answeredAs = isSame ? (known.family ?? this.#answeredAs) : null;
    await this.#putOut(this.blank());
    await this.stopPwclk();
    if (!isSame || before.evidence.obstacle) {
      this.#isDark = false;
      const obstacle = await this.#rewire(new Driver(board, drive));
      if (obstacle) return this.start(wanted, { found: NOTHING_FOUND, obstacle });
    }
    const past = { family: this.#answeredAs, isDark: this.#isDark };
    const found = await investigate(this.#bridge, drive.clockHz, board, past);
    const deaf = found.deafChips.length;
    const isWorse = known.family !== null && deaf > known.deafChips.length;
    await this.start(wanted, { found, hasGoneDeaf: deaf > 0 && (isWorse || hasGoneDeaf) });
  }

  async change(wanted: BoardAndDrive): Promise<void> {
    const before = this.#driver;
    const [from, to] = [before.drive, wanted.drive];
    const isNewClock = from.clockHz !== to.clockHz;
    const mustProbe =
      !this.isSettled ||
      wiringKeyOf(wanted.board) !== wiringKeyOf(before.board) ||
      checkClockHz(from.clockHz) !== checkClockHz(to.clockHz) ||
      (isNewClock && before.precautions.problem !== null) ||
      before.blocked?.kind === 'chain';
    if (mustProbe) return this.probe(wanted);

    this.isSettled = false;
    const isClockTooFast = before.evidence.isClockTooFast && !isNewClock;
    const driver = this.#adopt(wanted, { ...before.evidence, isClockTooFast, longBits: 256 });
    // The old frame would be misread at a new depth, and may pass the limit at a new gain.
    const [was, now] = [before.precautions.drive, driver.precautions.drive];
    const isNewFormat = was.depth !== now.depth || was.registerBits !== now.registerBits;
    const isNewWords = `${driver.words()}` !== `${before.words()}`;
    if (driver.blocked) await this.#putOut(this.blank(before));
    else if (isNewWords && (isNewFormat || driver.isGuarded)) {
      await this.#putOut(this.isLeftDark ? [GATE_HIGH] : before.darken());
    }
    await this.#failsafe.follow(driver, this.#isDark);
    const mustProve =
      isNewClock || driver.wire.hasOwnPwm || driver.isGuarded || before.blocked !== null;
    if (mustProve && !(await this.#prove())) return this.probe();
    this.isSettled = true;
  }

  /** Checks a readable chain in a program of its own, and acts on the answer as `heed` does. */
  async check(): Promise<boolean> {
    return this.heed(await checkWithRoll(this.#driver, this.#ask, 'Health check'));
  }

  /** Follows a blank. Chips that missed it keep their picture, which a stop would freeze fully on. */
  async stopPwclk(): Promise<void> {
    const { wired } = this;
    const stop = wired.stopPwclk();
    if (stop.length === 0 || (!this.#isDark && (await mayHoldPicture(wired, this.#ask)))) return;
    await this.#bridge.play(stop, { label: 'Stop PWCLK' });
  }

  /** Something may have been latched, by a program or by a brown-out. */
  noteLatch(): void {
    this.#isDark = false;
  }

  /** A blank has gone over a line that was just proven. */
  async noteBlank(): Promise<void> {
    if (this.#isDark || !this.#driver.hasTakenBlank) return;
    this.#isDark = true;
    await this.#failsafe.follow(this.#driver, true);
  }

  /** Has the bridge keep the picture when the host goes away. */
  hold(): Promise<void> {
    return this.#failsafe.arm(this.#driver, this.#isDark, 'hold');
  }

  /** False if something was wrong. The chain is then dark, and the driver is made for what is so. */
  async heed({ isSound, isFrameClockClean, answers }: Check): Promise<boolean> {
    const driver = this.#driver;
    const { stuckChips = [] } = driver.evidence;
    if (!isSound || !isFrameClockClean) {
      await this.probe();
      return false;
    }
    const lost = strayChipsOf(driver, answers).filter((chip) => !stuckChips.includes(chip));
    if (answers) this.#log.noteAnswers(driver, answers, lost);
    this.#listener.onChange(driver);
    if (lost.length === 0) return true;
    this.isSettled = false;
    await this.#putOut(driver.darken());
    if (!(await this.#prove())) await this.probe();
    this.isSettled = true;
    return false;
  }

  /** A scan lights the chips, and so may get an answer where a dark probe got none. */
  clearProblem(): void {
    const { evidence } = this.#driver;
    const found = { ...evidence.found, problem: null, deafChips: [], mayHoldPicture: false };
    this.#adopt(this.#driver, { ...evidence, found, hasGoneDeaf: false });
  }

  /** Gives the reason if the bridge's firmware is too old for this board. */
  async #rewire(driver: Driver): Promise<SinkbenchError | null> {
    const wiring = wiringOf(driver.board);
    if (this.#bridge.canSetWiring || isPlainWiring(wiring)) this.#rewired = driver;
    try {
      await this.#bridge.setWiring(wiring);
    } catch (error) {
      if (this.#bridge.canSetWiring || !isErrorOfKind(error, 'refused')) throw error;
      return error;
    }
    await this.#failsafe.arm(driver, false);
    return null;
  }

  async #putOut(ops: Op[]): Promise<void> {
    this.#listener.onUpset();
    await this.#bridge.play(ops, { label: 'Blank' });
  }

  #adopt({ board, drive }: BoardAndDrive, evidence: Evidence): Driver {
    this.#driver = new Driver(board, drive, evidence);
    this.#listener.onChange(this.#driver);
    return this.#driver;
  }

  /** False if the chain is not as it was found. */
  async #prove(): Promise<boolean> {
    const evidence = await prove(this.#driver, this.#ask, this.#log);
    if (!evidence) return false;
    await this.#failsafe.follow(this.#adopt(this.#driver, evidence), this.#isDark);
    return true;
  }
}
