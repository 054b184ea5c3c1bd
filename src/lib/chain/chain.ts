/** A connected chain of LED drivers. The safety rules hold for everything done through it. */
import type { AnyPartName } from '../chips/part-table.ts';
import type { PartName } from '../chips/parts.ts';
import * as diagnose from '../diagnostics/chain-tasks.ts';
import type { BoardScan } from '../diagnostics/types.ts';
import { isErrorOfKind, SinkbenchError } from '../errors.ts';
import { Listeners } from '../listeners.ts';
import type { Bridge } from '../protocol/bridge.ts';
import { PLAIN_WIRING } from '../protocol/wiring.ts';
import { Driver } from './driver.ts';
import { HealthLog } from './health-log.ts';
import * as options from './options.ts';
import { Player } from './player.ts';
import { startHeartbeat } from './presence.ts';
import { investigate, resultOf } from './probe.ts';
import { errorOf } from './problems.ts';
import { applyChanges, type ChainChanges } from './settings.ts';
import { Setup } from './setup.ts';
import { darkLoad, isSameField, pictureOf, stateOf, type Showing } from './state.ts';
import type * as types from './types.ts';
import { opsOfCommand, replyOf } from './wire-command.ts';

/** A chain of any parts. */
export type AnyChain = Chain<AnyPartName>;

/** `Name` types `state.settings.part`. A chain that is opened with a board has any part's name there. */
export class Chain<Name extends AnyPartName = PartName> {
  readonly bridge: Bridge;
  readonly #setup: Setup;
  readonly #player: Player;
  readonly #parts: diagnose.Parts;
  readonly #listeners = new Listeners<types.ChainState<AnyPartName>>();
  #showing: Showing;
  #state: types.ChainState;
  #stopHeartbeat: (() => void) | undefined;
  #closed: Promise<void> | null = null;

