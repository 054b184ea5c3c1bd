/** The latch, and the way into ST's detection mode and TI's special mode, for any mix of on-off parts. */
import { LEVEL, type Op } from '../../protocol/program.ts';
import type { Layout } from '../family.ts';
import { bitAt, shiftWords, wordsOf } from '../words.ts';
import { LATCH, OUTPUTS_OFF } from './wire.ts';

const { SDI, LE, OE } = LEVEL;
const ENTRY = [OE, 0, OE, OE | LE, OE];
/** Up to and with the one that has LE high. */
const CLOCKS_TO_LATCH = 4;

/** What the slowest chip needs from the fall of LE to the next clock. */
function afterLatch({ chips }: Layout): Op[] {
  const ns = chips.reduce((most, { facts }) => Math.max(most, facts.timing.afterLatchNs), 0);
  return ns > 0 ? [{ op: 'wait', ns }] : [];
}

export function latch(layout: Layout, words: Uint16Array): Op[] {
  return [...shiftWords(words), ...LATCH, ...afterLatch(layout)];
}

/** The key alone. `bitOf` gives the first positions of the register as they are to be at its latch. */
export function entryClocks(layout: Layout, bitOf: (position: number) => number = () => 0): Op[] {
  const levels = ENTRY.map(
    (level, clock) => level | (bitOf(Math.max(0, CLOCKS_TO_LATCH - 1 - clock)) ? SDI : 0),
  );
  const pause = afterLatch(layout);
  if (pause.length === 0) return [{ op: 'clocks', levels }];
  return [
    { op: 'clocks', levels: levels.slice(0, CLOCKS_TO_LATCH) },
    OUTPUTS_OFF,
    ...pause,
    { op: 'clocks', levels: levels.slice(CLOCKS_TO_LATCH) },
  ];
}

/**
 * To a plain register the key is five data clocks and a latch, which opens one clock early. So the
 * dark words ride in on it, and each row bit is sent twice. Unless they are all of one level, an
 * edge-triggered latch is left with them one place out: latch again before OE falls.
 */
export function entryKey(layout: Layout): Op[] {
  const { dark, rowPositions } = layout;
  const last = 16 * dark.length - 1;
  const isRow = (position: number): boolean => rowPositions.includes(position);
  const bitOf = (position: number): number =>
    bitAt(dark, Math.min(last, isRow(position - 1) && !isRow(position) ? position - 1 : position));
  const ahead = wordsOf(dark.length, (position) => bitOf(position + CLOCKS_TO_LATCH));
  return [...shiftWords(ahead), ...entryClocks(layout, bitOf)];
}
