/** A change to one part of a board, with the rest made to fit it. */
import { changeBoard } from '../../board/board.ts';
import { geometryOf } from '../../board/geometry.ts';
import type { Board, BoardFile, Led } from '../../board/types.ts';
import { familyWireOf } from '../../chips/families.ts';
import { ALL_PARTS } from '../../chips/part-table.ts';
import { plural } from '../../units.ts';

/** The LEDs that still have an output. Those of a static board go to row 1 of a scanned one. */
function ledsThatFit(leds: readonly Led[], bare: Board): Led[] {
  const geometry = geometryOf(bare);
  return leds.flatMap(({ row, unswitched, ...led }) => {
    const channel = geometry.channelOf({ ...led, row });
    if (channel < 0 || geometry.selectsRows(channel)) return [];
    if (!bare.rows) return [led];
    return [unswitched ? { ...led, ...(row && { row }), unswitched } : { ...led, row: row ?? 1 }];
  });
}

/** Throws where the change is no board, as when the chain loses the outputs that select its rows. */
export function fitBoard(board: Board, changes: Partial<BoardFile>): Board {
  const part = changes.chain?.[0]?.part;
  const hasNoOe = part && familyWireOf(ALL_PARTS[part].family).hasOwnPwm;
  const all = hasNoOe ? { oe: 'wired' as const, ...changes } : changes;
  if (!board.leds || 'leds' in changes || !('chain' in changes || 'rows' in changes)) {
    return changeBoard(board, all);
  }
  const bare = changeBoard(board, { ...all, leds: null });
  const leds = ledsThatFit(board.leds, bare);
  const isSame = JSON.stringify(leds) === JSON.stringify(board.leds);
  return changeBoard(bare, { leds: isSame ? board.leds : leds.length > 0 ? leds : null });
}

/** What `fitBoard` did beyond what was asked, for the user to hear of. */
export function sideEffectsOf(before: Board, after: Board): string[] {
  const [from, to] = [geometryOf(before), geometryOf(after)];
  const lost = (before.leds?.length ?? 0) - (after.leds?.length ?? 0);
  return [
    to.chips.some(
      ({ part, rextOhms }) => rextOhms !== null && from.chips.every((old) => old.part !== part),
    ) && 'R-EXT is as it was. Check it: the same resistor gives another part another current.',
    lost > 0 && `The layout lost ${plural(lost, 'LED')} that no output drives now.`,
    after.leds !== null &&
      to.channels > from.channels &&
      'The new outputs count as not fitted until the layout has them.',
  ].filter((note) => note !== false);
}