  private constructor(bridge: Bridge, driver: Driver) {
    const log = new HealthLog();
    this.bridge = bridge;
    this.#setup = new Setup(bridge, driver, log, {
      onChange: () => this.#publish(),
      onUpset: () => this.#player.upset(),
    });
    this.#player = new Player(bridge, this.#setup, (showing) => this.#publish(showing));
    this.#parts = { setup: this.#setup, player: this.#player, log };
    this.#showing = { ...darkLoad(driver), pwclkHz: 0 };
    this.#state = { ...stateOf(driver, log, this.#showing), lost: null };
    bridge.onLost((lost) => {
      this.#stopHeartbeat?.();
      this.#update({ lost });
    });
  }

  /**
   * Probes, takes from that what the options leave out, and leaves the chain dark. Given a board, or
   * both part and length, it opens whatever the probe finds, and `state.problem` says what is wrong.
   */
  static open(bridge: Bridge, given?: options.ConnectOptions): Promise<Chain>;
  static open(bridge: Bridge, given: options.BoardOptions): Promise<AnyChain>;
  // Repeated for `Parameters` and `ReturnType`, as in `connect`.
  static open(bridge: Bridge, given?: options.ConnectOptions): Promise<Chain>;
  static async open(bridge: Bridge, given: options.BoardOptions = {}): Promise<AnyChain> {
    options.checkOptions(given);
    const stated = options.statedSettings(given);
    if (!stated) await bridge.setWiring(PLAIN_WIRING);
    const first = await investigate(bridge, given.clockHz, stated?.board ?? null);
    const wanted = stated ?? options.settingsFor(given, first);
    const isAsFound = stated || (!first.problem && !given.part && !given.chips);
    const found = isAsFound ? first : await investigate(bridge, given.clockHz, wanted.board);
    const chain = new Chain(bridge, new Driver(wanted.board, wanted.drive, { found }));
    await chain.#setup.start(wanted, { found });
    await chain.#player.redraw('Start');
    chain.#stopHeartbeat = await startHeartbeat(
      bridge,
      (blanked) => chain.#beat(blanked),
      given.ticker,
    );
    return chain;
  }

  get state(): types.ChainState<Name> {
    return this.#state as types.ChainState<Name>;
  }

  /** Aborts at the next blackout, so that a run of pictures can end with it. */
  get untilBlackout(): AbortSignal {
    return this.#player.queue.signal;
  }

  /** Calls back now and on each change. Returns a function that stops it. */
  subscribe(listener: (state: types.ChainState<Name>) => void): () => void {
    listener(this.state);
    return this.#listeners.add((state) => listener(state as types.ChainState<Name>));
  }

  /**
   * Wrong settings and an unsafe gain are refused, and nothing is sent. A fact about the board is
   * always taken: if it makes the settings unsafe, the board goes dark and `state.blocked` says why.
   */
  configure(changes: ChainChanges): Promise<void> {
    return this.#task(async () => {
      const { refusal, ...wanted } = applyChanges(this.#state, changes);
      if (refusal && wanted.board === this.#state.board) throw refusal;
      await this.#despiteBlackout(async () => {
        await this.#setup.change(wanted);
        await this.#player.redraw();
      });
      if (refusal) throw refusal;
    });
  }

  /**
   * Takes a level for each channel, 0 to 65535, chip 1 OUT0 first. It may be called at any rate: a
   * picture that a newer one or a blackout overtakes is dropped.
   */
  async show(levels: ArrayLike<number>): Promise<types.ShowOutcome> {
    this.#checkOpen();
    const { geometry, blocked } = this.#setup.driver;
    const picture = pictureOf(levels, geometry);
    if (!blocked) return this.#player.queue.show(picture);
    if (picture.some(Boolean)) throw blocked;
    return 'shown';
  }

  /** Overtakes waiting frames, forgets the picture, and cancels a scan or a link test. */
  async blackout(): Promise<void> {
    this.#checkOpen();
    await this.#player.blackout('Blackout');
  }

  /** Puts the chain out for a moment, finds what it is, and compares that with the board. */
  probe(): Promise<types.ProbeResult> {
    return this.#task(async () => {
      const problem = await this.#despiteBlackout(() => diagnose.reprobe(this.#parts));
      const found = resultOf(this.#setup.driver.evidence.found);
      return { ...found, problem: problem ?? found.problem };
    });
  }

  /** Reads the thermal flags, and restores any chip that has lost its configuration or picture. */
  checkHealth(): Promise<types.Health> {
    return this.#task(() => diagnose.checkHealth(this.#parts));
  }

  /** A read that cannot be trusted is no error: its verdict is `unknown`, and `problem` says why. */
  scan(given: types.ScanOptions = {}): Promise<BoardScan> {
    const step = this.#player.steps(this.untilBlackout, given.signal);
    return this.#task(() => diagnose.scanChain(this.#parts, step, given));
  }

  /** Throws a `chain` error where no data comes back, or it does so at another length. */
  linkTest(task: types.Task = {}): Promise<types.LinkTestResult> {
    const step = this.#player.steps(this.untilBlackout, task.signal);
    return this.#task(() => diagnose.testLink(this.#parts, step, task));
  }

  /**
   * Sends one command, and gives each chip's word if it is a read, chip 1 first. The chips stay as it
   * leaves them until the next picture.
   */
  send(command: types.WireCommand): Promise<number[] | null> {
    const signal = this.untilBlackout;
    return this.#task(async () => {
      const opsOf = (driver: Driver): ReturnType<typeof opsOfCommand> => {
        if (signal.aborted) throw new SinkbenchError('cancelled', 'A blackout overtook it.');
        return opsOfCommand(driver, command);
      };
      const samples = await this.#player.playAlone('Single command', opsOf);
      if (samples.length === 0) return null;
      const words = replyOf(this.#setup.driver, command, samples);
      if (!words) throw errorOf(await diagnose.causeOfBadRead(this.#parts));
      return words;
    });
  }

  /** Frees the port. The picture stays lit if `keepLit` says so, or else if `onHostLoss` is `hold`. */
  close({ keepLit }: { keepLit?: boolean } = {}): Promise<void> {
    return (this.#closed ??= this.#close(keepLit ?? this.#state.drive.onHostLoss === 'hold'));
  }

  async #close(keepLit: boolean): Promise<void> {
    try {
      if (keepLit) {
        await this.#player.queue.drained();
        await this.#setup.hold();
      } else {
        await this.#player.blackout('Close');
        await this.#player.queue.task(() => this.#setup.stopPwclk());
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
    return this.#player.queue.task(() => job().finally(() => this.#publish()));
  }

  /** For work that lights nothing, and so has no reason to end when a blackout overtakes it. */
  async #despiteBlackout<T>(job: () => Promise<T>): Promise<T> {
    try {
      return await job();
    } catch (error) {
      if (!isErrorOfKind(error, 'cancelled') || this.#closed) throw error;
      return this.#despiteBlackout(job);
    }
  }

  async #beat(hasBlanked: boolean): Promise<void> {
    this.#checkOpen();
    if (!hasBlanked) return this.#player.poll();
    this.#player.upset();
    await this.#task(() => this.#player.inspect());
  }

  #publish(showing: Partial<Showing> = {}): void {
    const { driver } = this.#setup;
    const { queue } = this.#player;
    const { channels } = driver.geometry;
    const isVoid = driver.blocked !== null || queue.picture.length !== channels;
    if (isVoid) queue.clear(channels);
    this.#showing = { ...this.#showing, ...showing, ...(isVoid && darkLoad(driver)) };
    this.#update(stateOf(driver, this.#parts.log, this.#showing));
  }

  #update(changes: Partial<types.ChainState>): void {
    const changed = Object.entries(changes).filter(
      ([key, value]) => !isSameField(key, value, this.#state[key as keyof types.ChainState]),
    );
    if (changed.length === 0) return;
    this.#state = { ...this.#state, ...Object.fromEntries(changed) };
    this.#listeners.emit(this.#state);
  }
}
