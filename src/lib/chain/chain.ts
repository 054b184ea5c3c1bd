/** A connected chain of LED drivers. The safety rules hold for everything done through it. */
import { deafPwmChips } from '../chips/detection.ts';
import type { AnyPartName } from '../chips/part-table.ts';
import { FULL_LEVEL, OUTPUTS, type PartName } from '../chips/parts.ts';
import { splitRuns, wordsOfRuns } from '../chips/reading.ts';
import { isErrorOfKind, SinkbenchError } from '../errors.ts';
import { Listeners } from '../listeners.ts';
import type { Bridge } from '../protocol/bridge.ts';
import { Driver } from './driver.ts';
import { linkTest } from '../diagnostics/link-test.ts';
import {
  checkDrivable,
  checkOptions,
  settingsFor,
  type BoardOptions,
  type ConnectOptions,
} from './options.ts';
import { armFailsafe, startHeartbeat } from './presence.ts';
import { probe, shutDown } from './probe.ts';
import { errorOf } from './problems.ts';
import { Distrust } from '../diagnostics/scan/measure.ts';
import { scan, untrustedScan } from '../diagnostics/scan/scan.ts';
import type { BoardScan } from '../diagnostics/types.ts';
import {
  applyChanges,
  settingsOf,
  type BoardAndDrive,
  type ChainChanges,
  type ChainSettings,
} from './settings.ts';
import { Setup } from './setup.ts';
import { FrameQueue } from './frame-queue.ts';
import type * as types from './types.ts';
import { opsOfCommand } from './wire-command.ts';

function pictureOf(levels: ArrayLike<number>, chips: number): Uint16Array {
  if (levels.length !== chips * OUTPUTS) {
    const message = `A picture has 16 levels a chip: ${chips * OUTPUTS} here, not ${levels.length}.`;
    throw new SinkbenchError('input', message);
  }
  if (levels instanceof Uint16Array) return levels.slice();
  return Uint16Array.from(levels, (level, channel) => {
    if (Number.isInteger(level) && level >= 0 && level <= FULL_LEVEL) return level;
    const message = `A level is a whole number from 0 to 65535, but channel ${channel} has ${level}.`;
    throw new SinkbenchError('input', message);
  });
}

/** A chain of any parts. */
export type AnyChain = Chain<AnyPartName>;

/** `Name` types `state.settings.part`. A chain that is opened with a board has any part's name there. */
export class Chain<Name extends AnyPartName = PartName> {
  readonly bridge: Bridge;
  readonly #queue: FrameQueue;
  readonly #setup: Setup;
  readonly #listeners = new Listeners<types.ChainState<AnyPartName>>();
  #state: types.ChainState;
  #stopHeartbeat: (() => void) | undefined;
  #closed: Promise<void> | null = null;

