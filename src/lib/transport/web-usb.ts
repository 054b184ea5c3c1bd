import { messageOf, SinkbenchError } from '../errors.ts';
import { browserOpenHints } from './open-help.ts';
import { MAX_FAILURES_IN_A_ROW, PipeTransport, WRITES_IN_FLIGHT, type Pipe } from './pipe.ts';
import type { Transport } from './transport.ts';
import { USB_VENDOR_INTERFACE } from './usb-ids.ts';

interface Endpoint {
  endpointNumber: number;
  direction: 'in' | 'out';
  type: string;
  packetSize: number;
}

interface Interface {
  interfaceNumber: number;
  alternates: { interfaceClass: number; endpoints: Endpoint[] }[];
}

interface InResult {
  status?: string;
  data?: DataView;
}

interface OutResult {
  status: string;
  bytesWritten: number;
}

/** What is used of the browser's `USBDevice`, so that the package needs no ambient types. */
export interface WebUsbDevice {
  readonly opened: boolean;
  readonly configuration?: { interfaces: Interface[] } | null;
  open(): Promise<void>;
  selectConfiguration(value: number): Promise<void>;
  claimInterface(number: number): Promise<void>;
  clearHalt(direction: 'in' | 'out', endpoint: number): Promise<void>;
  transferIn(endpoint: number, length: number): Promise<InResult>;
  transferOut(endpoint: number, data: Uint8Array<ArrayBuffer>): Promise<OutResult>;
  close(): Promise<void>;
}

const VENDOR_CLASS = 0xff;
/**
 * A longer read ends only on a short packet, so a reply of n × 64 bytes could wait in it for ever.
 * Each read asks for one packet instead, and enough are queued to fill a millisecond of the bus.
 */
const QUEUED_READS = 19;

class UsbPipe implements Pipe {
  readonly maxWrites = WRITES_IN_FLIGHT;
  readonly #device: WebUsbDevice;
  readonly #input: Endpoint;
  readonly #output: Endpoint;
  readonly #reads: Promise<InResult>[] = [];
  /** How many of the queued reads date from before the last halt was cleared. */
  #staleReads = 0;
  #readFailures = 0;
  #lastWrite: Promise<void> = Promise.resolve();
  #writes = 0;
  /** From a halt until all that it held up has been sent, writes go one at a time. */
  #catchingUp = false;

  constructor(device: WebUsbDevice, input: Endpoint, output: Endpoint) {
    this.#device = device;
    this.#input = input;
    this.#output = output;
  }

  async read(): Promise<Uint8Array> {
    const { endpointNumber, packetSize } = this.#input;
    while (this.#reads.length < QUEUED_READS) {
      const read = this.#device.transferIn(endpointNumber, packetSize);
      // All of them reject when the device goes; only the first is awaited.
      read.catch(() => {});
      this.#reads.push(read);
    }
    const oldest = this.#reads.shift()!;
    // One stall fails every queued read, and some systems cancel them when it is cleared.
    const stale = this.#staleReads-- > 0;
    const { status, data }: InResult = await (stale ? oldest.catch(() => ({})) : oldest);
    if (status === 'ok') {
      this.#readFailures = 0;
    } else if (!stale) {
      if (++this.#readFailures >= MAX_FAILURES_IN_A_ROW) throw new Error(`USB reads: ${status}.`);
      if (status === 'stall') {
        await this.#device.clearHalt('in', endpointNumber);
        this.#staleReads = this.#reads.length;
      }
    }
    return data ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(0);
  }

  /** The bridge takes each packet as it comes, so n × 64 bytes need no zero-length packet. */
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    const { endpointNumber } = this.#output;
    const begun = this.#catchingUp ? null : this.#device.transferOut(endpointNumber, bytes);
    // It is awaited only in its turn.
    begun?.catch(() => {});
    this.#writes++;
    this.#lastWrite = this.#lastWrite.then(async () => {
      await this.#finishWrite(bytes, begun);
      if (--this.#writes === 0) this.#catchingUp = false;
    });
    return this.#lastWrite;
  }

  /** Closing aborts the transfers and releases the interface. */
  release(): Promise<void> {
    return this.#device.close();
  }

  async #finishWrite(
    bytes: Uint8Array<ArrayBuffer>,
    begun: Promise<OutResult> | null,
  ): Promise<void> {
    const { endpointNumber } = this.#output;
    let sent = 0;
    if (begun && this.#catchingUp) {
      // It was queued behind a halt, which has been cleared since.
      sent = (await begun.catch(() => null))?.bytesWritten ?? 0;
      begun = null;
    }
    for (let failures = 0; begun || sent < bytes.length; failures++, begun = null) {
      if (failures >= MAX_FAILURES_IN_A_ROW) throw new Error('USB writes keep stalling.');
      const result = await (begun ??
        this.#device.transferOut(endpointNumber, bytes.subarray(sent)));
      sent += result.bytesWritten;
      if (result.status !== 'stall') continue;
      this.#catchingUp = true;
      await this.#device.clearHalt('out', endpointNumber);
    }
  }
}

async function claim(device: WebUsbDevice): Promise<Pipe> {
  await device.open();
  if (!device.configuration) await device.selectConfiguration(1);
  const setting = device.configuration?.interfaces.find(
    ({ interfaceNumber }) => interfaceNumber === USB_VENDOR_INTERFACE,
  )?.alternates[0];
  const [input, output] = ['in', 'out'].map((way) =>
    setting?.endpoints.find(({ type, direction }) => type === 'bulk' && direction === way),
  );
  if (setting?.interfaceClass !== VENDOR_CLASS || !input || !output) {
    throw new SinkbenchError('not-a-bridge', 'This USB device is not a Sinkbench bridge.', [
      'Choose another device, or put the Sinkbench firmware on this one.',
    ]);
  }
  await device.claimInterface(USB_VENDOR_INTERFACE);
  return new UsbPipe(device, input, output);
}

/** Opens the vendor interface of a device from `navigator.usb`. */
export async function openWebUsb(device: WebUsbDevice): Promise<Transport> {
  // Unlike a serial port, a device that this page holds would open again, and the two links would
  // take each other's replies.
  if (device.opened) {
    throw new SinkbenchError('open', 'This page already has the USB device open.', [
      'Disconnect first.',
    ]);
  }
  try {
    return new PipeTransport(await claim(device));
  } catch (cause) {
    await device.close().catch(() => {});
    if (cause instanceof SinkbenchError) throw cause;
    const message = `The USB device would not open: ${messageOf(cause)}`;
    throw new SinkbenchError('open', message, browserOpenHints('usb'), cause);
  }
}
