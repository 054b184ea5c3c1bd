/** Edits of the open project's board. One that does more than was asked says so, and can be undone. */
import type { Board, BoardFile } from '$lib/board/types.ts';
import { session } from '../shell/session.svelte.ts';
import { fitBoard, sideEffectsOf } from './fit-board.ts';

interface Edit {
  before: Board;
  after: Board;
  notes: string[];
}

class BoardEditor {
  #edit: Edit | null = $state.raw(null);

  /** Of the latest edit, until the board changes again. */
  readonly notes: string[] = $derived(this.#edit?.after === session.board ? this.#edit.notes : []);

  /** Throws, and changes nothing, where the result is no board. */
  change(changes: Partial<BoardFile>): Promise<void> {
    const before = session.board;
    const after = fitBoard(before, changes);
    return this.replace(after, sideEffectsOf(before, after));
  }

  replace(after: Board, notes: string[]): Promise<void> {
    this.#edit = { before: session.board, after, notes };
    return session.setBoard(after);
  }

  async undo(): Promise<void> {
    if (this.#edit) await session.setBoard(this.#edit.before);
  }

  dismiss(): void {
    this.#edit = null;
  }
}

export const editor = new BoardEditor();
