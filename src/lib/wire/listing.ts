/** Commands as the rows of a table, with the words that they sent and read. */
import { geometryOf } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import { MARKER_WORDS, splitRuns, timesFollowingSdi, wordAt } from '../chips/reading.ts';
import type { Command } from './decode.ts';

export interface Row extends Command {
  /** How often it comes in a row. The times span all of them, and the rest is of one. */
  times: number;
  /** The words on SDO, in wire order. */
  read: number[];
  /** Whether `read` is one word from each chip, and the marker behind them came back whole. */
  proved: boolean;
}

/** The first words on SDI. They are aligned to the burst's end, which is what the chips keep. */
export function sentWords({ spans, clocks }: Command, limit: number): number[] {
  const words: number[] = [];
  let [word, count] = [0, -(clocks % 16)];
  for (const span of spans) {
    for (let clock = 0; clock < span.clocks && words.length < limit; clock++) {
      word = ((word << 1) | span.sdi(clock)) & 0xffff;
      if (++count > 0 && count % 16 === 0) words.push(word);
    }
  }
  return words;
}

function firstSampleOf({ spans }: Command): number | null {
  return spans.find((span) => span.firstSample !== null)?.firstSample ?? null;
}

/**
 * Each read's words, where the program's reads are the driver's and proved themselves. Only the
 * reads together tell whether a chip's first bit comes a clock late.
 */
function provedWords(
  reads: readonly Command[],
  samples: Uint8Array,
  board: Board,
): number[][] | null {
  const { bits, chips } = geometryOf(board);
  const clocks = reads[0]?.clocks ?? 0;
  const words = (clocks - 1) / 16 - MARKER_WORDS;
  if (16 * words < bits || samples.length === 0 || reads.some((read) => read.clocks !== clocks))
    return null;
  const own = new Uint8Array(clocks * reads.length);
  reads.forEach((read, index) =>
    own.set(samples.subarray(firstSampleOf(read)!).subarray(0, clocks), index * clocks),
  );
  const runs = splitRuns(own, words, bits);
  if (!runs) return null;
  const following = timesFollowingSdi(runs, bits);
  if (runs.length > 2 && following === runs.length - 1) return null;
  const start = following === runs.length ? 0 : 1;
  return runs.map((run) =>
    chips
      .toReversed()
      .map(
        ({ first, facts }) =>
          wordAt(run, start + bits - first - facts.outputs) >> (16 - facts.outputs),
      ),
  );
}

/** Aligned to the last sample. A program that failed has no samples, and so no words. */
function rawWords(command: Command, samples: Uint8Array): number[] {
  const captured = command.spans.filter((span) => span.firstSample !== null);
  const bits = captured.reduce((sum, span) => sum + span.clocks, 0);
  const start = (firstSampleOf(command) ?? 0) + (bits % 16);
  const length = samples.length > 0 ? bits >> 4 : 0;
  return Array.from({ length }, (_, index) => wordAt(samples, start + 16 * index));
}

function repeats(row: Row, command: Command): boolean {
  return (
    row.name === command.name &&
    row.read.length === 0 &&
    row.clocks === 16 &&
    command.clocks === 16 &&
    row.leClocks === command.leClocks &&
    sentWords(row, 1)[0] === sentWords(command, 1)[0]
  );
}

/** A run of equal one-word commands, as blanking sends by the dozen, becomes one row. */
export function rowsOf(commands: readonly Command[], samples: Uint8Array, board: Board): Row[] {
  // Such a read is one clock and then whole words. A check of the line has no such clock.
  const reads = commands.filter(
    (command) => firstSampleOf(command) !== null && command.clocks % 16 === 1,
  );
  const proved = provedWords(reads, samples, board);
  const rows: Row[] = [];
  for (const command of commands) {
    const last = rows.at(-1);
    if (last && repeats(last, command)) {
      last.times++;
      last.endNs = command.endNs;
      continue;
    }
    const answer = proved?.[reads.indexOf(command)];
    const read = answer ?? rawWords(command, samples);
    rows.push({ ...command, times: 1, read, proved: answer !== undefined });
  }
  return rows;
}
