/** Everything that lights goes through here: frames, the steps of a task, and the heartbeat's poll. */
import { GATE_HIGH } from '../chips/identify.ts';
import { isErrorOfKind, SinkbenchError } from '../errors.ts';
import type { Bridge, PlayOptions } from '../protocol/bridge.ts';
import { durationNs } from '../protocol/measure.ts';
import type { Op } from '../protocol/program.ts';
import { realRateHz } from '../protocol/rates.ts';
import { checkOf } from './checks.ts';
import type { Driver } from './driver.ts';
import { FrameQueue, type FramePlayer, type Step } from './frame-queue.ts';
import { errorOf, unstable } from './problems.ts';
import type { Setup } from './setup.ts';
import { darkLoad, loadOf, type Showing } from './state.ts';
import { blankAgain, watchDark } from './watch-dark.ts';

/** A third frame on its way keeps USB full, but a blackout must wait for one of the three to play. */
const SHORT_FRAME_NS = 4e6;

interface Turn extends PlayOptions {
  stillWanted(): boolean;
  /** The chips' configuration is put back too, as other ops may have changed it. */
  restores?: boolean;
}

function cancelled(): SinkbenchError {
  return new SinkbenchError('cancelled', 'It was cancelled.');
}

/** Only a later blackout can overtake one. */
function unlessOvertaken(error: unknown): void {
  if (!isErrorOfKind(error, 'cancelled')) throw error;
}

