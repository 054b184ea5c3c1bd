import type { Alarm, Clock } from '../mcu/clock.ts';
import { FRAME_NS, IN, type UsbController } from '../mcu/usb-controller.ts';

const PACKET_BYTES = 64;
/** USB 2.0, table 5-9: 19 bulk packets of 64 bytes fit in a full-speed frame. */
export const FULL_SPEED_BYTES_PER_SECOND = 19 * PACKET_BYTES * 1000;
/** Alarms round up to a system clock, so an instant on a boundary may lie this far past it. */
const SLACK_NS = 100;

export interface BusOptions {
  /** Holds transfers to frames, at this rate. */
  usbBytesPerSecond?: number;
  /** A packet goes through only if its buffer was ready when its slot began, as on a real bus. */
  nakCostsSlot?: boolean;
}

export class Stall extends Error {
  readonly bytesMoved: number;

  constructor(bytesMoved: number) {
    super('The device stalled the request.');
    this.bytesMoved = bytesMoved;
  }
}

interface Transfer {
  buffer: Uint8Array;
  moved: number;
  startsNs: number;
  resolve(bytes: Uint8Array): void;
  reject(error: Error): void;
}

interface Pipe {
  endpoint: number;
  data1: boolean;
  /** A control request is resetting its toggle. */
  paused: boolean;
  queue: Transfer[];
}

/**
 * A host controller. Time is cut into slots of one packet, which the pipes of both directions take
 * in turn. On a frame schedule a transfer also starts with a frame, and is reported as one ends.
 */
export class UsbBus {
  /** Bytes of payload so far, in both directions. */
  bytesMoved: number = 0;
  private readonly device: UsbController;
  private readonly clock: Clock;
  private readonly options: BusOptions;
  private readonly slotNs: number;
  private readonly onPacket: () => void;
  private readonly onReport: () => void;
  private readonly slotAlarm: Alarm;
  private readonly reportAlarm: Alarm;
  /** In the order of their next turn. */
  private pipes: Pipe[] = [];
  private readyAtSlotStart: Pipe | undefined;
  private reports: (() => void)[] = [];

  constructor(
    device: UsbController,
    clock: Clock,
    options: BusOptions,
    events: { packet(): void; report(): void },
  ) {
    this.device = device;
    this.clock = clock;
    this.options = options;
    this.slotNs = (PACKET_BYTES * 1e9) / (options.usbBytesPerSecond ?? FULL_SPEED_BYTES_PER_SECOND);
    this.onPacket = events.packet;
    this.onReport = events.report;
    this.slotAlarm = clock.createAlarm(() => this.endSlot());
    this.reportAlarm = clock.createAlarm(() => this.report());
  }

  /** A packet or a report is on its way. */
  get busy(): boolean {
    if (this.slotAlarm.due !== Infinity || this.reports.length > 0) return true;
    // A packet that is ready but unread keeps the device listening to frames too, for ever.
    return this.device.awaitsFrame && !this.device.hasUnreadPacket;
  }

  /**
   * Sends `buffer` to an OUT endpoint, with no zero-length packet after it, as hosts do. From an IN
   * endpoint it reads until a short packet or until `buffer` is full, and gives what came.
   */
  transfer(endpoint: number, buffer: Uint8Array): Promise<Uint8Array> {
    const startsNs = this.frameEdgeNs();
    return new Promise((resolve, reject) => {
      this.pipe(endpoint).queue.push({ buffer, moved: 0, startsNs, resolve, reject });
      this.poll();
    });
  }

  /** Every stage that follows a SETUP starts with DATA1. */
  setup(packet: Uint8Array): void {
    this.device.setup(packet);
    this.pipe(0).data1 = this.pipe(IN).data1 = true;
    this.onPacket();
  }

