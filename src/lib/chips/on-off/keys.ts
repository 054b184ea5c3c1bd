/** The way into ST's detection mode and TI's special mode, for any mix of on-off parts. */
import { LEVEL, type Op } from '../../protocol/program.ts';
import type { Layout } from '../family.ts';
import { bitAt, shiftWords, wordsOf } from '../words.ts';

const { SDI, LE, OE } = LEVEL;
const ENTRY = [OE, 0, OE, OE | LE, OE];
/** Up to and with the one that has LE high. */
const CLOCKS_TO_LATCH = 4;

/**
 * To a plain register the key is five data clocks and a latch, which opens one clock early. So the
 * dark words ride in on it, and each row bit is sent twice. Unless they are all of one level, an
 * edge-triggered latch is left with them one place out: latch again before OE falls.
 */
export function entryKey({ chips, dark, rowPositions }: Layout): Op[] {
  const last = 16 * dark.length - 1;
  const isRow = (position: number): boolean => rowPositions.includes(position);
  const bitOf = (position: number): number =>
    bitAt(dark, Math.min(last, isRow(position - 1) && !isRow(position) ? position - 1 : position));
  const ahead = wordsOf(dark.length, (position) => bitOf(position + CLOCKS_TO_LATCH));
  const levels = ENTRY.map(
    (level, clock) => level | (bitOf(Math.max(0, CLOCKS_TO_LATCH - 1 - clock)) ? SDI : 0),
  );
  const ns = chips.reduce((most, { facts }) => Math.max(most, facts.timing.afterLatchNs), 0);
  if (ns === 0) return [...shiftWords(ahead), { op: 'clocks', levels }];
  return [
    ...shiftWords(ahead),
    { op: 'clocks', levels: levels.slice(0, CLOCKS_TO_LATCH) },
    { op: 'pins', levels: OE },
    { op: 'wait', ns },
    { op: 'clocks', levels: levels.slice(CLOCKS_TO_LATCH) },
  ];
}
