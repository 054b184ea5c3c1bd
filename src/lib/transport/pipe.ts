/** The life of a link, which is the same whatever carries the bytes. */
import { SinkbenchError } from '../errors.ts';
import type { Transport, TransportListener } from './transport.ts';

/** An open device. Any rejection means that it is gone. */
export interface Pipe {
  /** Waits for the next bytes. It may give none. */
  read(): Promise<Uint8Array>;
  /** Is not called again until it has settled. */
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  /** Ends a read or write that is under way, drops what is unsent, and frees the device. */
  release(): Promise<void>;
}

/** The bridge ignores the rate, save that 1200 reboots it into its boot loader. */
export const BAUD_RATE = 115_200;
/** A device that fails this often with no success between will not recover. */
export const MAX_FAILURES_IN_A_ROW = 20;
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

export class PipeTransport implements Transport {
  readonly #pipe: Pipe;
  readonly #unsent = new Set<(error: Error) => void>();
  #listener: TransportListener | null = null;
  #lastWrite: Promise<void> = Promise.resolve();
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
    const copy = new Uint8Array(bytes);
    return new Promise((resolve, reject) => {
      this.#unsent.add(reject);
      this.#lastWrite = this.#lastWrite
        .then(async () => {
          if (!this.#ended) await this.#pipe.write(copy);
          this.#unsent.delete(reject);
          resolve();
        })
        .catch((cause: unknown) => this.#lose(cause));
    });
  }

  close(): Promise<void> {
    return this.#end(new SinkbenchError('disconnected', 'The link to the bridge is closed.'));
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
    for (const reject of this.#unsent) reject(this.#ended);
    this.#unsent.clear();
    return (this.#released ??= releaseInTime(this.#pipe));
  }
}
