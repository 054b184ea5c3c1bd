import type { Board } from '$lib/board/types.ts';
import { eyePatterns, levelsOf, observationsByEye, type EyePattern } from '$lib/diagnostics/eye.ts';
import { reportOfSight } from '$lib/diagnostics/reports/report.ts';
import type { Symptom } from '$lib/diagnostics/types.ts';
import { session } from '$lib/ui/shell/session.svelte.ts';
import { lights } from './lights.svelte.ts';
import { reportContext, scanner } from './scanner.svelte.ts';
import { watcher } from './watcher.svelte.ts';

type Marks = ReadonlyMap<number, Symptom>;

/** A check by eye that is under way. Its marks last across pages, until the board is changed. */
class EyeCheck {
  index = $state(0);
  /** What a click on an LED means. */
  symptom: Symptom = $state('dark');
  #board: Board | null = $state.raw(null);
  /** By the pattern's index. */
  #marks: Marks[] = $state.raw([]);
  /** How many patterns the user has answered for, from the first. */
  #answered = 0;

  readonly patterns: EyePattern[] = $derived(
    this.#board === session.board ? eyePatterns(session.board) : [],
  );
  readonly pattern: EyePattern | null = $derived(this.patterns[this.index] ?? null);
  readonly marks: Marks = $derived(this.#marks[this.index] ?? new Map());
  /** An answer counts only while the pattern is really on the LEDs. */
  readonly showing: boolean = $derived(
    lights.playing === `eye ${this.index}` &&
      Boolean(session.chain && !session.state?.lost) &&
      !(session.blocked || session.error || session.blackedOut || watcher.running),
  );

  start(): void {
    this.#board = session.board;
    this.#marks = this.patterns.map(() => new Map());
    this.#answered = 0;
    this.show(0);
  }

  show(index: number): void {
    const { lit, symptoms } = this.patterns[index];
    this.index = index;
    this.symptom = symptoms[0];
    watcher.stop();
    lights.hold(`eye ${index}`, levelsOf(session.board, lit));
  }

  /** Marks these channels, or unmarks them if all have this mark already. */
  toggle(channels: readonly number[]): void {
    const { marks, symptom } = this;
    const others = [...marks].filter(([channel]) => !channels.includes(channel));
    const added = channels.every((channel) => marks.get(channel) === symptom) ? [] : channels;
    const next = new Map([...others, ...added.map((channel) => [channel, symptom] as const)]);
    this.#marks = this.#marks.with(this.index, next);
  }

  unmark(channel: number): void {
    const others = [...this.marks].filter(([marked]) => marked !== channel);
    this.#marks = this.#marks.with(this.index, new Map(others));
  }

  next(): void {
    this.#answered = Math.max(this.#answered, this.index + 1);
    this.show(this.index + 1);
  }

  /** The patterns that were not answered for leave their LEDs unknown. */
  finish(): void {
    const { board, chain } = session;
    if (!chain) return;
    const answered = Math.max(this.#answered, this.index + 1);
    const marks = this.patterns
      .map(({ id }, index) => [id, this.#marks[index]] as const)
      .filter(([, marked], index) => index < answered || marked.size > 0);
    const seen = observationsByEye(board, new Map(marks));
    scanner.take(chain, reportOfSight(board, seen, reportContext(chain)));
    this.cancel();
  }

  cancel(): void {
    this.#board = null;
    lights.stop();
  }
}

export const eye = new EyeCheck();