export class Player implements FramePlayer {
  readonly queue: FrameQueue;
  readonly #bridge: Bridge;
  readonly #setup: Setup;
  readonly #onShowing: (showing: Partial<Showing>) => void;
  /** The chips may not be as the settings say while these two differ. */
  #upsets = 1;
  #upsetsMended = 0;
  #isLit = false;
  /** A single command has left the chips as the user wants to see them, until this aborts. */
  #alone: AbortSignal | null = null;
  /** The picture has several planes or rows, so it comes back by itself after a brown-out. */
  #latchesAnew = false;
  #pwclkHz = 0;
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
    this.#pwclkHz = 0;
    this.#isLit = false;
  }

  window(): number {
    const { driver, isSettled } = this.#setup;
    return driver.isGuarded || !isSettled || this.#upsets !== this.#upsetsMended ? 1 : this.#window;
  }

  async playFrame(picture: Uint16Array, stillWanted: () => boolean): Promise<void> {
    const turn = { label: 'Frame', stillWanted };
    const { driver, isSettled } = this.#setup;
    if (isSettled && driver.isChecked && driver.repeats && this.#isLit) {
      if (await this.#playChecked(false, picture, turn)) return;
    } else if (!isSettled || driver.isChecked) {
      await this.#guard();
    }
    await this.#play([], picture, turn);
  }

  /** Steps for one task. They throw a `cancelled` error once a signal has aborted. */
  steps(...signals: (AbortSignal | undefined)[]): Step {
    return async (label, ops) => {
      if (signals.some((signal) => signal?.aborted)) throw cancelled();
      // Only a blackout ends a step that has begun, since the picture must come back.
      const turn = { ...this.#turn(label), restores: true };
      const before = this.#setup.driver;
      await this.#guard();
      const { checkHz, blocked, precautions } = this.#setup.driver;
      const isSame =
        checkHz >= before.checkHz &&
        (!blocked || before.blocked) &&
        precautions.problem?.code === before.precautions.problem?.code;
      if (isSame) return this.#play(ops, this.queue.picture, turn);
      await this.redraw();
      throw blocked ?? errorOf(precautions.problem ?? unstable(before.checkHz));
    };
  }

  /** Within a task: shows the picture under settings that have just been proven. */
  async redraw(label: string = 'Settings'): Promise<void> {
    if (this.#setup.driver.blocked)
      this.#onShowing({ pwclkHz: (await this.#bridge.status()).pwclkHz });
    else await this.#play([], this.queue.picture, { ...this.#turn(label), restores: true });
  }

  /** Within a task: reads what the chips can tell, and restores any that have lost their picture. */
  async inspect(mayBeStale: boolean = true): Promise<void> {
    if (this.#alone) await this.redraw();
    const setup = this.#setup;
    const { driver, isSettled } = setup;
    const turn = this.#turn('Health check');
    if (!isSettled) await setup.probe();
    else if (driver.isReadable && !driver.blocked) {
      if (driver.repeats && this.#isLit) {
        const callsRoll = driver.precautions.isReadBack || driver.isGuarded;
        if (await this.#playChecked(callsRoll, this.queue.picture, turn)) return;
      } else if ((await setup.check()) && !mayBeStale) return;
    }
    await this.redraw(turn.label);
  }

  /** The heartbeat's look at a board that nobody may be changing. */
  async poll(): Promise<void> {
    const setup = this.#setup;
    const { driver } = setup;
    const { precautions, blocked, isChecked } = driver;
    if (this.queue.hasTask) return;
    if (this.#alone && !blocked) {
      const mustEnd = this.#alone.aborted || (driver.isGuarded && driver.lightsOnReset);
      if (mustEnd) await this.queue.task(() => this.inspect());
      return;
    }
    const isLit = this.queue.picture.some(Boolean);
    const isDue = precautions.isReadBack || (isLit && (isChecked || !this.#latchesAnew));
    if (isDue && !blocked) {
      // A read leaves the chips in 16-bit mode.
      const isLong = precautions.drive.registerBits === 256;
      await this.queue.task(() => this.inspect(isLit || isLong || !setup.isDark));
    } else if (!isLit) {
      await this.queue.task(async () => {
        await watchDark(this.#bridge, setup);
        // After a probe PWCLK is stopped, and a PWM chip shows no blank until it runs.
        if (setup.driver !== driver) await this.redraw();
      });
    }
  }

  /** Within a task: plays ops once, and leaves the chips so until the next picture. */
  async playAlone(label: string, opsOf: (driver: Driver) => Op[]): Promise<Uint8Array> {
    // Bad input is refused before anything is sent.
    opsOf(this.#setup.driver);
    if (!this.#alone || this.#alone.aborted) await this.#guard();
    const { driver } = this.#setup;
    if (driver.blocked) throw driver.blocked;
    const ops = opsOf(driver);
    this.upset();
    this.#alone = this.queue.signal;
    this.#setup.noteLatch();
    // Played twice, a latch would not mean what it means once.
    return (await this.#bridge.play(ops, { label, stillWanted: () => false })).samples;
  }

  /** Overtakes frames and tasks. */
  async blackout(label: string): Promise<void> {
    // Such a board may have lit by itself, and nothing on the wire would tell.
    if (this.#setup.driver.lightsOnReset) this.#setup.noteLatch();
    const { isLeftDark } = this.#setup;
    const played = this.#overtake(label, this.#setup.blank());
    if (!isLeftDark) return played;
    const again = this.queue.task(() =>
      played.then(() => blankAgain(this.#bridge, this.#setup, label)),
    );
    await Promise.all([played, again.catch(unlessOvertaken)]);
  }

  #overtake(label: string, ops: Op[]): Promise<void> {
    this.queue.abort();
    this.upset();
    const played = this.#bridge
      .play(ops, { label, urgent: true })
      .then(() => this.#onShowing(darkLoad(this.#setup.driver)), unlessOvertaken);
    // Were it lost and sent again, it would put out any frame that had gone after it.
    void this.queue.task(() => played.finally(() => this.upset())).catch(() => {});
    return played;
  }

  #turn(label: string): Turn {
    const { signal } = this.queue;
    return { label, stillWanted: () => !signal.aborted };
  }

  /** Proves the chain before anything lights, where a limit, a rating or a row is at stake. */
  async #guard(): Promise<void> {
    const setup = this.#setup;
    if (!setup.isSettled) return setup.probe();
    if (!setup.driver.isChecked) return;
    if (this.#alone) await this.#bridge.play(setup.driver.mend(), this.#turn('Settings'));
    await setup.check();
  }

  /** A check in a program of its own would leave a repeating picture dark for a round trip. */
  async #playChecked(callsRoll: boolean, picture: Uint16Array, turn: Turn): Promise<boolean> {
    const { ops, read } = checkOf(this.#setup.driver, callsRoll);
    return this.#setup.heed(read(await this.#play(ops, picture, turn)));
  }

  async #play(ops: readonly Op[], picture: Uint16Array, turn: Turn): Promise<Uint8Array> {
    if (!turn.stillWanted()) throw cancelled();
    const { driver } = this.#setup;
    const { signal } = this.queue;
    const isLit = picture.some(Boolean);
    const upsets = this.#upsets;
    // Until there is something to show, chips that have proven nothing get nothing but dark.
    const hasAnswered = driver.wire.hasOwnPwm ? driver.precautions.isReadBack : driver.isReadable;
    const mayTouch = !driver.blocked && (isLit || hasAnswered);
    const mends = mayTouch && upsets !== this.#upsetsMended;
    const drawing = isLit ? driver.draw(picture) : null;
    const isRunning =
      driver.blocked || this.#pwclkHz === Math.floor(realRateHz(driver.precautions.drive.pwclkHz));
    const rest = drawing ? [] : driver.rest();
    // To run PWCLK only to stop it again would put off the time-out.
    const needsPwclk = !isRunning && (rest.length === 0 || ops.length > 0);
    const lead = mends ? driver.mend() : needsPwclk ? driver.runPwclk() : [];
    // A board that is held dark takes only a link test, which latches nothing.
    const staysDark = driver.blocked !== null && this.#setup.isDark;
    const tail =
      mayTouch && turn.restores
        ? driver.restore(drawing)
        : (drawing?.ops ?? (staysDark ? [GATE_HIGH] : driver.darken()));
    this.#window = durationNs(tail) < SHORT_FRAME_NS ? 3 : 2;
    this.#latchesAnew = driver.board.rows !== null || (drawing?.plan?.bits ?? 1) > 1;
    this.#alone = null;
    if (!staysDark) this.#setup.noteLatch();
    const played = this.#bridge.play([...lead, ...ops, ...tail, ...rest], turn);
    const { samples, pwclkHz } = await played.catch(async (error) => {
      // The last picture may not be safe with the settings that this one was made for.
      if (isErrorOfKind(error, 'refused')) await this.#overtake('Blank', this.#setup.blank());
      throw error;
    });
    this.#pwclkHz = pwclkHz;
    if (mends) this.#upsetsMended = upsets;
    if (signal.aborted) return samples;
    this.#isLit = isLit;
    this.#onShowing({ ...(drawing ? loadOf(drawing) : darkLoad(driver)), pwclkHz });
    if (!isLit && ops.length === 0 && driver.isChecked) await this.#setup.noteBlank();
    return samples;
  }
}
