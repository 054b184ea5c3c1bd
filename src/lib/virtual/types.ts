import type { Transport } from '../transport/transport.ts';
import type { Electrical, Fault, ModelOptions, ModelSnapshot } from './models/types.ts';

export interface BenchOptions extends ModelOptions {
  /** A UF2 image. In Node the default is the bundled one. */
  firmware?: Uint8Array;
  /** Holds USB to a real bus's schedule; 19 packets a millisecond is full speed's limit. */
  usbBytesPerSecond?: number;
  /** Steps PWCLK edge by edge rather than derive its rate. Slow: for timing tests. */
  stepPwclk?: boolean;
}

/** The pins as they changed. Each entry of `levels` is a `PIN` mask, with SDO as bit 4. */
export interface PinRecording {
  timesNs: Float64Array;
  levels: Uint8Array;
  /** Where GATE became a square wave, whose edges are not listed, or stopped being one (null). */
  freeRuns: { timeNs: number; periodNs: number | null }[];
  /** The recording is bounded, and its end was cut off. */
  truncated: boolean;
}

/** The bundled firmware on an emulated RP2040, wired to chip models. Alike in Node and a worker. */
export interface VirtualBench {
  /** Opens the board's CDC interface, or its vendor interface, as a host would. */
  open(port?: 'cdc' | 'vendor'): Promise<Transport>;
  /** What the models show, once the board has played all that it was sent and a whole repeat. */
  snapshot(): Promise<ModelSnapshot>;
  /** Calls back now and whenever the picture may have changed, at most 60 times a second. */
  watch(listener: (snapshot: ModelSnapshot) => void): () => void;
  setFaults(faults: readonly Fault[]): Promise<void>;
  setElectrical(changes: Partial<Electrical>): Promise<void>;
  brownOut(chip?: number): Promise<void>;
  /** Lets this much emulated time pass, as fast as the machine can. */
  advance(ms: number): Promise<void>;
  /** Pulls the data lines: open transports are lost, and the board stays powered. */
  unplug(): Promise<void>;
  replug(): Promise<void>;
  /** Starts recording the pins afresh. */
  startRecording(): Promise<void>;
  stopRecording(): Promise<PinRecording>;
  close(): Promise<void>;
}
