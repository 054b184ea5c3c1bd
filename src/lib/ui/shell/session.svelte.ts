/** What every page shares: the board, its settings, the connected chain, the picture and the blackout. */
import { untrack } from 'svelte';
import { geometryOf, type Geometry } from '$lib/board/geometry.ts';
import type { Board } from '$lib/board/types.ts';
import type { AnyChain } from '$lib/chain/chain.ts';
import { hazardOf, type Hazard } from '$lib/chain/safety.ts';
import {
  applyChanges,
  settingsOf,
  type ChainChanges,
  type ChainSettings,
  type DriveSettings,
} from '$lib/chain/settings.ts';
import { isErrorOfKind } from '$lib/errors.ts';
import type { VirtualBench } from '$lib/virtual/types.ts';
import { projects } from '../projects/projects.svelte.ts';

/** All that decides which waveform lights which output. */
export function wiringKeyOf({ chain, rows, oe, invert }: Board): string {
  const parts = chain.map(({ part, count, activeLow }) => [part, count, activeLow]);
  return JSON.stringify([parts, rows?.lines, rows?.select, rows?.off, oe, invert]);
}

class Session {
  /** Null unless connected. A reconnect makes a new one. */
  chain: AnyChain | null = $state.raw(null);
  state: AnyChain['state'] | null = $state.raw(null);
  /** Stays while its cable is pulled. */
  bench: VirtualBench | null = $state.raw(null);
  /** The latest `show()`, whether or not it reached the LEDs. */
  picture: Uint16Array = $state.raw(new Uint16Array(0));
  /** Why the latest picture or blackout did not reach the chain. */
  error: unknown = $state.raw(null);

  /** `waiting` is the dark of a new connection, which is no blackout until it hides something. */
  #gate: 'open' | 'waiting' | 'blackout' = $state('open');
  /** Why the chain would not take the project's board. It is kept dark meanwhile. */
  #refusal: unknown = $state.raw(null);
  #adapt: ((board: Board) => Board) | null = $state.raw(null);
  #blackoutListeners: (() => void)[] = [];
  #unsubscribe: (() => void) | undefined;
  #configured: Promise<void> = Promise.resolve();

  readonly board: Board = $derived(projects.current.board);
  /** The board that the chain is given. */
  readonly #driven: Board = $derived(this.#adapt?.(this.board) ?? this.board);
  readonly geometry: Geometry = $derived(geometryOf(this.board));
  readonly drive: DriveSettings = $derived(projects.current.settings);
  /** The two above as one flat value, which tells all of a plain board. */
  readonly settings: ChainSettings = $derived(
    settingsOf({ board: this.board, drive: this.drive }) as ChainSettings,
  );
  readonly hazard: Hazard | null = $derived(hazardOf(this.board, this.drive));
  /** Why the board must stay dark, connected or not. */
  readonly blocked: unknown = $derived(
    this.hazard?.error ?? this.#refusal ?? this.state?.blocked ?? null,
  );
  readonly virtual: boolean = $derived(this.bench !== null);
  readonly pictureIsLit: boolean = $derived(this.picture.some((level) => level > 0));
  readonly blackedOut: boolean = $derived(
    this.#gate === 'blackout' || (this.#gate === 'waiting' && this.pictureIsLit),
  );

  /** Saves in the project, and applies to the chain. Throws on bad input or an unsafe gain. */
  async configure({ board: whole, ...changes }: ChainChanges): Promise<void> {
    const before = { board: this.board, drive: this.drive };
    const plain = $state.snapshot(changes) as ChainChanges;
    const { board, drive, refusal } = applyChanges(before, { ...plain, board: whole });
    const isSame = JSON.stringify(drive) === JSON.stringify(before.drive);
    if (board !== before.board || !isSame) {
      projects.update({ board, settings: isSame ? before.drive : drive });
    }
    await this.applySettings();
    if (refusal) throw refusal;
  }

  /** A fact about the board is always accepted. If it is unsafe, `blocked` says so. */
  setBoard(board: Board): Promise<void> {
    return this.configure({ board });
  }

