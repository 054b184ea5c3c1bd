import { numberingOf } from '$lib/board/places.ts';
import type { Chain } from '$lib/chain/chain.ts';
import { logScan, newWatchLog, withHistory, type WatchLog } from '$lib/diagnostics/watch.ts';
import { ticker } from '$lib/ui/kit/ticker.ts';
import { projects } from '$lib/ui/projects/projects.svelte.ts';
import { session } from '$lib/ui/shell/session.svelte.ts';
import { Job } from './job.svelte.ts';
import { scanner } from './scanner.svelte.ts';

/** The log is about one board: its channels mean something else on another. */
function boardKey(): string {
  return `${projects.current.id} ${session.settings.part} ${numberingOf(session.board)}`;
}

/** Rescans at an interval, on every page and in a hidden tab. */
class Watcher {
  readonly job = new Job();
  intervalS = $state(2);
  /** Why it stopped, where the user did not stop it. */
  ending: string | null = $state(null);
  #stops: (() => void)[] = $state.raw([]);
  #log: WatchLog = $state.raw(newWatchLog());
  #board = $state('');

  log: WatchLog = $derived(this.#board === boardKey() ? this.#log : newWatchLog());

  get running(): boolean {
    return this.#stops.length > 0;
  }

  start(): void {
    const chain = session.chain as Chain | null;
    if (!chain || this.running) return;
    const round = (): void => void this.#round(chain);
    this.clear();
    this.#board = boardKey();
    this.#stops = [
      ticker(round, this.intervalS * 1000),
      // Each scan flashes the LEDs, and a blackout must end that too.
      session.onBlackout(() => this.end('Blackout stopped the watch.')),
      $effect.root(() => {
        $effect(() => {
          if (session.chain !== chain) this.end('The watch stopped when the connection ended.');
          if (boardKey() !== this.#board) this.end('The watch stopped when the chain was changed.');
        });
      }),
    ];
    round();
  }

  /** A scan that is under way runs to its end, unless `job` is cancelled. */
  stop(): void {
    for (const stop of this.#stops) stop();
    this.#stops = [];
  }

  clear(): void {
    this.#log = newWatchLog();
    this.ending = null;
  }

  end(why: string): void {
    if (this.running) this.ending = why;
    this.stop();
  }

  async #round(chain: Chain): Promise<void> {
    if (this.job.busy) return;
    const finished = await this.job.start((task) =>
      scanner.read(chain, task, (result) => {
        this.#log = logScan(this.#log, result, Date.now());
        return withHistory(result, this.#log);
      }),
    );
    if (!finished) this.end('The watch stopped because a scan did not finish.');
  }
}

export const watcher = new Watcher();
