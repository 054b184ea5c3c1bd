import { SinkbenchError } from '../../errors.ts';
import type { Transport, TransportListener } from '../../transport/transport.ts';
import type { BenchPort } from '../types.ts';
import { Stall } from './bus.ts';
import type { BulkInterface, UsbHost } from './host.ts';

/** CDC's data interface, and the vendor's own. */
const INTERFACE_CLASS = { cdc: 0x0a, vendor: 0xff } as const;
const SET_CONTROL_LINE_STATE = { requestType: 0x21, request: 0x22 } as const;
const DTR_AND_RTS = 0b11;
/** As a serial driver does, keep several reads waiting. Only a short packet ends one early. */
const READS = { count: 4, bytes: 4096 } as const;

export interface PortOptions {
  slowdown: number;
  /** Calls back when a new write may go to the bus. */
  admit(send: () => void): void;
}

/** One of the board's two byte pipes, opened as a host would open it. */
export class UsbPort implements Transport {
  readonly slowdown: number;
  private readonly host: UsbHost;
  private readonly port: BenchPort;
  private readonly endpoints: BulkInterface;
  private readonly admit: PortOptions['admit'];
  private listener: TransportListener | null = null;
  private ended: SinkbenchError | null = null;
  private lostUnheard: boolean = false;

  constructor(host: UsbHost, port: BenchPort, options: PortOptions) {
    const endpoints = host.interfaces.find((each) => each.interfaceClass === INTERFACE_CLASS[port]);
    if (!endpoints) {
      throw new SinkbenchError('open', `The virtual bridge's ${port} port is not on the bus.`, [
        'Plug it in again.',
      ]);
    }
    this.host = host;
    this.port = port;
    this.endpoints = endpoints;
    this.slowdown = options.slowdown;
    this.admit = options.admit;
    host.onLoss.add(this.lose);
  }

  get isOpen(): boolean {
    return this.ended === null;
  }

  async open(): Promise<void> {
    await this.setLines(DTR_AND_RTS);
  }

  listen(listener: TransportListener): void {
    this.listener = listener;
    if (this.lostUnheard) queueMicrotask(() => listener.lost(this.ended!));
    for (let i = 0; i < READS.count; i++) this.read();
  }

  write(bytes: Uint8Array): Promise<void> {
    const copy = new Uint8Array(bytes);
    return new Promise((resolve, reject) => {
      this.admit(() => {
        if (this.ended) reject(this.ended);
        else if (copy.length === 0) resolve();
        else this.transfer(this.endpoints.out, copy).then(() => resolve(), reject);
      });
    });
  }

  async close(): Promise<void> {
    if (this.ended) return;
    const { host, endpoints } = this;
    this.ended = new SinkbenchError('disconnected', 'The port is closed.');
    this.listener = null;
    host.onLoss.delete(this.lose);
    host.bus.cancel(endpoints.in, this.ended);
    host.bus.cancel(endpoints.out, this.ended);
    // A device that has gone meanwhile needs no DTR.
    await this.setLines(0).catch(() => {});
  }

  private readonly lose = (error: SinkbenchError): void => {
    this.ended = error;
    const { listener } = this;
    this.lostUnheard = listener === null;
    // Not from inside the emulation, and after any data that came before.
    queueMicrotask(() => listener?.lost(error));
  };

  /** As a serial driver does, this clears a halt and goes on. What the halt cut off is lost. */
  private transfer(endpoint: number, buffer: Uint8Array): Promise<Uint8Array> {
    return this.host.transfer(endpoint, buffer).catch(async (error: unknown) => {
      if (!(error instanceof Stall)) throw error;
      await this.host.clearHalt(endpoint);
      return buffer.subarray(0, error.bytesMoved);
    });
  }

  private read(buffer: Uint8Array = new Uint8Array(READS.bytes)): void {
    if (this.ended) return;
    this.transfer(this.endpoints.in, buffer).then(
      (received) => {
        const bytes = received.slice();
        this.read(buffer);
        if (bytes.length) this.listener?.data(bytes);
      },
      // The port has ended, and its listener has been told if it should be.
      () => {},
    );
  }

  private async setLines(value: number): Promise<void> {
    if (this.port === 'cdc') await this.host.control({ ...SET_CONTROL_LINE_STATE, value });
  }
}
