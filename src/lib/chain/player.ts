/** Everything that lights goes through here: frames, the steps of a task, and the heartbeat's poll. */
import { levelOf } from '../chips/words.ts';
import { isErrorOfKind, SinkbenchError } from '../errors.ts';
import type { Bridge, PlayOptions } from '../protocol/bridge.ts';
import { durationNs } from '../protocol/measure.ts';
import type { Op } from '../protocol/program.ts';
import { checkOf } from './checks.ts';
import type { Driver } from './driver.ts';
import { FrameQueue, type FramePlayer, type Step } from './frame-queue.ts';
import { errorOf, unstable } from './problems.ts';
import type { Setup } from './setup.ts';
import { darkLoad, loadOf, type Showing } from './state.ts';

/** A third frame on its way keeps USB full, but a blackout must wait for one of the three to play. */
const SHORT_FRAME_NS = 4e6;

type Turn = PlayOptions & { stillWanted: () => boolean };

export class Player implements FramePlayer {
  readonly queue: FrameQueue;
  readonly #bridge: Bridge;
  readonly #setup: Setup;
  readonly #onShowing: (showing: Partial<Showing>) => void;
  /** The chips may not be as the settings say while these two differ. */
  #upsets = 1;
  #upsetsMended = 0;
  #isLit = false;
  /** A single command has left the chips as the user wants to see them. */
  #isLeftAlone = false;
  #hasDrawnSincePoll = false;
  #window = 2;

  constructor(bridge: Bridge, setup: Setup, onShowing: (showing: Partial<Showing>) => void) {
    this.#bridge = bridge;
    this.#setup = setup;
    this.#onShowing = onShowing;
    this.queue = new FrameQueue(setup.driver.geometry.channels, this);
  }

  /** Something else has been at the chips: the next frame sets them up anew. */
  upset(): void {
    this.#upsets++;
    this.#isLit = false;
  }

  window(): number {
    const { driver, isSettled } = this.#setup;
    return driver.isGuarded || !isSettled || this.#upsets !== this.#upsetsMended ? 1 : this.#window;
  }

  async playFrame(picture: Uint16Array, stillWanted: () => boolean): Promise<void> {
    const turn = { label: 'Frame', stillWanted };
    const { driver, isSettled } = this.#setup;
    if (isSettled && !(driver.isGuarded && driver.isReadable)) {
      await this.#play([], picture, turn);
    } else if (isSettled && driver.repeats && this.#isLit) {
      await this.#playChecked(false, picture, turn);
    } else {
      await this.#guard();
      await this.#play([], picture, turn);
    }
  }

  /** Steps for one task. They throw a `cancelled` error once a signal has aborted. */
  steps(...signals: (AbortSignal | undefined)[]): Step {
    const stillWanted = (): boolean => !signals.some((signal) => signal?.aborted);
    return async (label, ops) => {
      if (!stillWanted()) throw new SinkbenchError('cancelled', 'It was cancelled.');
      const before = this.#setup.driver;
      await this.#guard();
      const { checkHz, blocked, precautions } = this.#setup.driver;
      if (
        checkHz < before.checkHz ||
        (blocked && !before.blocked) ||
        precautions.problem?.code !== before.precautions.problem?.code
      ) {
        // The ops were made for a chain that is no longer so.
        await this.redraw();
        throw blocked ?? errorOf(precautions.problem ?? unstable(before.checkHz));
      }
      // The picture must come back even if the task was cancelled during the check.
      return this.#play(ops, this.queue.picture, this.#turn(label));
    };
  }

  /** Within a task: shows the picture under settings that have just been proven. */
  async redraw(label: string = 'Settings'): Promise<void> {
    const { driver } = this.#setup;
    if (!driver.blocked)
      await this.#play([], this.queue.picture, this.#turn(label), driver.runPwclk());
    else this.#onShowing({ ...darkLoad(driver), pwclkHz: (await this.#bridge.status()).pwclkHz });
  }

  /** Within a task: reads what the chips can tell, and restores any that have lost their picture. */
  async inspect(): Promise<void> {
    if (this.#isLeftAlone) await this.redraw();
    const { driver, isSettled } = this.#setup;
    const turn = this.#turn('Health check');
    if (!isSettled) await this.#setup.probe();
    else if (driver.isReadable && !driver.blocked) {
      if (driver.repeats)
        return this.#playChecked(
          driver.wire.hasOwnPwm || driver.isGuarded,
          this.queue.picture,
          turn,
        );
      await this.#setup.check();
    }
    await this.redraw(turn.label);
  }

