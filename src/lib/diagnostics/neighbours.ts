/** A dead LED cannot blink, so it is found by the LEDs around it. */
import { neighboursOf } from '../board/places.ts';
import type { Board } from '../board/types.ts';
import type { ChannelStatus } from '../chain/types.ts';

/** Enough to cross a dead chip. */
const MOST_STEPS = 32;

/** Its neighbours on the board that are not known to be dead, or else the nearest that are not. */
export function workingNeighbours(
  board: Board,
  channel: number,
  statuses: readonly (ChannelStatus | null)[],
): number[] {
  const visited = new Set([channel]);
  let ring = [channel];
  for (let step = 0; step < MOST_STEPS && ring.length > 0; step++) {
    ring = [...new Set(ring.flatMap((at) => neighboursOf(board, at)))].filter(
      (at) => !visited.has(at),
    );
    const working = ring.filter((at) => statuses[at] !== 'faulty');
    if (working.length > 0) return working.sort((a, b) => a - b);
    for (const at of ring) visited.add(at);
  }
  return [];
}
