/** `USBDevice` by the steps of the WebUSB specification, with bulk transfers cut into packets. */
import type { Transport } from '../../src/lib/transport/transport.ts';
import type { FarEnd } from './far-end.ts';

const PACKET = 64;
const exception = (name: string, message: string) => new DOMException(message, name);
const bulk = (endpointNumber: number) =>
  ['out', 'in'].map((direction) => ({
    endpointNumber,
    direction,
    type: 'bulk',
    packetSize: PACKET,
  }));

export class FakeUsbDevice {
  opened = false;
  configuration: { interfaces: FakeUsbDevice['interfaces'] } | null = null;
  interfaces = [
    { interfaceNumber: 0, alternates: [{ interfaceClass: 0x02, endpoints: [] }] },
    { interfaceNumber: 1, alternates: [{ interfaceClass: 0x0a, endpoints: bulk(2) }] },
    { interfaceNumber: 2, alternates: [{ interfaceClass: 0xff, endpoints: bulk(3) }] },
  ];
  deniesAccess = false;
  heldElsewhere = false;
  /** Whether the device follows a last packet of 64 bytes with an empty one. */
  sendsZeroLengthPackets = false;
  /** Some systems cancel an endpoint's transfers when its halt is cleared. */
  cancelsOnClearHalt = false;
  staysHalted = false;
  /** The OUT endpoint halts after this many bytes of the next transfer. */
  haltOutAfter: number | null = null;
  haltsCleared = 0;

  #farEnd: FarEnd;
  #device: Transport | null = null;
  #unplugged = false;
  #halted = { in: false, out: false };
  #packets: Uint8Array[] = [];
  #reads: { length: number; bytes: number[]; resolve; reject }[] = [];
  #writes = new Set<(error: Error) => void>();

  constructor(farEnd: FarEnd) {
    this.#farEnd = farEnd;
  }

  #demandOpen() {
    if (this.#unplugged) throw exception('NotFoundError', 'The device was disconnected.');
    if (!this.opened) throw exception('InvalidStateError', 'The device must be opened first.');
  }

  #demandEndpoint(endpoint: number) {
    this.#demandOpen();
    if (!this.#device || endpoint !== 3) {
      throw exception('NotFoundError', 'The endpoint is not part of a claimed interface.');
    }
  }

  #abortTransfers(error: DOMException) {
    for (const { reject } of this.#reads.splice(0)) reject(error);
    for (const reject of this.#writes) reject(error);
  }

  /** A transfer ends when it is full or on a short packet, and not before. */
  #serveReads() {
    while (this.#reads.length && this.#packets.length && !this.#halted.in) {
      const [read] = this.#reads;
      const packet = this.#packets.shift()!;
      read.bytes.push(...packet);
      if (packet.length === PACKET && read.bytes.length < read.length) continue;
      this.#reads.shift();
      const data = new DataView(Uint8Array.from(read.bytes.slice(0, read.length)).buffer);
      read.resolve({ status: read.bytes.length > read.length ? 'babble' : 'ok', data });
    }
  }

  haltIn() {
    this.#halted.in = true;
    const failed = this.#reads.splice(0, this.cancelsOnClearHalt ? 1 : Infinity);
    for (const { resolve } of failed) resolve({ status: 'stall' });
  }

  async open() {
    if (this.#unplugged) throw exception('NotFoundError', 'The device was disconnected.');
    if (this.deniesAccess) throw exception('SecurityError', 'Access denied.');
    this.opened = true;
  }

  async selectConfiguration(value: number) {
    this.#demandOpen();
    if (value !== 1) throw exception('NotFoundError', 'No such configuration.');
    this.configuration = { interfaces: this.interfaces };
  }

  async claimInterface(number: number) {
    this.#demandOpen();
    if (!this.configuration) throw exception('InvalidStateError', 'No configuration is selected.');
    // The kernel has the CDC interfaces.
    if (number !== 2 || this.heldElsewhere) throw exception('NetworkError', 'Unable to claim.');
    this.#device = await this.#farEnd();
    this.#device.listen({
      data: (bytes) => {
        const end = bytes.length + Number(this.sendsZeroLengthPackets);
        for (let at = 0; at < end; at += PACKET) this.#packets.push(bytes.slice(at, at + PACKET));
        this.#serveReads();
      },
      lost: () => {
        this.#unplugged = true;
        this.opened = false;
        this.#abortTransfers(exception('NetworkError', 'A transfer error has occurred.'));
      },
    });
  }

  async clearHalt(direction: 'in' | 'out', endpoint: number) {
    this.#demandEndpoint(endpoint);
    this.haltsCleared++;
    this.#halted[direction] = this.staysHalted;
    if (direction === 'in' && this.cancelsOnClearHalt) {
      this.#abortTransfers(exception('AbortError', 'The transfer was cancelled.'));
    }
  }

  async transferIn(endpoint: number, length: number) {
    this.#demandEndpoint(endpoint);
    if (this.#halted.in) return { status: 'stall' };
    return new Promise((resolve, reject) => {
      this.#reads.push({ length, bytes: [], resolve, reject });
      this.#serveReads();
    });
  }

  async transferOut(endpoint: number, data: Uint8Array) {
    this.#demandEndpoint(endpoint);
    if (this.#halted.out) return { status: 'stall', bytesWritten: 0 };
    const taken = data.slice(0, this.haltOutAfter ?? data.length);
    this.#halted.out = this.haltOutAfter !== null;
    this.haltOutAfter = null;
    await new Promise((resolve, reject) => {
      this.#writes.add(reject);
      this.#device!.write(taken)
        .then(resolve, () => reject(exception('NetworkError', 'A transfer error has occurred.')))
        .finally(() => this.#writes.delete(reject));
    });
    return { status: this.#halted.out ? 'stall' : 'ok', bytesWritten: taken.length };
  }

  async close() {
    if (this.#unplugged) throw exception('NotFoundError', 'The device was disconnected.');
    this.#abortTransfers(exception('AbortError', 'The transfer was cancelled.'));
    await this.#device?.close();
    this.#device = null;
    this.#packets = [];
    this.opened = false;
  }
}
