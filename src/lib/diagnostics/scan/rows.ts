/** What rows add to a test: one is switched on only while it is read, and rests as in a picture. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import type { Driver } from '../../chain/driver.ts';
import { latchWords, rowLevels } from '../../chain/frames/latch-data.ts';
import type { TestSetup } from '../../chips/detector.ts';
import { durationNs } from '../../protocol/measure.ts';
import type { Op } from '../../protocol/program.ts';

/** A read lights its row for the dead time, and at most this long and this many clocks more. */
const READ_LIT = { ns: 15_000, clocks: 36 };
/** Reads in quick succession count as one stretch of light, which a pause ends. */
const MOST_STRETCH_NS = 4e6;
const PAUSE_NS = 1.2e6;

export function testSetupOf(
  driver: Driver,
  row: number | null,
): Omit<TestSetup, 'gainCodes' | 'settle'> {
  const { board, geometry, checkHz } = driver;
  const deadNs = 1000 * (board.rows?.deadTimeUs ?? 0);
  const byPins = geometry.rowLines.some((line) => 'gpio' in line);
  const byChain = geometry.rowLines.some((line) => 'position' in line);
  const select = (which: number | null): Op => ({ op: 'rows', levels: rowLevels(board, which) });
  return {
    layout: driver.layout,
    clockHz: checkHz,
    wordsOf: (lit) => latchWords(board, lit, row),
    rowOn: byPins ? [select(row), { op: 'wait', ns: deadNs }] : [],
    // With no pattern for "no row", the dark columns are all that puts it out.
    rowOff: byPins && board.rows?.off !== null ? [select(null)] : [],
    chainRowNs: byChain ? deadNs : 0,
  };
}

/** Joins the reads of one row, with enough dark between them to keep to one part in N. */
export function paced(board: Board, reads: readonly Op[][], clockHz: number): Op[] {
  if (!board.rows) return reads.flat();
  const litNs = 1000 * board.rows.deadTimeUs + READ_LIT.ns + (READ_LIT.clocks * 1e9) / clockHz;
  const restNs = (geometryOf(board).rows - 1) * litNs;
  let stretchNs = Infinity;
  const pause: Op = { op: 'wait', ns: PAUSE_NS };
  const ops = reads.flatMap((read): Op[] => {
    const readNs = durationNs(read, clockHz);
    const waitNs = Math.max(0, restNs - readNs + litNs);
    const mustPause = stretchNs + readNs > MOST_STRETCH_NS;
    stretchNs = (mustPause ? 0 : stretchNs) + readNs + waitNs;
    return [...(mustPause ? [pause] : []), ...read, { op: 'wait', ns: waitNs }];
  });
  return [...ops, pause];
}

/** The positions that must draw nothing while no row is selected. None, if that cannot be had. */
export function switchedPositions(board: Board, channels: readonly number[]): number[] {
  if (!board.rows?.off) return [];
  const geometry = geometryOf(board);
  const positions = new Set(channels.map((channel) => channel % geometry.bits));
  for (const led of board.leds ?? []) {
    if (led.unswitched) positions.delete(geometry.channelOf(led) % geometry.bits);
  }
  return [...positions].sort((a, b) => a - b);
}