  /** Until called with null, the chain gets the board in this form. The project's stays as it is. */
  driveAs(adapt: ((board: Board) => Board) | null): Promise<void> {
    this.#adapt = adapt;
    return this.applySettings();
  }

  /** Brings the chain up to the project's latest board and settings, so a slider builds no queue. */
  applySettings(): Promise<void> {
    return (this.#configured = this.#configured.then(async () => {
      const [{ chain, drive }, board] = [this, this.#driven];
      if (!chain) return;
      const before = chain.state;
      const isSame = before.board === board && JSON.stringify(before.drive) === JSON.stringify(drive); // prettier-ignore
      if (isSame && !this.#refusal) return;
      try {
        // A real board may be halfway through being described, so it waits to be lit again.
        if (!this.virtual && wiringKeyOf(before.board) !== wiringKeyOf(board)) {
          if (this.#gate === 'open') this.#darken('waiting');
          await chain.blackout();
        }
        await chain.configure({ board, ...drive });
      } catch (error) {
        // The project keeps them, and they go to the chain when it is back.
        if (chain !== this.chain || isErrorOfKind(error, 'disconnected')) return;
        this.#refusal = error;
        return this.#report(chain.blackout());
      }
      const wasDark = this.#refusal ?? before.blocked;
      this.#refusal = null;
      if (wasDark || before.board !== board) await this.#sendPicture();
    }));
  }

  /**
   * Takes 16-bit linear levels, one a channel, and resolves once they are shown or dropped. It never
   * rejects, and is safe in an effect. While disconnected or blacked out it only remembers them.
   */
  show(levels: ArrayLike<number>): Promise<void> {
    this.picture = new Uint16Array(levels);
    return untrack(() => this.#sendPicture());
  }

  /** Puts every LED out until `resume()`. It never rejects. */
  blackout(): Promise<void> {
    this.#darken('blackout');
    return this.#report(this.chain?.blackout());
  }

  /** Lets the picture through again. Call it when the user does something that should light LEDs. */
  async resume(): Promise<void> {
    if (untrack(() => this.#gate) === 'open') return;
    this.#gate = 'open';
    await untrack(() => this.#sendPicture());
  }

  /** Calls back on each blackout and each new connection: stop whatever plays. */
  onBlackout(listener: () => void): () => void {
    this.#blackoutListeners = [...this.#blackoutListeners, listener];
    return () => {
      this.#blackoutListeners = this.#blackoutListeners.filter((other) => other !== listener);
    };
  }

  /** For the connection only. A new one lights nothing; with `restore` the picture comes back. */
  async attach(chain: AnyChain, restore: boolean): Promise<void> {
    this.detach();
    if (!restore) this.#darken('waiting');
    this.chain = chain;
    this.#unsubscribe = chain.subscribe((state) => (this.state = state));
    await this.applySettings();
    await this.#sendPicture();
  }

  /** For the connection only. */
  detach(): void {
    this.#unsubscribe?.();
    this.chain = this.state = this.error = this.#refusal = null;
  }

  #darken(gate: 'waiting' | 'blackout'): void {
    this.#gate = gate;
    for (const listener of this.#blackoutListeners) listener();
  }

  async #sendPicture(): Promise<void> {
    const { chain, picture } = this;
    if (!chain || this.#gate !== 'open' || this.blocked) return;
    // The page and the chain learn of a new board at different moments.
    if (chain.state.board !== this.#driven) return;
    const fitted = new Uint16Array(this.geometry.channels);
    fitted.set(picture.subarray(0, fitted.length));
    await this.#report(chain.show(fitted));
  }

  async #report(work: Promise<unknown> | undefined): Promise<void> {
    try {
      if ((await work) === 'shown') this.error = null;
    } catch (error) {
      const isTold = error === this.blocked || isErrorOfKind(error, 'disconnected', 'cancelled');
      if (this.chain && !isTold) this.error = error;
    }
  }
}

export const session = new Session();
