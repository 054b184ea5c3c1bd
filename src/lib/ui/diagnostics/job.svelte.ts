import type { Task } from '$lib/chain/types.ts';
import { isErrorOfKind } from '$lib/errors.ts';
import { Action } from '$lib/ui/kit/action.svelte.ts';

/** An action that takes long: it tells its progress, and can be cancelled. */
export class Job extends Action {
  progress = $state(0);
  #abort: AbortController | null = null;

  async start(work: (task: Task) => Promise<unknown>): Promise<boolean> {
    const { signal } = (this.#abort = new AbortController());
    this.progress = 0;
    const onProgress = (done: number): void => void (this.progress = done);
    const finished = await this.run(() => work({ signal, onProgress }));
    // The status bar tells of that, and stops telling once the bridge is back.
    if (isErrorOfKind(this.error, 'disconnected')) this.error = null;
    return finished;
  }

  cancel(): void {
    this.#abort?.abort();
  }
}
