/** The camera that is on, its advice, and the job that it is doing. It lasts as long as the page. */
import { placesOf } from '$lib/board/places.ts';
import type { Aim } from '$lib/camera/advice.ts';
import type { CameraStage } from '$lib/camera/types.ts';
import type { AnyChain } from '$lib/chain/chain.ts';
import { isErrorOfKind } from '$lib/errors.ts';
import { withEveryOutput } from '$lib/studio/wizard.ts';
import { Action } from '../kit/action.svelte.ts';
import { output } from '../paint/output.svelte.ts';
import { session } from '../shell/session.svelte.ts';
import type { Results } from './messages.ts';
import { virtualSet } from './virtual-source.svelte.ts';
import { listWebcams, Webcam, type Source } from './webcam.ts';
import { CameraWorker } from './worker-client.ts';

export const VIRTUAL = 'virtual';
/** An eighth, at which few LEDs bloom. */
const AIMING_LEVEL = 8191;
const ADVICE_EVERY_MS = 200;
const EXPOSURE_SETTLES_MS = 700;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export class Viewfinder {
  readonly opening = new Action();
  /** A device's id, `VIRTUAL`, or empty for the browser's choice. */
  choice: string = $state(session.virtual ? VIRTUAL : '');
  webcams: MediaDeviceInfo[] = $state.raw([]);
  source: Source | null = $state.raw(null);
  aim: Aim | null = $state(null);
  aiming = $state(false);
  /** A map also tries the outputs that the present layout leaves out. */
  everyOutput = $state(false);
  progress: { done: number; stage: CameraStage } | null = $state.raw(null);
  #openings = 0;
  #worker: CameraWorker | null = null;

  async list(): Promise<void> {
    this.webcams = await listWebcams();
  }

  async turnOn(choice: string = this.choice): Promise<void> {
    this.#closeSource();
    this.choice = choice;
    const opening = this.#openings;
    await this.opening.run(async () => {
      const { bench } = session;
      if (choice === VIRTUAL && !bench) return void (this.choice = '');
      const source = await (bench && choice === VIRTUAL
        ? virtualSet.open(bench)
        : Webcam.open(choice));
      // The page may have been left while the browser asked for permission.
      if (opening !== this.#openings) return source.close();
      this.source = source;
      if (source instanceof Webcam) this.choice = source.deviceId;
      void this.#advise(source);
      await this.list();
    });
  }

  turnOff(): void {
    this.#closeSource();
    if (this.aiming) this.lightForAiming(false);
  }

  lightForAiming(lit: boolean): void {
    this.aiming = lit;
    this.aim = null;
    output.override(
      lit ? Uint16Array.from(session.geometry.fitted, (one) => one * AIMING_LEVEL) : null,
    );
    if (lit) void session.resume();
  }

  /** Borrows the LEDs, and gives them back however the job ends. */
  async film<Job extends 'map' | 'check'>(job: Job, chain: AnyChain): Promise<Results[Job]> {
    const source = this.source!;
    const worker = (this.#worker = new CameraWorker());
    this.progress = { done: 0, stage: 'lag' };
    try {
      // The exposure that is held is the one for a lit board.
      if (!this.aiming) {
        this.lightForAiming(true);
        if (source instanceof Webcam) await pause(EXPOSURE_SETTLES_MS);
      }
      await source.lock(true);
      this.aiming = false;
      output.override(new Uint16Array(session.geometry.channels));
      await session.driveAs(job === 'map' && this.everyOutput ? withEveryOutput : null);
      if (session.blocked) throw session.blocked;
      return await worker.run(
        { job, board: chain.state.board, drive: chain.state.drive },
        {
          chain,
          grab: () => source.grab(),
          onProgress: (done, stage) => (this.progress = { done, stage }),
        },
      );
    } finally {
      worker.close();
      this.#worker = this.progress = null;
      this.lightForAiming(false);
      await session.driveAs(null);
      await source.lock(false);
    }
  }

  cancel(): void {
    this.#worker?.close();
  }

  #closeSource(): void {
    this.#openings++;
    this.cancel();
    this.source?.close();
    this.source = this.aim = null;
  }

  async #advise(source: Source): Promise<void> {
    const worker = new CameraWorker();
    while (this.source === source) {
      await pause(ADVICE_EVERY_MS);
      if (this.progress || document.hidden || this.source !== source) continue;
      const places = placesOf(session.board)?.places.length ?? session.geometry.channels / 3;
      try {
        const aim = await worker.run({ job: 'aim', places }, { grab: () => source.grab() });
        if (this.source === source) this.aim = aim;
      } catch (error) {
        if (this.source !== source || document.hidden) continue;
        this.turnOff();
        if (!isErrorOfKind(error, 'disconnected')) this.opening.error = error;
      }
    }
    worker.close();
  }
}
