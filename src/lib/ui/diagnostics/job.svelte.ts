import type { Task } from '$lib/chain/types.ts';
import { Action } from '$lib/ui/kit/action.svelte.ts';

/** An action that takes long: it tells its progress, and can be cancelled. */
export class Job extends Action {
  progress = $state(0);
  #abort: AbortController | null = null;

  start(work: (task: Task) => Promise<unknown>): Promise<boolean> {
    const { signal } = (this.#abort = new AbortController());
    this.progress = 0;
    return this.run(() => work({ signal, onProgress: (done) => (this.progress = done) }));
  }

  cancel(): void {
    this.#abort?.abort();
  }
}
