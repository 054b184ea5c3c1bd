/** Brings the chips to the settings, and keeps what their answers have shown. Runs within tasks. */
import { LONG_REGISTER } from '../chips/pwm/configuration.ts';
import { OUTPUTS } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';
import type { Bridge } from '../protocol/bridge.ts';
import type { PlayResult } from '../protocol/messages.ts';
import type { Op } from '../protocol/program.ts';
import { Driver } from './driver.ts';
import { armFailsafe } from './presence.ts';
import { probe } from './probe.ts';
import { errorOf, nameChips, problemWith, unstable } from './problems.ts';
import { healthOf, measureLongRegister, readBack } from './read-back.ts';
import { driveWarnings, hazardOf } from './safety.ts';
import { settingsOf, type BoardAndDrive, type ChainSettings } from './settings.ts';
import type { FrameQueue, Step } from './frame-queue.ts';
import type { ChainState, Health, ProbeResult, Problem } from './types.ts';

export class Setup {
  /** Why the chain must stay dark, if it must. */
  refusal: SinkbenchError | null = null;
  problem: Problem | null = null;
  #found: ProbeResult;
  /** Only a first read can show some of them, so they outlast later probes. */
  readonly #probeWarnings = new Set<string>();
  readonly #bridge: Bridge;
  readonly #queue: FrameQueue;
  readonly #update: (changes: Partial<ChainState>) => void;

  constructor(
    bridge: Bridge,
    queue: FrameQueue,
    found: ProbeResult,
    update: (changes: Partial<ChainState>) => void,
  ) {
    this.#bridge = bridge;
    this.#queue = queue;
    this.#found = found;
    this.#update = update;
  }

