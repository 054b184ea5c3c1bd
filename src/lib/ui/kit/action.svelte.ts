import { isErrorOfKind } from '$lib/errors.ts';

/**
 * The state of something that the user starts and that may fail:
 *
 *     const saving = new Action();
 *     <Button busy={saving.busy} onclick={() => saving.run(save)}>Save</Button>
 *     <ErrorNotice error={saving.error} />
 */
export class Action {
  /** What the latest run threw. Cancelling is not an error. */
  error: unknown = $state.raw(null);
  #running = $state(0);

  get busy(): boolean {
    return this.#running > 0;
  }

  /** Never rejects. Tells whether the work ran to its end. */
  async run(work: () => unknown): Promise<boolean> {
    this.#running++;
    this.error = null;
    try {
      await work();
      return true;
    } catch (error) {
      if (!isErrorOfKind(error, 'cancelled')) this.error = error;
      return false;
    } finally {
      this.#running--;
    }
  }
}
