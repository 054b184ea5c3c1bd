/** The life of a link, which is the same whatever carries the bytes. */
import { SinkbenchError } from '../errors.ts';
import type { Transport, TransportListener } from './transport.ts';

/** An open device. Any rejection means that it is gone. */
export interface Pipe {
  /** Waits for the next bytes. It may give none. */
  read(): Promise<Uint8Array>;
  /** How many writes may be under way at once. They reach the device in order. */
  readonly maxWrites: number;
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  /** Ends a read or write that is under way, drops what is unsent, and frees the device. */
  release(): Promise<void>;
  hasBridgeId?(): Promise<boolean>;
}

/** The bridge ignores the rate, save that 1200 reboots it into its boot loader. */
export const BAUD_RATE = 115_200;
/** A device that fails this often with no success between will not recover. */
export const MAX_FAILURES_IN_A_ROW = 20;
/** A bus idles from the end of one transfer until the next frame, unless another is waiting. */
export const WRITES_IN_FLIGHT = 4;
/** Some drivers never finish closing a device that was unplugged. */
const RELEASE_TIMEOUT_MS = 1000;

function releaseInTime(pipe: Pipe): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, RELEASE_TIMEOUT_MS);
    const done = (): void => {
      clearTimeout(timer);
      resolve();
    };
    pipe.release().then(done, done);
  });
}

interface Write {
  bytes: Uint8Array<ArrayBuffer>;
  resolve(): void;
  reject(error: Error): void;
}

function joined(writes: readonly Write[]): Uint8Array<ArrayBuffer> {
  if (writes.length === 1) return writes[0].bytes;
  const all = new Uint8Array(writes.reduce((sum, { bytes }) => sum + bytes.length, 0));
  let at = 0;
  for (const { bytes } of writes) {
    all.set(bytes, at);
    at += bytes.length;
  }
  return all;
}

export class PipeTransport implements Transport {
  readonly #pipe: Pipe;
  readonly #waiting: Write[] = [];
  readonly #inFlight = new Set<Write[]>();
  #listener: TransportListener | null = null;
  #ended: SinkbenchError | null = null;
  #released: Promise<void> | null = null;

  constructor(pipe: Pipe) {
    this.#pipe = pipe;
  }

  listen(listener: TransportListener): void {
    this.#listener = listener;
    void this.#deliver(listener);
  }

  write(bytes: Uint8Array): Promise<void> {
    if (this.#ended) return Promise.reject(this.#ended);
    return new Promise((resolve, reject) => {
      this.#waiting.push({ bytes: new Uint8Array(bytes), resolve, reject });
      void this.#send();
    });
  }

  async hasBridgeId(): Promise<boolean> {
    return (await this.#pipe.hasBridgeId?.().catch(() => false)) ?? false;
  }

  close(): Promise<void> {
    return this.#end(new SinkbenchError('disconnected', 'The link to the bridge is closed.'));
  }

  /** Writes that had to wait go as one. */
  async #send(): Promise<void> {
    while (this.#waiting.length > 0 && this.#inFlight.size < this.#pipe.maxWrites) {
      const writes = this.#waiting.splice(0);
      this.#inFlight.add(writes);
      await this.#pipe.write(joined(writes)).catch((cause: unknown) => this.#lose(cause));
      this.#inFlight.delete(writes);
      for (const { resolve } of writes) resolve();
    }
  }

  async #deliver(listener: TransportListener): Promise<void> {
    while (!this.#ended) {
      const bytes = await this.#pipe.read().catch((cause: unknown) => this.#lose(cause));
      if (bytes?.length && !this.#ended) listener.data(bytes);
    }
  }

  #lose(cause: unknown): void {
    if (this.#ended) return;
    const hints = ['Check the USB cable, and connect again.'];
    const error = new SinkbenchError('disconnected', 'The bridge went away.', hints, cause);
    void this.#end(error);
    this.#listener?.lost(error);
  }

  #end(error: SinkbenchError): Promise<void> {
    this.#ended ??= error;
    const unsent = [...this.#inFlight, this.#waiting.splice(0)].flat();
    for (const { reject } of unsent) reject(this.#ended);
    return (this.#released ??= releaseInTime(this.#pipe));
  }
}