  /** For a chain that a probe has just left dark. */
  async start(wanted: BoardAndDrive): Promise<void> {
    const settings = settingsOf(wanted);
    for (const warning of this.#found.warnings) this.#probeWarnings.add(warning);
    const driver = this.#adopt(wanted);
    await armFailsafe(this.#bridge, settings.onHostLoss, driver.checkHz);
    if (this.refusal) return;
    // Zeros are latched before PWCLK starts, in case its pin is some other part's OE.
    const dark = driver.draw(new Uint16Array(settings.chips * OUTPUTS));
    const ops = [...driver.configure(), ...dark.ops, ...driver.runPwclk()];
    const { clockHz, pwclkHz } = await this.#play('Start', ops);
    this.#update({ clockHz, pwclkHz });
    // For the same reason, chips that have not proven their family get no more until a picture.
    if (this.problem && this.#queue.isDark) this.#queue.upset();
    else await this.#write([]);
  }

  /** Probes, and then puts the settings and the picture back. */
  async probe(wanted: BoardAndDrive = this.#queue.driver): Promise<ProbeResult> {
    this.#queue.upset();
    this.#found = await probe(this.#bridge, wanted.drive.clockHz);
    await this.start(wanted);
    return { ...this.#found, problem: this.problem };
  }

  async change(wanted: BoardAndDrive): Promise<void> {
    const settings = settingsOf(wanted);
    const before = this.#queue.driver;
    const differs = (...keys: (keyof ChainSettings)[]): boolean =>
      keys.some((key) => settings[key] !== before.settings[key]);
    const mayMend = this.problem !== null && differs('clockHz', 'supplyLimitMa');
    if (differs('part', 'chips') || mayMend || this.#refusalOf(wanted)) {
      await this.probe(wanted);
      return;
    }
    const driver = this.#adopt(wanted);
    if (differs('onHostLoss', 'clockHz')) {
      await armFailsafe(this.#bridge, settings.onHostLoss, driver.checkHz);
    }
    // The old frame would be misread at a new depth, and may pass the limit at a new gain.
    const mayPassLimit =
      settings.supplyLimitMa !== null && `${driver.words()}` !== `${before.words()}`;
    const clashes = differs('depth', 'registerBits') || mayPassLimit;
    const isSure = await this.#write([...(clashes ? before.darken() : []), ...driver.runPwclk()]);
    if (!isSure) await this.probe();
  }

  /** Reads every configuration, and writes it and the picture again. Null if the read is untrusted. */
  async health(step: Step, lead: Op[] = []): Promise<Health | null> {
    const { driver } = this.#queue;
    if (driver.family === 'on-off') return { hotChips: [], restoredChips: [] };
    const read = await readBack(driver, step, lead);
    // A read needs 16-bit mode. For bit 15 the evidence is the measured length of the register.
    const long = driver.measuredLongBits ? LONG_REGISTER : 0;
    this.#update({ readBack: read && read.words.map((word) => word | long) });
    return read && healthOf(read, driver);
  }

  /** Names the cause of a read that did not prove itself. */
  async diagnose(): Promise<Problem> {
    await this.probe();
    return this.problem ?? unstable(this.#queue.driver.checkHz);
  }

  /** A scan lights the chips, and so may get an answer where a dark probe got none. */
  clearProblem(): void {
    this.#found = { ...this.#found, problem: null };
    this.#update({ problem: (this.problem = null) });
  }

  #play(label: string, ops: Op[]): Promise<PlayResult> {
    const { signal } = this.#queue;
    return this.#bridge.play(ops, { label, stillWanted: () => !signal.aborted });
  }

  #refusalOf(wanted: BoardAndDrive): SinkbenchError | null {
    const hazard = hazardOf(wanted.board, wanted.drive);
    if (hazard) return hazard.error;
    const settings = settingsOf(wanted) as ChainSettings;
    const problem = problemWith(this.#found, settings);
    // Chips beyond the given length would light too, and no limit counts them.
    const uncounted = settings.supplyLimitMa !== null && (this.#found.chips ?? 0) > settings.chips;
    return problem && (problem.code === 'wrong-family' || uncounted) ? errorOf(problem) : null;
  }

  #adopt({ board, drive }: BoardAndDrive): Driver {
    const driver = (this.#queue.driver = new Driver(board, drive, this.#found));
    const { settings } = driver;
    this.problem = problemWith(this.#found, settings);
    this.refusal = this.#refusalOf(driver);
    if (this.refusal) this.#queue.clear();
    const { planes } = driver;
    const { currentMa, limitScale } = this.#queue.draw();
    this.#update({
      board,
      drive,
      settings,
      blocked: this.refusal,
      problem: this.problem,
      planes: planes && {
        bits: planes.bits,
        refreshHz: planes.refreshHz,
        stepNs: planes.stepNs,
        peakDuty: planes.peakDuty,
      },
      currentMa,
      limitScale,
      warnings: this.#warnings(),
      ...(this.problem || planes ? { readBack: null } : {}),
    });
    return driver;
  }

  #warnings(...more: string[]): string[] {
    const { board, drive } = this.#queue.driver;
    return [...driveWarnings(board, drive), ...this.#probeWarnings, ...more];
  }

  /** Writes the configuration and the picture, and reads the first back. False if that read failed. */
  async #write(lead: Op[]): Promise<boolean> {
    const { driver, signal } = this.#queue;
    const step = this.#queue.steps(signal);
    if (driver.family === 'on-off' || this.problem) {
      await step('Settings', lead);
      return true;
    }
    const warnings: string[] = [];
    if (driver.settings.registerBits === 256) {
      const play = async (ops: Op[]): Promise<Uint8Array> =>
        (await this.#play('Measure the register', [...lead, ...ops])).samples;
      driver.measuredLongBits = await measureLongRegister(driver, play);
      if (!driver.measuredLongBits) warnings.push('The register did not become 256 bits long.');
    }
    const health = await this.health(step, [...lead, ...driver.configure()]);
    if (!health) warnings.push('The configuration could not be read back. Probe the chain.');
    else if (health.restoredChips.length > 0) {
      const chips = nameChips(health.restoredChips);
      warnings.push(`${chips}: the configuration read back differs from the one written.`);
    }
    this.#update({ warnings: this.#warnings(...warnings) });
    return health !== null;
  }
}