  /** The heartbeat's look at a board that nobody may be changing. */
  async poll(): Promise<void> {
    if (this.queue.hasTask || this.#isLeftAlone) return;
    const { driver } = this.#setup;
    const isFresh = this.#hasDrawnSincePoll;
    this.#hasDrawnSincePoll = false;
    const isLit = this.queue.picture.some(Boolean);
    if (driver.precautions.isReadBack ? !driver.blocked : isLit && !isFresh && this.#mayGoStale()) {
      await this.queue.task(() => this.inspect());
    } else if (!isLit && levelOf(driver.layout.dark) !== 0 && driver.blocked?.kind !== 'chain') {
      // A brown-out leaves zeros in the latches, which are not dark on this board.
      const darken = (): Promise<unknown> =>
        this.#bridge.play(this.#setup.driver.darken(), this.#turn('Blank'));
      await this.queue.task(async () => this.#isLit || this.#isLeftAlone || darken());
    }
    this.#hasDrawnSincePoll = false;
  }

  /** Within a task: plays ops once, and leaves the chips so until the next picture. */
  async playAlone(label: string, opsOf: (driver: Driver) => Op[]): Promise<Uint8Array> {
    const { stillWanted } = this.#turn(label);
    opsOf(this.#setup.driver);
    if (!this.#isLeftAlone) await this.#guard();
    const { driver } = this.#setup;
    if (driver.blocked) throw driver.blocked;
    if (!stillWanted()) throw new SinkbenchError('cancelled', 'A blackout overtook it.');
    this.upset();
    this.#isLeftAlone = true;
    // Played twice, a latch would not mean what it means once.
    return (await this.#bridge.play(opsOf(driver), { label, stillWanted: () => false })).samples;
  }

  /** Overtakes frames and tasks. `opsOf` must put the chain out. */
  blackout(label: string, opsOf: (driver: Driver) => Op[]): Promise<void> {
    this.queue.abort();
    this.upset();
    const play = (driver: Driver, urgent: boolean): Promise<void> =>
      this.#bridge.play(opsOf(driver), { label, urgent }).then(
        () => this.#onShowing(darkLoad(driver)),
        (error: unknown) => {
          // Only a later blackout can overtake this one.
          if (!isErrorOfKind(error, 'cancelled')) throw error;
        },
      );
    // A change of board is dark already, and the old board's ops may not be dark on the new one.
    const played = this.#setup.isRewiring ? Promise.resolve() : play(this.#setup.driver, true);
    // Were it lost and sent again, it would put out any frame that had gone after it.
    void this.queue.task(() => played.finally(() => this.upset())).catch(() => {});
    return played;
  }

  #turn(label: string): Turn {
    const { signal } = this.queue;
    return { label, stillWanted: () => !signal.aborted };
  }

  /** Whether a still picture needs more than the bridge's own repeats, which latch it anew. */
  #mayGoStale(): boolean {
    const { isGuarded, isReadable, frames } = this.#setup.driver;
    return (isGuarded && isReadable) || (frames.plan?.bits ?? 1) === 1;
  }

  /** Proves the chain before anything lights, where a limit, a rating or a row is at stake. */
  async #guard(): Promise<void> {
    const setup = this.#setup;
    if (!setup.isSettled) return setup.probe();
    const { isGuarded, isReadable, blocked } = setup.driver;
    if (!isGuarded || !isReadable || blocked) return;
    if (this.#isLeftAlone) await this.#bridge.play(setup.driver.mend(), this.#turn('Settings'));
    await setup.check();
  }

  /** A check in a program of its own would leave a repeating picture dark for a round trip. */
  async #playChecked(callsRoll: boolean, picture: Uint16Array, turn: Turn): Promise<void> {
    const { ops, read } = checkOf(this.#setup.driver, callsRoll);
    const isRight = await this.#setup.heed(
      read(await this.#play(ops, picture, turn, [], callsRoll)),
    );
    if (!isRight && turn.stillWanted()) await this.#play([], picture, turn);
  }

  /** `ops` may change the chips' configuration unless `mayDisturb` is false. */
  async #play(
    ops: readonly Op[],
    picture: Uint16Array,
    turn: Turn,
    lead: Op[] = [],
    mayDisturb: boolean = turn.label !== 'Frame',
  ): Promise<Uint8Array> {
    if (!turn.stillWanted()) throw new SinkbenchError('cancelled', 'It was cancelled.');
    const { driver } = this.#setup;
    const { signal } = this.queue;
    const isLit = picture.some(Boolean);
    const upsets = this.#upsets;
    // Until there is something to show, chips that have proven nothing get nothing but dark.
    const hasAnswered = driver.wire.hasOwnPwm ? driver.precautions.isReadBack : driver.isReadable;
    const mayTouch = !driver.blocked && (isLit || hasAnswered);
    const mends = mayTouch && upsets !== this.#upsetsMended;
    const drawing = isLit ? driver.draw(picture) : null;
    const tail =
      mayTouch && mayDisturb ? driver.restore(drawing) : (drawing?.ops ?? driver.darken());
    const program = [...(mends ? driver.mend() : lead), ...ops, ...tail];
    this.#window = durationNs(tail) < SHORT_FRAME_NS ? 3 : 2;
    this.#hasDrawnSincePoll = true;
    this.#isLeftAlone = false;
    const { samples, pwclkHz } = await this.#bridge.play(program, turn).catch(async (error) => {
      // The last picture may not be safe with the settings that this one was made for.
      if (isErrorOfKind(error, 'refused')) await this.blackout('Blank', (now) => now.blackout());
      throw error;
    });
    if (mends) this.#upsetsMended = upsets;
    if (signal.aborted) return samples;
    this.#isLit = isLit;
    this.#onShowing({ ...(drawing ? loadOf(drawing) : darkLoad(driver)), pwclkHz });
    return samples;
  }
}
