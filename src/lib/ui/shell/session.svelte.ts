/** What every page shares: the connected chain, its settings, the picture and the blackout. */
import { untrack } from 'svelte';
import type { Chain } from '$lib/chain/chain.ts';
import { checkSettings, type ChainSettings, type DriveSettings } from '$lib/chain/settings.ts';
import type { ChainState } from '$lib/chain/types.ts';
import { changeBoard } from '$lib/board/board.ts';
import { geometryOf, type Geometry } from '$lib/board/geometry.ts';
import type { Board } from '$lib/board/types.ts';
import { OUTPUTS, type PartName } from '$lib/chips/parts.ts';
import { isErrorOfKind } from '$lib/errors.ts';
import type { VirtualBench } from '$lib/virtual/types.ts';
import { projects } from '../projects/projects.svelte.ts';

function differences(from: ChainSettings, to: ChainSettings): Partial<ChainSettings> {
  const differs = (key: keyof ChainSettings): boolean =>
    JSON.stringify(from[key]) !== JSON.stringify(to[key]);
  return Object.fromEntries(
    Object.entries(to).filter(([key]) => differs(key as keyof ChainSettings)),
  );
}

class Session {
  /** Null unless connected. A reconnect makes a new one. */
  chain: Chain | null = $state.raw(null);
  state: ChainState | null = $state.raw(null);
  /** Stays while its cable is pulled. */
  bench: VirtualBench | null = $state.raw(null);
  /** The latest `show()`, whether or not it reached the LEDs. */
  picture: Uint16Array = $state.raw(new Uint16Array(0));
  /** Why the latest picture or blackout did not reach the chain. */
  error: unknown = $state.raw(null);

  /** `waiting` is the dark of a new connection, which is no blackout until it hides something. */
  #gate: 'open' | 'waiting' | 'blackout' = $state('open');
  #blackoutListeners: (() => void)[] = [];
  #unsubscribe: (() => void) | undefined;
  #configured: Promise<unknown> = Promise.resolve();

  readonly board: Board = $derived(projects.current.board);
  readonly geometry: Geometry = $derived(geometryOf(this.board));
  readonly drive: DriveSettings = $derived(projects.current.settings);
  readonly settings: ChainSettings = $derived({
    ...this.drive,
    part: this.board.chain[0].part as PartName,
    chips: this.geometry.chips.length,
    rextOhms: this.board.rextOhms,
    supplyLimitMa: this.board.supplyLimitMa,
  });
  readonly virtual: boolean = $derived(this.bench !== null);
  readonly pictureIsLit: boolean = $derived(this.picture.some((level) => level > 0));
  readonly blackedOut: boolean = $derived(
    this.#gate === 'blackout' || (this.#gate === 'waiting' && this.pictureIsLit),
  );

  /** Checks, saves in the project, and applies to the chain if there is one. Throws on refusal. */
  async configure(changes: Partial<ChainSettings>): Promise<void> {
    const settings = { ...this.settings, ...($state.snapshot(changes) as Partial<ChainSettings>) };
    checkSettings(settings);
    this.#keep(settings);
    await this.applySettings();
  }

  /** A fact about the board is always accepted. */
  async setBoard(board: Board): Promise<void> {
    projects.update({ board });
    await this.applySettings();
  }

  #keep({ part, chips, rextOhms, supplyLimitMa, ...settings }: ChainSettings): void {
    const reshaped = part !== this.settings.part || chips !== this.settings.chips;
    const shape = reshaped ? { chain: [{ part, count: chips }], leds: null } : {};
    const board = changeBoard(this.board, { ...shape, rextOhms, supplyLimitMa });
    projects.update({ board, settings });
  }

  /** Brings the chain up to the project's latest settings, so a dragged slider builds no queue. */
  applySettings(): Promise<void> {
    const applied = this.#configured.then(async () => {
      const { chain, settings } = this;
      if (!chain) return;
      const changes = differences(chain.state.settings, settings);
      if (Object.keys(changes).length === 0) return;
      try {
        await chain.configure(changes);
      } catch (error) {
        // The settings are kept, and go to the chain when it is back.
        if (isErrorOfKind(error, 'disconnected')) return;
        if (this.settings === settings) this.#keep(chain.state.settings);
        throw error;
      }
      if (changes.chips) await this.#sendPicture();
    });
    this.#configured = applied.catch(() => {});
    return applied;
  }

  /**
   * Takes 16-bit linear levels, 16 per chip, and resolves once they are shown or dropped. It never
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
  async attach(chain: Chain, restore: boolean): Promise<void> {
    this.detach();
    if (!restore) this.#darken('waiting');
    this.chain = chain;
    this.#unsubscribe = chain.subscribe((state) => (this.state = state));
    await this.#report(this.applySettings());
    await this.#sendPicture();
  }

  /** For the connection only. */
  detach(): void {
    this.#unsubscribe?.();
    this.chain = this.state = this.error = null;
  }

  #darken(gate: 'waiting' | 'blackout'): void {
    this.#gate = gate;
    for (const listener of this.#blackoutListeners) listener();
  }

  async #sendPicture(): Promise<void> {
    const { chain, picture } = this;
    if (!chain || this.#gate !== 'open') return;
    // The page and the chain learn of a new length at different moments.
    const fitted = new Uint16Array(chain.state.settings.chips * OUTPUTS);
    fitted.set(picture.subarray(0, fitted.length));
    await this.#report(chain.show(fitted));
  }

  async #report(work: Promise<unknown> | undefined): Promise<void> {
    try {
      if ((await work) === 'shown') this.error = null;
    } catch (error) {
      if (this.chain && !isErrorOfKind(error, 'disconnected', 'cancelled')) this.error = error;
    }
  }
}

export const session = new Session();
