import type { Draft } from '$lib/project/draft.ts';
import { dropRescue, leaveRescue } from '$lib/project/rescue.ts';

/** The most that a crash can lose, and what keeps saving cheap during a stroke. */
const SAVE_DELAY_MS = 250;

/** Holds each changed project until it is saved, however long that takes and whichever is open. */
export class Autosave {
  /** Why the last attempt failed. Null once all is saved. */
  error: unknown = $state.raw(null);
  pending = $state(false);
  #drafts: Draft[] = [];
  #save: (draft: Draft) => Promise<void>;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(save: (draft: Draft) => Promise<void>) {
    this.#save = save;
  }

  get drafts(): readonly Draft[] {
    return this.#drafts;
  }

  add(draft: Draft): void {
    if (!this.#drafts.includes(draft)) this.#drafts.push(draft);
    this.pending = true;
    this.#timer ??= setTimeout(() => this.flush(), SAVE_DELAY_MS);
  }

  /** Runs `erase` between saves, and gives up the project's unsaved changes if that worked. */
  discard(id: string, erase: () => Promise<void>): Promise<void> {
    return this.#inTurn(async () => {
      await erase();
      this.#release((draft) => draft.project.id === id);
    });
  }

  /** Never rejects: see `error`. */
  flush(): Promise<void> {
    return this.#inTurn(async () => {
      // Only now, so that a slow disk gets fewer saves rather than a queue of them.
      clearTimeout(this.#timer);
      this.#timer = undefined;
      let failure: unknown = null;
      for (const draft of [...this.#drafts]) {
        await this.#save(draft).catch((error: unknown) => (failure = error));
      }
      this.error = failure;
      this.#release((draft) => !draft.unsaved);
    });
  }

  /** A phone may end a hidden tab with no further event, so hiding counts as leaving. */
  guardPage(): void {
    const leave = (): boolean => this.#drafts.every((draft) => !draft.edited || leaveRescue(draft));
    addEventListener('beforeunload', (event) => {
      const atRisk = this.error && this.#drafts.some((draft) => draft.edited);
      if (!leave() || atRisk) event.preventDefault();
    });
    document.addEventListener('visibilitychange', () => {
      if (!document.hidden) return;
      leave();
      void this.flush();
    });
  }

  #release(done: (draft: Draft) => boolean): void {
    this.#drafts.filter(done).forEach(dropRescue);
    this.#drafts = this.#drafts.filter((draft) => !done(draft));
    this.pending = this.#drafts.length > 0;
    if (!this.pending) this.error = null;
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const turn = this.#queue.then(work);
    this.#queue = turn.catch(() => {});
    return turn;
  }
}
