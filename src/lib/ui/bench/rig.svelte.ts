/** The virtual board on the desk: the running bench, and what the user has done to it. */
import { SinkbenchError } from '$lib/errors.ts';
import type { Transport } from '$lib/transport/transport.ts';
import type { Electrical, Fault, ModelSnapshot, ModelSwitches } from '$lib/virtual/models/types.ts';
import type { VirtualBench } from '$lib/virtual/types.ts';
import { createWorkerBench } from '$lib/virtual/worker-client.ts';
import { FIRMWARE_URL } from '../connect/firmware.svelte.ts';
import { logEvent } from '../connect/support-log.ts';
import { session } from '../shell/session.svelte.ts';

/** Red LEDs on 3.3 V leave about 1.2 V on each output, clear of both detection thresholds. */
const HEALTHY = { ledSupplyV: 3.3, forwardV: 2.1 };

class Rig {
  shape: Pick<typeof session.settings, 'part' | 'chips'> = $state.raw({
    part: 'STP1612PW05',
    chips: 0,
  });
  /** What the models show. Null while no bench runs. */
  snapshot: ModelSnapshot | null = $state.raw(null);
  faults: readonly Fault[] = $state.raw([]);
  /** They take effect when the bench next starts. */
  switches: Partial<ModelSwitches> = $state.raw({});
  /** The values that the user has set on the board itself. */
  fitted: Partial<Electrical> = $state.raw({});
  unplugged = $state(false);
  #pending = $state(0);

  /** Unless another is fitted, the board has the R-EXT that the project says it has. */
  readonly electrical: Electrical = $derived({
    ...HEALTHY,
    rextOhms:
      session.settings.rextOhms ??
      { STP1612PW05: 34_700, STP16DPS05: 976, STP16DPPS05: 1000 }[this.shape.part],
    ...this.fitted,
  });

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

  /** Undefined goes back to the healthy board's value. */
  fit(name: keyof Electrical, value: number | undefined): void {
    const fitted = { ...this.fitted, [name]: value };
    if (value === undefined) delete fitted[name];
    this.fitted = fitted;
  }

  applyElectrical(): Promise<void> {
    const { electrical } = this;
    return this.#change((bench) => bench.setElectrical(electrical));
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
    const { part, chips } = session.settings;
    // The same board keeps its faults from one connection to the next, as a real one does.
    if (part !== this.shape.part || chips !== this.shape.chips) {
      this.shape = { part, chips };
      [this.faults, this.fitted, this.switches] = [[], {}, {}];
    }
    const { faults, electrical, switches } = this;
    const options = { part, chips, faults, electrical, switches, firmwareUrl: FIRMWARE_URL };
    const bench = await createWorkerBench(options);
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
