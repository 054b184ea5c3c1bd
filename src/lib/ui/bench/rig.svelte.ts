/** The virtual board on the desk: the running bench, and what the user has done to it. */
import type { Board } from '$lib/board/types.ts';
import { SinkbenchError } from '$lib/errors.ts';
import type { Transport } from '$lib/transport/transport.ts';
import type {
  BoardModelOptions,
  Electrical,
  Fault,
  ModelSnapshot,
} from '$lib/virtual/models/types.ts';
import type { VirtualBench } from '$lib/virtual/types.ts';
import { createWorkerBench } from '$lib/virtual/worker-client.ts';
import { FIRMWARE_URL } from '../connect/firmware.svelte.ts';
import { logEvent } from '../connect/support-log.ts';
import { session, wiringKeyOf } from '../shell/session.svelte.ts';

/** Boards with the same key differ only in components, which a running bench can take. */
function benchKeyOf(board: Board): string {
  return wiringKeyOf(board) + board.sdo;
}

type StartOptions = Pick<BoardModelOptions, 'switches' | 'rowTurnOffUs' | 'rowResistors'>;

class Rig {
  /** The board that the models are of. It follows the project's. */
  board: Board = $state.raw(session.board);
  /** What the models show. Null while no bench runs. */
  snapshot: ModelSnapshot | null = $state.raw(null);
  faults: readonly Fault[] = $state.raw([]);
  /** They take effect when the bench next starts. */
  options: StartOptions = $state.raw({});
  /** The values that the user has set on the board itself. */
  fitted: Partial<Electrical> = $state.raw({});
  unplugged = $state(false);
  #pending = $state(0);

  /** The project's board is wired differently, so the bench must start again. */
  readonly outdated: boolean = $derived(benchKeyOf(session.board) !== benchKeyOf(this.board));

  /** A change has not reached the models yet. */
  get busy(): boolean {
    return this.#pending > 0;
  }

  async open(): Promise<Transport> {
    if (this.unplugged) throw new SinkbenchError('open', "The virtual bench's cable is pulled.");
    if (!session.bench) return (await this.#start()).open();
    const { bench } = session;
    // A real Pico's watchdog would have restarted it.
    if ((await bench.status()).mode !== 'running') await bench.replug();
    return bench.open();
  }

  async close(): Promise<void> {
    const { bench } = session;
    session.bench = this.snapshot = null;
    window.virtualBench = undefined;
    this.unplugged = false;
    await bench?.close();
  }

  /** Takes away the faults that match, and adds `fault` if there is one. */
  replaceFault(matches: (fault: Fault) => boolean, fault: Fault | null = null): Promise<void> {
    const faults = [...this.faults.filter((each) => !matches(each)), ...(fault ? [fault] : [])];
    this.faults = faults;
    return this.#change((bench) => bench.setFaults(faults));
  }

  /** Undefined goes back to the project's value. */
  fit(name: keyof Electrical, value: number | undefined): void {
    const fitted = { ...this.fitted, [name]: value };
    if (value === undefined) delete fitted[name];
    this.fitted = fitted;
  }

  /** Gives the models the project's components, and the values that were set in their place. */
  async refit(): Promise<void> {
    if (this.outdated) return;
    const { fitted } = this;
    const board = (this.board = session.board);
    await this.#change((bench) => bench.refit(board, fitted));
  }

  mendAll(): Promise<void> {
    this.fitted = {};
    return this.replaceFault(() => true);
  }

  brownOut(chip?: number): Promise<void> {
    return this.#change((bench) => bench.brownOut(chip));
  }

  clearPeak(): Promise<void> {
    return this.#change(async (bench) => {
      await bench.clearPeak();
      this.snapshot = await bench.snapshot();
    });
  }

  async setCable(plugged: boolean): Promise<void> {
    logEvent(`The virtual cable was ${plugged ? 'plugged in' : 'pulled'}.`);
    if (!plugged) this.unplugged = true;
    await this.#change((bench) => (plugged ? bench.replug() : bench.unplug()));
    if (plugged) this.unplugged = false;
  }

  async #start(): Promise<VirtualBench> {
    // The same board keeps its faults from one connection to the next, as a real one does.
    if (this.outdated) [this.faults, this.fitted, this.options] = [[], {}, {}];
    const board = (this.board = session.board);
    const { faults, fitted: electrical, options } = this;
    const bench = await createWorkerBench({
      ...options,
      board,
      faults,
      electrical,
      firmwareUrl: FIRMWARE_URL,
    });
    bench.watch((snapshot) => (this.snapshot = snapshot));
    return (session.bench = window.virtualBench = bench);
  }

  async #change(work: (bench: VirtualBench) => Promise<void>): Promise<void> {
    const { bench } = session;
    if (!bench) return;
    this.#pending++;
    try {
      await work(bench);
    } catch (error) {
      // A bench that has been closed meanwhile is no news.
      if (bench === session.bench) throw error;
    } finally {
      this.#pending--;
    }
  }
}

export const rig = new Rig();
