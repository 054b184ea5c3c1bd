/** A bridge's recent traffic, within a fixed amount of memory. */
import type { Program } from '../protocol/program.ts';

/** What a bridge tells its traffic listeners. A program that failed has no result. */
export interface Played {
  program: Program;
  result?: { samples: Uint8Array; pwclkHz: number };
}

export interface Traffic extends Played {
  label: string;
  timeMs: number;
  error?: Error;
}

export interface LogEntry extends Traffic {
  /** Counts every program from 1, so a jump shows where entries are missing. */
  id: number;
  pwclkBeforeHz: number;
}

const HISTORY_BYTES = 8_000_000;
/** Counted for each entry beyond its data. It also holds their number to 500. */
const ENTRY_BYTES = 16_000;
const OP_BYTES = 64;

/** PWCLK as a program found it: as it left it, unless the program set it. */
export function pwclkBefore(played: Played, previous?: Played): number {
  const sets = played.program.some(({ op }) => op === 'pwclk');
  return (sets ? undefined : played.result?.pwclkHz) ?? previous?.result?.pwclkHz ?? 0;
}

function bytesOf(program: Program, samples: number): number {
  return program.reduce(
    (sum, op) => sum + OP_BYTES + (op.op === 'shift' ? op.words.byteLength : 0),
    ENTRY_BYTES + samples,
  );
}

/**
 * When it is full, the label that takes the most room loses its oldest entry. A stream of frames
 * therefore pushes out older frames, and not the scan or the configuration before them.
 */
export class History {
  #byLabel = new Map<string, { bytes: number; kept: { entry: LogEntry; bytes: number }[] }>();
  #bytes = 0;
  #count = 0;
  #previous: Traffic | undefined;

  add(traffic: Traffic): void {
    const pwclkBeforeHz = pwclkBefore(traffic, this.#previous);
    const entry = { ...traffic, id: this.#count + 1, pwclkBeforeHz };
    this.skip(traffic);
    const bytes = bytesOf(entry.program, entry.result?.samples.length ?? 0);
    const group = this.#byLabel.get(entry.label) ?? { bytes: 0, kept: [] };
    this.#byLabel.set(entry.label, group);
    group.kept.push({ entry, bytes });
    group.bytes += bytes;
    this.#bytes += bytes;
    while (this.#bytes > HISTORY_BYTES) this.#evict();
  }

  /** Counts a program without keeping it. */
  skip(traffic: Traffic): void {
    this.#count++;
    this.#previous = traffic;
  }

  /** Oldest first. */
  entries(): LogEntry[] {
    return [...this.#byLabel.values()]
      .flatMap(({ kept }) => kept.map(({ entry }) => entry))
      .sort((a, b) => a.id - b.id);
  }

  clear(): void {
    this.#byLabel.clear();
    this.#bytes = 0;
  }

  #evict(): void {
    const [label, group] = [...this.#byLabel].reduce((a, b) => (b[1].bytes > a[1].bytes ? b : a));
    const { bytes } = group.kept.shift()!;
    group.bytes -= bytes;
    this.#bytes -= bytes;
    if (group.kept.length === 0) this.#byLabel.delete(label);
  }
}
