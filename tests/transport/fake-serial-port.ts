/** `SerialPort` by the steps of the Web Serial specification, on real streams with real locks. */
import type { Transport } from '../../src/lib/transport/transport.ts';
import { Condition, type FarEnd } from './far-end.ts';

const exception = (name: string, message: string) => new DOMException(message, name);
const deviceLost = () => exception('NetworkError', 'The device has been lost.');

export class FakeSerialPort {
  state: 'closed' | 'opening' | 'opened' | 'closing' = 'closed';
  options = { baudRate: 0, bufferSize: 0 };
  dataTerminalReady = false;
  /** As on a pseudo-terminal. */
  refusesSignals = false;
  heldElsewhere = false;
  /** Every read fails with this, recoverably. */
  lastingError: string | null = null;

  #farEnd: FarEnd;
  #device: Transport | null = null;
  #readable: ReadableStream<Uint8Array> | null = null;
  #writable: WritableStream<Uint8Array> | null = null;
  #readFatal = false;
  #writeFatal = false;
  #unplugged = false;
  #received: (Uint8Array | DOMException)[] = [];
  #condition = new Condition();

  constructor(farEnd: FarEnd) {
    this.#farEnd = farEnd;
  }

  async open({ baudRate, bufferSize = 255 }) {
    if (this.state !== 'closed') throw exception('InvalidStateError', 'The port is already open.');
    if (!(baudRate > 0) || !(bufferSize > 0) || bufferSize > 16 * 2 ** 20) throw new TypeError();
    this.state = 'opening';
    try {
      if (this.heldElsewhere) throw new Error();
      this.#device = await this.#farEnd();
    } catch {
      this.state = 'closed';
      throw exception('NetworkError', 'Failed to open serial port.');
    }
    this.options = { baudRate, bufferSize };
    this.#received = [];
    this.#unplugged = false;
    this.#device.listen({
      data: (bytes) => {
        for (let at = 0; at < bytes.length; at += bufferSize) {
          this.#receive(bytes.slice(at, at + bufferSize));
        }
      },
      lost: () => {
        this.#unplugged = true;
        this.#receive(deviceLost());
      },
    });
    this.state = 'opened';
  }

  #receive(item: Uint8Array | DOMException) {
    this.#received.push(item);
    this.#condition.changed();
  }

  /** A recoverable error: BreakError, BufferOverrunError, FramingError or ParityError. */
  failRead(name: string) {
    this.#receive(exception(name, name));
  }

  get readable() {
    if (this.#readable || this.state !== 'opened' || this.#readFatal) return this.#readable;
    let cancelled = false;
    const pull = async (controller) => {
      await this.#condition.until(() => cancelled || this.lastingError || this.#received.length);
      if (cancelled) return;
      const item = this.#received.shift() ?? exception(this.lastingError!, 'Read failed.');
      if (item instanceof Uint8Array) return controller.enqueue(item);
      this.#readFatal = item.name === 'NetworkError';
      this.#readable = null;
      controller.error(item);
    };
    const cancel = async () => {
      cancelled = true;
      this.#condition.changed();
      await new Promise(setImmediate);
      this.#readable = null;
    };
    return (this.#readable = new ReadableStream({ pull, cancel }, { highWaterMark: 0 }));
  }

  get writable() {
    if (this.#writable || this.state !== 'opened' || this.#writeFatal) return this.#writable;
    const write = (chunk, { signal }) =>
      new Promise<void>((resolve, reject) => {
        if (!(chunk instanceof Uint8Array)) throw new TypeError('Not a BufferSource.');
        signal.onabort = () => reject(signal.reason);
        const fail = () => {
          this.#writeFatal = true;
          this.#writable = null;
          reject(deviceLost());
        };
        if (this.#unplugged) fail();
        else this.#device!.write(chunk.slice()).then(resolve, fail);
      });
    const end = () => void (this.#writable = null);
    return (this.#writable = new WritableStream({ write, abort: end, close: end }));
  }

  async setSignals({ dataTerminalReady }) {
    if (this.state !== 'opened') throw exception('InvalidStateError', 'The port is closed.');
    if (this.refusesSignals) throw exception('NetworkError', 'Failed to set control signals.');
    this.dataTerminalReady = dataTerminalReady;
  }

  async close() {
    if (this.state !== 'opened') throw exception('InvalidStateError', 'The port is not open.');
    this.state = 'closing';
    try {
      // Each rejects with a TypeError while its stream is locked, and the port stays open.
      await Promise.all([this.#readable?.cancel(), this.#writable?.abort()]);
    } catch (error) {
      this.state = 'opened';
      throw error;
    }
    await this.#device!.close();
    this.#readFatal = this.#writeFatal = false;
    this.state = 'closed';
  }
}
