/** The board that the design help works on: the project's, at the current that the user wants. */
import { changeBoard } from '$lib/board/board.ts';
import type { Board } from '$lib/board/types.ts';
import { chipsWithLeds, currentsByChipMa } from '$lib/chain/safety.ts';
import { defaultDrive, type BoardAndDrive } from '$lib/chain/settings.ts';
import type { AnyPartName } from '$lib/chips/part-table.ts';
import { session } from '../shell/session.svelte.ts';
import { currentsOf, type Currents } from './currents.ts';

export const TYPICAL_MA = 20;

function atCurrent(board: Board, currentMa: number): BoardAndDrive {
  const chain = board.chain.map(({ part, count, activeLow }) => ({ part, count, activeLow }));
  const { config, overrides } = defaultDrive(board);
  return {
    board: changeBoard(board, { chain, rextOhms: null, currentMa }),
    drive: { ...session.drive, config, overrides },
  };
}

export class Design {
  wantedMa: number | null = $state(null);

  /** Every LED's current is known in it. */
  readonly assumed: BoardAndDrive = $derived.by(() => {
    const { board, drive } = session;
    const isOwn = this.wantedMa === null && currentsOf(board, drive);
    return isOwn ? { board, drive } : atCurrent(board, this.wantedMa ?? TYPICAL_MA);
  });
  readonly currents: Currents | null = $derived(currentsOf(this.assumed.board, this.assumed.drive));
  readonly byChipMa: (number | null)[] = $derived(
    currentsByChipMa(this.assumed.board, this.assumed.drive),
  );
  /** Each part that drives LEDs, with its highest current. */
  readonly parts: { part: AnyPartName; currentMa: number }[] = $derived.by(() => {
    const most: Partial<Record<AnyPartName, number>> = {};
    for (const { part, number } of chipsWithLeds(this.assumed.board)) {
      most[part] = Math.max(most[part] ?? 0, this.byChipMa[number - 1] ?? 0);
    }
    return Object.entries(most).map(([part, currentMa]) => ({
      part: part as AnyPartName,
      currentMa,
    }));
  });
}
