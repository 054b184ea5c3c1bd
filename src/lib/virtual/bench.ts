import { messageOf, SinkbenchError } from '../errors.ts';
import type { Transport } from '../transport/transport.ts';
import { Board, type BoardOptions } from './board.ts';
import { flashOfUf2 } from './mcu/flash.ts';
import { Halt } from './mcu/halt.ts';
import type { ModelBoard } from './models/board-file.ts';
import { createChainModel } from './models/index.ts';
import type { ChainModel, Electrical, Fault, ModelSnapshot } from './models/types.ts';
import { Pacer } from './pacer.ts';
import { Recorder } from './recorder.ts';
import type {
  AnyBenchOptions,
  BenchOptions,
  BenchPort,
  BoardStatus,
  ControlRequest,
  PinRecording,
  VirtualBench,
} from './types.ts';
import { FULL_SPEED_BYTES_PER_SECOND } from './usb/bus.ts';
import { UsbPort } from './usb/port.ts';
import { Watcher } from './watcher.ts';

/** At its busiest the emulator is five times slower than a Pico, and thirty before it is compiled. */
const SLOWDOWN = 30;
const SLOWDOWN_STEPPING_PWCLK = 100;

/** What tests and benchmarks may ask for beyond the public options. */
export interface InnerOptions extends BoardOptions {
  firmware: Uint8Array;
  /** False keeps emulated time still while the board is idle. */
  followWallClock?: boolean;
}
export type InnerBenchOptions = BenchOptions & InnerOptions;

function checkDuration(ms: number): void {
  if (ms >= 0 && Number.isFinite(ms)) return;
  throw new SinkbenchError('input', `The bench cannot advance by ${ms} ms.`);
}

/** A board and a chain in this thread. */
export class Bench implements VirtualBench {
  readonly model: ChainModel;
  board: Board;
  private readonly options: AnyBenchOptions & InnerOptions;
  private readonly flash: Uint8Array;
  private readonly pacer: Pacer;
  private readonly watcher: Watcher = new Watcher(() => this.look());
  private readonly ports: Map<BenchPort, UsbPort> = new Map();
  /** Writes that wait for a snapshot, which would never come if a stream of them kept the board busy. */
  private heldWrites: (() => void)[] | null = null;
  private closed: boolean = false;

  private constructor(options: AnyBenchOptions & InnerOptions) {
    const { usbBytesPerSecond: rate = 1000, followWallClock = true } = options;
    if (!(rate >= 1000 && rate <= FULL_SPEED_BYTES_PER_SECOND)) {
      const message = `USB carries 1000 to ${FULL_SPEED_BYTES_PER_SECOND} bytes a second, not ${rate}.`;
      throw new SinkbenchError('input', message);
    }
    this.options = options;
    this.flash = flashOfUf2(options.firmware);
    this.model = createChainModel(options);
    this.pacer = new Pacer({
      board: () => this.board,
      rested: () => this.model.stand(this.timeNs, this.board.repeatNs),
      progress: (quiet) => this.watcher.poke(quiet),
      followWallClock,
    });
    this.board = this.boot(0);
  }

  static async start(options: AnyBenchOptions & InnerOptions): Promise<Bench> {
    const bench = new Bench(options);
    try {
      await bench.plug();
    } catch (error) {
      await bench.close();
      throw error;
    }
    return bench;
  }

  /** The chain's time. */
  get timeNs(): number {
    return this.board.pins.timeNs;
  }

  async open(name: BenchPort = 'cdc'): Promise<Transport> {
    this.checkUsable();
    if (this.ports.get(name)?.isOpen) {
      throw new SinkbenchError('open', `The virtual bridge's ${name} port is already open.`);
    }
    const port = new UsbPort(this.board.host, name, {
      slowdown: this.options.stepPwclk ? SLOWDOWN_STEPPING_PWCLK : SLOWDOWN,
      admit: (send) => (this.heldWrites ? this.heldWrites.push(send) : send()),
    });
    this.ports.set(name, port);
    await port.open();
    return port;
  }

  async control(request: ControlRequest): Promise<Uint8Array> {
    this.checkUsable();
    return this.board.host.control(request);
  }

