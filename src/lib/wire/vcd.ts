/** VCD files of the wire: recorded on the virtual bench, or rebuilt from what a bridge played. */
import type { Board } from '../board/types.ts';
import { wiringOf } from '../chain/frames/latch-data.ts';
import { plural } from '../units.ts';
import { pwclkBefore, type Played } from './history.ts';
import { Timeline } from './timeline.ts';
import { traceOf, WIRE, type Trace } from './trace.ts';
import { writeVcd } from './vcd-writer.ts';

/** About 30 MB of file, and four frames of the longest chain. */
const MAX_CLOCKS = 1_100_000;
const PROGRAM_GAP_NS = 20_000;

export function vcdOfRecording(recording: Trace & { truncated: boolean }, board: Board): string {
  const inverted = board.invert.reduce(
    (mask, name) => mask | WIRE[name === 'OE' ? 'GATE' : name],
    0,
  );
  const levels = recording.levels.map((mask) => mask ^ inverted);
  return writeVcd({ ...recording, levels }, board, [
    'Recorded from the pins of the virtual bench, in emulated time.',
    ...(recording.truncated ? ['The recording filled up, and its end is missing.'] : []),
  ]);
}

function clocksOf({ program }: Played): number {
  return new Timeline(0).add(program).spans.reduce((sum, span) => sum + span.clocks, 0);
}

export function vcdOfTraffic(entries: readonly Played[], board: Board): string {
  const played = entries.filter((entry) => entry.result);
  let first = played.length;
  for (let clocks = 0; first > 0; first--) {
    clocks += clocksOf(played[first - 1]);
    if (clocks > MAX_CLOCKS && first < played.length) break;
  }
  const kept = played.slice(first);
  const timeline = new Timeline(
    kept[0] ? pwclkBefore(kept[0], played[first - 1]) : 0,
    wiringOf(board),
  );
  for (const { program } of kept) timeline.add(program).pause(PROGRAM_GAP_NS);
  const samples = kept.flatMap(({ result }) => Array.from(result!.samples));
  const failed = entries.length - played.length;
  return writeVcd(traceOf(timeline.spans, samples), board, [
    `Rebuilt from ${plural(kept.length, 'program')} and the SDO capture, not measured on the pins.`,
    'SDO is x where it was not captured. Programs are drawn 20 us apart, and a repeat once.',
    ...(first > 0 ? [`Left out for size: the first ${plural(first, 'program')}.`] : []),
    ...(failed > 0 ? [`Left out for want of a good reply: ${plural(failed, 'program')}.`] : []),
  ]);
}