  private constructor(bridge: Bridge, { board, drive }: BoardAndDrive, found: types.ProbeResult) {
    const update = (changes: Partial<types.ChainState>): void => this.#update(changes);
    this.bridge = bridge;
    this.#queue = new FrameQueue(bridge, new Driver(board, drive, found), update);
    this.#setup = new Setup(bridge, this.#queue, found, update);
    this.#state = {
      board,
      drive,
      settings: settingsOf({ board, drive }) as ChainSettings,
      blocked: null,
      problem: null,
      clockHz: 0,
      pwclkHz: 0,
      currentMa: null,
      limitScale: 1,
      planes: null,
      readBack: null,
      warnings: [],
      lost: null,
    };
    bridge.onLost((lost) => {
      this.#stopHeartbeat?.();
      update({ lost });
    });
  }

  /**
   * Probes, takes from that what the options leave out, and leaves the chain dark. Given both part
   * and length it opens whatever the probe finds, and `state.problem` says what is wrong.
   */
  static open(bridge: Bridge, options?: ConnectOptions): Promise<Chain>;
  static open(bridge: Bridge, options: BoardOptions): Promise<AnyChain>;
  static async open(bridge: Bridge, options: BoardOptions = {}): Promise<AnyChain> {
    checkOptions(options);
    const found = await probe(bridge, options.clockHz);
    const settings = settingsFor(options, found);
    const chain = new Chain(bridge, settings, found);
    await chain.#setup.start(settings);
    chain.#stopHeartbeat = await startHeartbeat(bridge, () => chain.#relight(), options.ticker);
    return chain;
  }

  get state(): types.ChainState<Name> {
    return this.#state as types.ChainState<Name>;
  }

  /** Aborts at the next blackout, so that a run of pictures can end with it. */
  get untilBlackout(): AbortSignal {
    return this.#queue.signal;
  }

  /** Calls back now and on each change. Returns a function that stops it. */
  subscribe(listener: (state: types.ChainState<Name>) => void): () => void {
    listener(this.state);
    return this.#listeners.add((state) => listener(state as types.ChainState<Name>));
  }

  /** Settings that are wrong or unsafe are refused whole, and nothing is sent. */
  configure(changes: ChainChanges): Promise<void> {
    return this.#task(async () => {
      const { refusal, ...settings } = applyChanges(this.#state, changes);
      checkDrivable(settings.board);
      if (refusal && settings.board === this.#state.board) throw refusal;
      await this.#despiteBlackout<unknown>(
        () => this.#setup.change(settings),
        () => this.#setup.probe(settings),
      );
      if (refusal) throw refusal;
    });
  }

  /**
   * Takes 16 levels a chip, 0 to 65535, chip 1 OUT0 first. It may be called at any rate: a picture
   * that a newer one or a blackout overtakes is dropped.
   */
  async show(levels: ArrayLike<number>): Promise<types.ShowOutcome> {
    this.#checkOpen();
    const picture = pictureOf(levels, this.#state.settings.chips);
    if (!this.#setup.refusal) return this.#queue.show(picture);
    if (picture.some(Boolean)) throw this.#setup.refusal;
    return 'shown';
  }

  /** Overtakes waiting frames, forgets the picture, and cancels a scan or a link test. */
  async blackout(): Promise<void> {
    this.#checkOpen();
    await this.#queue.blackout('Blackout');
  }

  /** Puts the chain out for a moment, finds what it is, and compares that with the settings. */
  probe(): Promise<types.ProbeResult> {
    return this.#task(() => this.#despiteBlackout(() => this.#setup.probe()));
  }

  /** Reads the thermal flags, and restores any chip that has lost its configuration or picture. */
  checkHealth(): Promise<types.Health> {
    const step = this.#queue.steps(this.#queue.signal);
    return this.#task(async () => {
      if (this.#setup.refusal) throw this.#setup.refusal;
      if (this.#queue.driver.family === 'on-off') await step('Frame', []);
      const health = await this.#setup.health(step);
      if (!health) throw errorOf(await this.#setup.diagnose());
      return health;
    });
  }

  /** A read that cannot be trusted is no error: its verdict is `unknown`, and `problem` says why. */
  scan(options: types.ScanOptions = {}): Promise<BoardScan> {
    const step = this.#queue.steps(this.#queue.signal, options.signal);
    const setup = this.#setup;
    return this.#task(async () => {
      // It may have been mended since.
      if (setup.problem) await setup.probe();
      const { driver } = this.#queue;
      const { problem } = setup;
      if (problem && problem.code !== 'no-response') return untrustedScan(driver, options, problem);
      try {
        const health = await setup.health(step);
        if (!health) throw new Distrust();
        const result = await scan(
          driver,
          step,
          { ...health, warnings: this.#state.warnings },
          options,
        );
        if (problem && result.groups > 0 && !result.readings.statuses.includes('unknown')) {
          if (result.findings.every(({ code }) => code !== 'no-detection')) setup.clearProblem();
        }
        return result;
      } catch (error) {
        if (!(error instanceof Distrust)) throw error;
        const cause = await setup.diagnose();
        return untrustedScan(driver, options, setup.problem ?? error.problem ?? cause);
      }
    });
  }

  /** Throws a `chain` error where no data comes back, or it does so at another length. */
  linkTest({ signal, onProgress }: types.Task = {}): Promise<types.LinkTestResult> {
    const step = this.#queue.steps(this.#queue.signal, signal);
    return this.#task(async () => {
      const { problem } = await this.#setup.probe();
      if (problem && problem.code !== 'unstable' && problem.code !== 'no-response') {
        throw errorOf(problem);
      }
      return linkTest(this.#queue.driver, step, onProgress);
    });
  }

  /**
   * Sends one command, and gives each chip's word if it is a read, chip 1 first. The chips stay as it
   * leaves them until the next picture.
   */
  send(command: types.WireCommand): Promise<number[] | null> {
    const { signal } = this.#queue;
    return this.#task(async () => {
      if (this.#setup.refusal) throw this.#setup.refusal;
      const { driver } = this.#queue;
      const ops = opsOfCommand(driver, command);
      this.#queue.upset();
      // Played twice, a latch would not mean what it means once.
      const options = { label: 'Single command', stillWanted: () => false };
      if (signal.aborted) throw new SinkbenchError('cancelled', 'A blackout overtook it.');
      const { samples } = await this.bridge.play(ops, options);
      if (samples.length === 0) return null;
      const { chips } = driver.settings;
      const runs = splitRuns(samples, chips);
      const words = runs && !deafPwmChips(runs, chips).length && wordsOfRuns(runs, chips);
      if (!words) throw errorOf(await this.#setup.diagnose());
      return [...words[0]];
    });
  }

  /** Frees the port. The picture stays lit if `keepLit` says so, or else if `onHostLoss` is `hold`. */
  close({ keepLit }: { keepLit?: boolean } = {}): Promise<void> {
    return (this.#closed ??= this.#close(keepLit ?? this.#state.settings.onHostLoss === 'hold'));
  }

  async #close(keepLit: boolean): Promise<void> {
    const { checkHz } = this.#queue.driver;
    try {
      if (keepLit) {
        await this.#queue.drained();
        await armFailsafe(this.bridge, 'hold', checkHz);
      } else {
        await this.#queue.blackout('Close', shutDown(checkHz, this.#state.pwclkHz));
      }
    } catch (error) {
      // The bridge's failsafe has the last word then.
      if (!isErrorOfKind(error, 'disconnected', 'timeout')) throw error;
    } finally {
      this.#stopHeartbeat?.();
      await this.bridge.close();
    }
  }

  #checkOpen(): void {
    if (this.#state.lost) throw this.#state.lost;
    if (this.#closed) throw new SinkbenchError('disconnected', 'The chain is closed.');
  }

  async #task<T>(job: () => Promise<T>): Promise<T> {
    this.#checkOpen();
    return this.#queue.task(job);
  }

  /** For work that lights nothing, and so has no reason to end when a blackout overtakes it. */
  async #despiteBlackout<T>(job: () => Promise<T>, again: () => Promise<T> = job): Promise<T> {
    try {
      return await job();
    } catch (error) {
      if (!isErrorOfKind(error, 'cancelled') || this.#closed) throw error;
      return this.#despiteBlackout(again);
    }
  }

  #relight(): void {
    if (this.#setup.refusal) return;
    const step = this.#queue.steps(this.#queue.signal);
    this.#queue.upset();
    // Whatever stops it has put the chain out on purpose, or is told of as `lost`.
    this.#task(() => step('Frame', [])).catch(() => {});
  }

  #update(changes: Partial<types.ChainState>): void {
    const keys = Object.keys(changes) as (keyof types.ChainState)[];
    if (keys.every((key) => changes[key] === this.#state[key])) return;
    this.#state = { ...this.#state, ...changes };
    this.#listeners.emit(this.#state);
  }
}