  status(): Promise<BoardStatus> {
    return this.settled(() => this.board.status);
  }

  async snapshot(): Promise<ModelSnapshot> {
    if (this.options.stepPwclk) {
      const cycles = await this.settled(() => this.board.pwmPeriodCycles);
      await this.advance((cycles * this.board.clock.cycleNs) / 1e6);
    }
    return this.settled(() => {
      this.checkUsable();
      return this.look();
    });
  }

  watch(listener: (snapshot: ModelSnapshot) => void): () => void {
    return this.watcher.add(listener);
  }

  async setFaults(faults: readonly Fault[]): Promise<void> {
    this.model.setFaults(this.timeNs, faults);
    this.board.replay();
  }

  async setElectrical(changes: Partial<Electrical>): Promise<void> {
    this.model.setElectrical(this.timeNs, changes);
    this.board.replay();
  }

  async refit(board: ModelBoard, electrical: Partial<Electrical> = {}): Promise<void> {
    this.model.refit(this.timeNs, board, electrical);
    this.board.replay();
  }

  async brownOut(chip?: number): Promise<void> {
    this.model.brownOut(this.timeNs, chip);
    this.board.replay();
  }

  clearPeak(): Promise<void> {
    return this.settled(() => {
      // The model notes its peak up to a time that it is given.
      this.look();
      this.model.clearPeak();
      this.board.replay();
    });
  }

  async advance(ms: number): Promise<void> {
    checkDuration(ms);
    await this.board.advance(ms);
    this.checkUsable();
  }

  async idle(ms: number): Promise<void> {
    checkDuration(ms);
    await this.settled(() => this.board.allowIdle(ms));
    await this.settled(() => this.checkUsable());
  }

  async unplug(): Promise<void> {
    await this.board.host.unplug();
  }

  async replug(): Promise<void> {
    await this.unplug();
    if (this.board.halt && !this.closed) {
      const { recorder } = this.board.pins;
      this.board = this.boot(this.timeNs);
      this.board.pins.recorder = recorder;
    }
    this.checkUsable();
    await this.plug();
  }

  async startRecording(): Promise<void> {
    this.board.pins.record(new Recorder(this.model));
  }

  stopRecording(): Promise<PinRecording> {
    return this.settled(() => {
      const { pins } = this.board;
      const { recorder } = pins;
      if (!recorder) throw new SinkbenchError('input', 'The bench is not recording.');
      pins.recorder = null;
      return recorder.finish(this.timeNs);
    });
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    this.watcher.close();
    this.pacer.stop();
    this.board.shutDown(new Halt('crashed', 'The virtual bench is closed.'));
  }

  private look(): ModelSnapshot {
    const { board, model } = this;
    const { quiet } = this.pacer;
    if (quiet) board.letChainSettle();
    const standsStill = quiet && !this.options.stepPwclk;
    return model.snapshot(this.timeNs, board.repeatNs ?? (standsStill ? 0 : null));
  }

  private boot(timeNs: number): Board {
    const chain = { model: this.model, timeNs };
    return new Board(this.flash, chain, this.options, () => this.pacer.wake());
  }

  private async plug(): Promise<void> {
    try {
      await this.board.host.plug();
    } catch (error) {
      const message = `The firmware did not start on the virtual bench. ${messageOf(error)}`;
      throw new SinkbenchError('open', message, [], error);
    }
  }

  /** A crash must not pass for a dark chain. */
  private checkUsable(): void {
    const { halt } = this.board;
    if (halt?.mode === 'crashed') throw new SinkbenchError('disconnected', halt.message);
  }

  private async settled<T>(read: () => T): Promise<T> {
    // Writes that are only a few promises away count as sent already.
    await this.pacer.nextSlice();
    this.heldWrites ??= [];
    return new Promise((resolve, reject) => {
      this.pacer.whenQuiet(() => {
        const held = this.heldWrites ?? [];
        this.heldWrites = null;
        try {
          resolve(read());
        } catch (error) {
          reject(error);
        }
        for (const send of held) send();
      });
    });
  }
}