  /** Runs a request that resets these endpoints' toggles, with no packet on them meanwhile. */
  async resetting<T>(endpoints: readonly number[], request: () => Promise<T>): Promise<T> {
    const pipes = endpoints.map((endpoint) => this.pipe(endpoint));
    for (const pipe of pipes) pipe.paused = true;
    try {
      const result = await request();
      for (const pipe of pipes) pipe.data1 = false;
      return result;
    } finally {
      for (const pipe of pipes) pipe.paused = false;
      this.poll();
    }
  }

  cancel(endpoint: number, error: Error): void {
    for (const transfer of this.pipe(endpoint).queue.splice(0)) transfer.reject(error);
  }

  /** Fails every transfer and forgets the data toggles, as when the device leaves the bus. */
  reset(error: Error): void {
    for (const { endpoint } of this.pipes) this.cancel(endpoint, error);
    this.pipes = [];
    this.readyAtSlotStart = undefined;
    this.slotAlarm.cancel();
    this.reportAlarm.cancel();
    this.report();
  }

  /** Books the next slot, if any pipe could use it. */
  poll(): void {
    if (this.slotAlarm.due !== Infinity || !this.nextPipe(Infinity)) return;
    const { nanos } = this.clock;
    const slot = Math.floor((nanos + SLACK_NS) / this.slotNs) + 1;
    this.slotAlarm.schedule(slot * this.slotNs - nanos);
  }

  private pipe(endpoint: number): Pipe {
    let pipe = this.pipes.find((each) => each.endpoint === endpoint);
    if (!pipe) this.pipes.push((pipe = { endpoint, data1: false, paused: false, queue: [] }));
    return pipe;
  }

  private nextPipe(startedByNs: number): Pipe | undefined {
    return this.pipes.find(
      ({ endpoint, paused, queue }) =>
        !paused && queue[0]?.startsNs <= startedByNs && this.device.answer(endpoint) !== 'nak',
    );
  }

  private frameEdgeNs(): number {
    if (this.options.usbBytesPerSecond === undefined) return 0;
    return Math.ceil((this.clock.nanos - SLACK_NS) / FRAME_NS) * FRAME_NS;
  }

  private endSlot(): void {
    const nowNs = this.clock.nanos + SLACK_NS;
    const pipe = this.options.nakCostsSlot
      ? this.readyAtSlotStart
      : this.nextPipe(nowNs - this.slotNs);
    if (pipe?.queue.length && !pipe.paused && this.device.answer(pipe.endpoint) !== 'nak')
      this.movePacket(pipe);
    this.readyAtSlotStart = this.nextPipe(nowNs);
    this.poll();
  }

  private movePacket(pipe: Pipe): void {
    const { endpoint, data1, queue } = pipe;
    const [transfer] = queue;
    const { buffer, moved } = transfer;
    this.pipes.push(...this.pipes.splice(this.pipes.indexOf(pipe), 1));
    this.onPacket();
    if (this.device.answer(endpoint) === 'stall') {
      return this.finish(pipe, () => transfer.reject(new Stall(moved)));
    }
    const sent = endpoint & IN ? undefined : buffer.subarray(moved, moved + PACKET_BYTES);
    const packet = this.device.transact(endpoint, data1, sent);
    if (!sent) buffer.set(packet.subarray(0, buffer.length - moved), moved);
    pipe.data1 = !data1;
    transfer.moved += packet.length;
    this.bytesMoved += packet.length;
    if (packet.length < PACKET_BYTES || transfer.moved >= buffer.length) {
      this.finish(pipe, () => transfer.resolve(buffer.subarray(0, transfer.moved)));
    }
  }

  private finish(pipe: Pipe, report: () => void): void {
    pipe.queue.shift();
    this.reports.push(report);
    const delayNs = this.frameEdgeNs() - this.clock.nanos;
    if (delayNs > 0) this.reportAlarm.schedule(delayNs);
    else this.report();
  }

  private report(): void {
    for (const report of this.reports.splice(0)) report();
    this.onReport();
  }
}
