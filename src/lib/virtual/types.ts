import type { Transport } from '../transport/transport.ts';
import type { ModelBoard } from './models/board-file.ts';
import type {
  BoardModelOptions,
  Electrical,
  Fault,
  ModelOptions,
  ModelSnapshot,
} from './models/types.ts';

export interface BridgeOptions {
  /** A UF2 image. In Node the default is the bundled one. */
  firmware?: Uint8Array;
  /** Holds USB to a real bus's schedule; 19 packets a millisecond is full speed's limit. */
  usbBytesPerSecond?: number;
  /** Steps PWCLK edge by edge rather than derive its rate. Slow: for timing tests. */
  stepPwclk?: boolean;
}

export interface BenchOptions extends ModelOptions, BridgeOptions {}
export interface BoardBenchOptions extends BoardModelOptions, BridgeOptions {}
export type AnyBenchOptions = BenchOptions | BoardBenchOptions;

/** The pins as they changed. Each entry of `levels` is a `PIN` mask, with SDO as bit 4. */
export interface PinRecording {
  timesNs: Float64Array;
  levels: Uint8Array;
  /** Where GATE became a square wave, whose edges are not listed, or stopped being one (null). */
  freeRuns: { timeNs: number; periodNs: number | null }[];
  /** The row pins as they changed, once the bridge drives any. Bit n is GP(7 + n). */
  rowChanges?: { timeNs: number; levels: number }[];
  /** The recording is bounded, and its end was cut off. */
  truncated: boolean;
}

/** The board's CDC interface, or its vendor interface. */
export type BenchPort = 'cdc' | 'vendor';

/** A USB control transfer, with the fields of its SETUP packet (USB 2.0, 9.3). */
export interface ControlRequest {
  requestType: number;
  request: number;
  value?: number;
  index?: number;
  /** The most to read, when bit 7 of `requestType` is set. */
  length?: number;
  /** What to send, when it is clear. */
  data?: Uint8Array;
}

export interface BoardStatus {
  /** `crashed` is a watchdog reset or a fault. `replug()` starts the firmware again. */
  mode: 'running' | 'bootloader' | 'crashed';
  /** Emulated time since the firmware started, and how much of it the processor was awake. */
  uptimeMs: number;
  awakeMs: number;
  /** The Pico's own LED, on GP25. */
  ledOn: boolean;
}

/** The bundled firmware on an emulated RP2040, wired to chip models. Alike in Node and a worker. */
export interface VirtualBench {
  /** Opens a port as a host would. The default is CDC. */
  open(port?: BenchPort): Promise<Transport>;
  /** Gives the data stage's bytes. Rejects if the device stalls the request. */
  control(request: ControlRequest): Promise<Uint8Array>;
  /** The board itself, once it has played all that it was sent. */
  status(): Promise<BoardStatus>;
  /** What the models show, once the board has played all that it was sent and a whole repeat. */
  snapshot(): Promise<ModelSnapshot>;
  /** Calls back now and whenever the picture may have changed, at most 60 times a second. */
  watch(listener: (snapshot: ModelSnapshot) => void): () => void;
  setFaults(faults: readonly Fault[]): Promise<void>;
  setElectrical(changes: Partial<Electrical>): Promise<void>;
  /**
   * Takes R-EXT, supplies, colours and resistors from a board that is wired alike, and fits the LEDs
   * that it adds. `electrical` replaces all earlier changes.
   */
  refit(board: ModelBoard, electrical?: Partial<Electrical>): Promise<void>;
  brownOut(chip?: number): Promise<void>;
  /** Starts the snapshot's peaks and its counts of rows afresh. */
  clearPeak(): Promise<void>;
  /** Lets this much emulated time pass, as fast as the machine can. */
  advance(ms: number): Promise<void>;
  /** The same with a silent host, but the equal passes of a repeat are skipped. For long waits. */
  idle(ms: number): Promise<void>;
  /** Pulls the data lines: open transports are lost, and the board stays powered. */
  unplug(): Promise<void>;
  /** Enumerates the board again. From the boot loader or a crash, it boots the firmware first. */
  replug(): Promise<void>;
  /** Starts recording the pins afresh. */
  startRecording(): Promise<void>;
  stopRecording(): Promise<PinRecording>;
  close(): Promise<void>;
}
