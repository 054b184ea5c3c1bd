/** Changes to the entries of a board's chain. */
import type { Board, BoardFile, ChainEntry } from '../../board/types.ts';
import { familyWireOf } from '../../chips/families.ts';
import { ALL_PARTS } from '../../chips/part-table.ts';

export type CurrentField = 'rextOhms' | 'currentMa';

/** The numbers of each entry's first and last chip. */
export function chipRangesOf({ chain }: Board): { first: number; last: number }[] {
  let last = 0;
  return chain.map(({ count }) => ({ first: last + 1, last: (last += count) }));
}

export function withEntry(
  { chain }: Board,
  index: number,
  changes: Partial<ChainEntry>,
): Partial<BoardFile> {
  const entry = { ...chain[index], ...changes };
  if (familyWireOf(ALL_PARTS[entry.part].family).hasOwnPwm) entry.activeLow = false;
  return { chain: chain.with(index, entry) };
}

/** Sets one entry's R-EXT or stated current. A value that all entries share is kept as the board's. */
export function withEntryValue(
  board: Board,
  index: number,
  field: CurrentField,
  value: number | null,
): Partial<BoardFile> {
  const values = board.chain.map((entry) => entry[field] ?? board[field]).with(index, value);
  const isShared = values.every((each) => each === value);
  const chain = board.chain.map((entry, at) => {
    const own = { ...entry, [field]: values[at] };
    if (isShared || values[at] === null) delete own[field];
    return own;
  });
  return { chain, [field]: isShared ? value : null };
}
