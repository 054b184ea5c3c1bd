/** Takes the steps in turn. It goes on by itself after a pass, and otherwise waits for the user. */
import { isErrorOfKind, messageOf, SinkbenchError } from '../../errors.ts';
import type { TrafficEntry } from '../../protocol/bridge.ts';
import type { BoardScan } from '../types.ts';
import { failed, passed } from './judgements.ts';
import { STEPS } from './steps.ts';
import { TrafficLog } from './traffic.ts';
import type * as types from './types.ts';

/** Replaced whole on each change. */
export interface RunState {
  /** `ready` waits for the user's hands or for a connection, and `halted` for what to do next. */
  phase: 'ready' | 'working' | 'asking' | 'halted' | 'ended';
  index: number;
  /** Of the present step. */
  instruction: string | null;
  expected: string;
  question: types.Question | null;
  picture: Uint16Array | null;
  /** By step, oldest first. */
  attempts: readonly (readonly types.Attempt[])[];
}

function judgeError(error: unknown): types.Judgement {
  if (isErrorOfKind(error, 'cancelled')) return stopped('interrupted', error.message);
  const hints =
    error instanceof SinkbenchError ? error.hints : ['This is a bug: send this report.'];
  const gone = isErrorOfKind(error, 'disconnected', 'timeout') && hints.length === 0;
  const cable = 'Check the USB cable, and that the LEDs do not overload the Pico’s supply.';
  return failed(messageOf(error), gone ? [cable] : hints);
}

function stopped(outcome: 'skipped' | 'interrupted', summary: string): types.Judgement {
  return { outcome, summary, causes: [] };
}

export class BringUp {
  state: RunState = {
    phase: 'ended',
    index: 0,
    instruction: null,
    expected: '',
    question: null,
    picture: null,
    attempts: STEPS.map(() => []),
  };
  readonly #host: types.Host;
  readonly #onChange: (state: RunState) => void;
  #log = new TrafficLog();
  #scan: { of: types.Host['board']; result: BoardScan } | null = null;
  /** Ends the attempt that is under way, and records it. */
  #finish: ((judgement: types.Judgement) => void) | null = null;
  #reply: ((choice: types.Choice) => void) | null = null;

  constructor(host: types.Host, onChange: (state: RunState) => void) {
    this.#host = host;
    this.#onChange = onChange;
  }

  /** Whether the present step has the connection that it needs. */
  get canStart(): boolean {
    return this.#host[STEPS[this.state.index].needs] !== null;
  }

  /** Give it the traffic of whichever bridge is open. */
  record(entry: TrafficEntry): void {
    const { phase } = this.state;
    if (phase !== 'halted' && phase !== 'ended') this.#log.add(entry, phase !== 'working');
  }

  /** Goes to a step, which may be one that has been tried. */
  open(index: number): void {
    this.#finish?.(stopped('interrupted', 'Another step was chosen.'));
    if (index >= STEPS.length) return this.#update({ phase: 'ended' });
    this.#log = new TrafficLog();
    this.#update({ index });
    if (this.#describe() && !STEPS[index].prepare) this.start();
  }

  /** Call it when the board, the settings or the connection have changed. */
  refresh(reason: string): void {
    if (this.state.phase === 'ready') this.#describe();
    else this.interrupt(reason);
  }

  start(): void {
    const { phase, index } = this.state;
    if (phase !== 'ready' || !this.canStart) return;
    if (this.#describe() && this.state.index === index) void this.#attempt(STEPS[index]);
  }

  answer(choice: types.Choice): void {
    this.#reply?.(choice);
  }

  /** Ends the attempt that is under way, as on a blackout. Nothing more lights until the user says. */
  interrupt(reason: string): void {
    this.#finish?.(stopped('interrupted', reason));
  }

  /** Goes on. A step that has no result yet is recorded as skipped. */
  next(): void {
    const { phase, index } = this.state;
    if (phase === 'ended') return;
    const skipped = stopped('skipped', 'The user skipped it.');
    if (phase === 'ready') this.#keep(skipped);
    this.#finish?.(skipped);
    this.open(index + 1);
  }

  stop(): void {
    this.interrupt('The user stopped the check.');
    this.#update({ phase: 'ended' });
  }

  #situation(): types.Situation {
    const { board, drive, virtual, bundledFirmware } = this.#host;
    const scan = this.#scan?.of === board ? this.#scan.result : null;
    return { board, drive, virtual, bundledFirmware, scan };
  }

  /** False if the step cannot apply: it is then skipped. */
  #describe(): boolean {
    const { index } = this.state;
    const [step, situation] = [STEPS[index], this.#situation()];
    const whyNot = step.whyNot?.(situation);
    if (whyNot) {
      this.#keep(stopped('skipped', whyNot));
      this.open(index + 1);
      return false;
    }
    const instruction = step.prepare?.(situation) ?? null;
    this.#update({ phase: 'ready', instruction, expected: step.expected(situation) });
    return true;
  }

  async #attempt(step: types.Step): Promise<void> {
    const host = this.#host;
    const { virtual, link, board, drive, bridge, chain } = host;
    const conditions = { virtual, link, bridge: bridge!.info, board, settings: drive };
    const { expected, index } = this.state;
    const observed: string[] = [];
    const life = new AbortController();
    const { signal } = life;
    const finish = (judgement: types.Judgement): void => {
      life.abort();
      this.#finish = this.#reply = null;
      this.#keep(judgement, { conditions, expected, observed: [...observed] });
      // This fails only on a lost link, where the bridge's failsafe puts the board out.
      if (this.state.picture) host.show(null).catch(() => {});
      this.#update({ phase: 'halted', question: null, picture: null });
    };
    const context: types.StepContext = {
      ...this.#situation(),
      bridge: bridge!,
      chain: chain!,
      signal,
      note: (text) => observed.push(text),
      keepScan: (result) => signal.aborted || (this.#scan = { of: board, result }),
      fallSilent: (ms) => host.fallSilent(ms, signal),
      show: async (picture) => {
        signal.throwIfAborted();
        this.#update({ picture });
        await host.show(picture);
      },
      ask: async (question) => {
        signal.throwIfAborted();
        const { label, causes } = await new Promise<types.Choice>((resolve) => {
          this.#reply = resolve;
          this.#update({ phase: 'asking', question });
        });
        observed.push(`Asked: ${question.text} Answered: ${label}.`);
        return causes ? failed(`${label}.`, causes) : passed('Confirmed by eye.');
      },
    };
    this.#finish = finish;
    this.#update({ phase: 'working' });
    const judgement = await host
      .show(null)
      .then(() => signal.throwIfAborted())
      .then(() => step.run(context))
      .catch(judgeError);
    if (signal.aborted) return;
    finish(judgement);
    if (judgement.outcome === 'passed') this.open(index + 1);
  }

  #keep(judgement: types.Judgement, more: Partial<types.Attempt> = {}): void {
    const { index, attempts } = this.state;
    const attempt: types.Attempt = {
      time: new Date().toISOString(),
      ...judgement,
      conditions: null,
      expected: null,
      observed: [],
      traffic: [...this.#log.exchanges],
      omittedPrograms: this.#log.omitted,
      ...more,
    };
    this.#update({ attempts: attempts.with(index, [...attempts[index], attempt]) });
  }

  #update(changes: Partial<RunState>): void {
    this.state = { ...this.state, ...changes };
    this.#onChange(this.state);
  }
}
