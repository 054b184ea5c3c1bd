import { messageOf, SinkbenchError } from '../errors.ts';
import { browserOpenHints } from './open-help.ts';
import {
  BAUD_RATE,
  MAX_FAILURES_IN_A_ROW,
  PipeTransport,
  WRITES_IN_FLIGHT,
  type Pipe,
} from './pipe.ts';
import type { Transport } from './transport.ts';
import { isBridgeId } from './usb-ids.ts';

/** What is used of the browser's `SerialPort`, so that the package needs no ambient types. */
export interface WebSerialPort {
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
  getInfo?(): { usbVendorId?: number; usbProductId?: number };
  open(options: { baudRate: number; bufferSize: number }): Promise<void>;
  setSignals(signals: { dataTerminalReady: boolean }): Promise<void>;
  close(): Promise<void>;
}

/** The default of 255 bytes stalls bursts. This holds the largest frames with room to spare. */
const BUFFER_BYTES = 256 * 1024;

class SerialPipe implements Pipe {
  readonly maxWrites = WRITES_IN_FLIGHT;
  readonly #port: WebSerialPort;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  #failures = 0;

  constructor(port: WebSerialPort) {
    this.#port = port;
  }

  async read(): Promise<Uint8Array> {
    // After a break or an overrun the port has a new stream. After an unplugging it has none.
    const reader = (this.#reader ??= this.#port.readable?.getReader());
    if (!reader) throw new Error('The port can no longer be read.');
    try {
      const { value } = await reader.read();
      if (!value) throw new Error('The stream ended.');
      this.#failures = 0;
      return value;
    } catch (error) {
      reader.releaseLock();
      this.#reader = undefined;
      if (++this.#failures >= MAX_FAILURES_IN_A_ROW) throw error;
      return new Uint8Array(0);
    }
  }

  async write(bytes: Uint8Array): Promise<void> {
    this.#writer ??= this.#port.writable?.getWriter();
    if (!this.#writer) throw new Error('The port can no longer be written.');
    await this.#writer.write(bytes);
  }

  async hasBridgeId(): Promise<boolean> {
    const info = this.#port.getInfo?.();
    return isBridgeId(info?.usbVendorId, info?.usbProductId);
  }

  async release(): Promise<void> {
    // A port will not close while either stream is locked.
    const [reader, writer] = [this.#reader, this.#writer];
    await Promise.allSettled([reader?.cancel(), writer?.abort()]);
    reader?.releaseLock();
    writer?.releaseLock();
    await this.#port.close();
  }
}

/** Opens a port from `navigator.serial`. */
export async function openWebSerial(port: WebSerialPort): Promise<Transport> {
  try {
    await port.open({ baudRate: BAUD_RATE, bufferSize: BUFFER_BYTES });
  } catch (cause) {
    const message = `The serial port would not open: ${messageOf(cause)}`;
    throw new SinkbenchError('open', message, browserOpenHints('serial'), cause);
  }
  // Some adapters and every pseudo-terminal refuse this. The bridge does not depend on DTR.
  await port.setSignals({ dataTerminalReady: true }).catch(() => {});
  return new PipeTransport(new SerialPipe(port));
}
