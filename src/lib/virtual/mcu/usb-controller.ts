import { BasePeripheral } from 'rp2040js';
import type { Alarm, Clock } from './clock.ts';
import { crash } from './halt.ts';
import type { Chip } from './chip.ts';

export const FRAME_NS = 1_000_000;
/** Bit 7 of an endpoint's address. */
export const IN = 0x80;

const USB_IRQ = 5;
const REGISTER = {
  ADDRESS: 0x00,
  MAIN_CONTROL: 0x40,
  FRAME: 0x48,
  SIE_CONTROL: 0x4c,
  SIE_STATUS: 0x50,
  BUFFER_STATUS: 0x58,
  ABORT: 0x60,
  ABORT_DONE: 0x64,
  STALL_ARM: 0x68,
  RAW_INTERRUPTS: 0x8c,
  ENABLED_INTERRUPTS: 0x90,
  INTERRUPTS: 0x98,
} as const;
const PULL_UP = 1 << 16;
const EP0_INTERRUPT_PER_BUFFER = 1 << 29;
/** Each bus event's bit in SIE_STATUS, and in INTR. */
const EVENT = {
  suspend: { status: 1 << 4, interrupt: 1 << 14 },
  resume: { status: 1 << 11, interrupt: 1 << 15 },
  setup: { status: 1 << 17, interrupt: 1 << 16 },
  reset: { status: 1 << 19, interrupt: 1 << 12 },
} as const;
const EVENTS = Object.values(EVENT);
const BUFFER_INTERRUPT = 1 << 4;
const FRAME_INTERRUPT = 1 << 17;
const ENDPOINT = { ENABLE: 1 << 31, DOUBLE: 1 << 30, PER_BUFFER: 1 << 29, PER_PAIR: 1 << 28 };
const BUFFER = {
  LENGTH: 0x3ff,
  AVAILABLE: 1 << 10,
  STALL: 1 << 11,
  SELECT_FIRST: 1 << 12,
  DATA1: 1 << 13,
  FULL: 1 << 15,
} as const;
const BUFFER_CONTROLS = { first: 0x80, end: 0x100 } as const;
const EP0_BUFFER = 0x100;

/** An endpoint's place in BUFF_STATUS and in the tables of the controller's RAM. */
const slotOf = (endpoint: number): number => (endpoint & 15) * 2 + (endpoint & IN ? 0 : 1);

/**
 * The USB controller as a device, a packet at a time (RP2040 datasheet, 4.1.2). It replaces
 * rp2040js's, which has no NAK, stall, suspend or frame, and empties double buffers out of order.
 */
export class UsbController extends BasePeripheral {
  /** The pull-up changed, or an endpoint may have become ready. */
  onChange: () => void = () => {};
  private readonly clock: Clock;
  private readonly ram: DataView;
  private readonly registers: Uint32Array = new Uint32Array(0x40);
  private readonly frameAlarm: Alarm;
  private hasHost: boolean = false;
  private lastFrameRead: number = -1;
  /** By slot, the double-buffered endpoints whose second buffer is next. */
  private onSecondBuffer: number = 0;

  constructor(mcu: Chip) {
    super(mcu, 'USB');
    this.clock = mcu.clock;
    this.ram = mcu.usbDPRAMView;
    this.frameAlarm = mcu.clock.createAlarm(() => this.updateInterrupt());
  }

  get attached(): boolean {
    return !!(this.get(REGISTER.MAIN_CONTROL) & 1 && this.get(REGISTER.SIE_CONTROL) & PULL_UP);
  }

  /** TinyUSB keeps a packet back in the last fifth of a frame (erratum E15), and waits for the next. */
  get awaitsFrame(): boolean {
    return this.frameAlarm.due !== Infinity;
  }

  get hasUnreadPacket(): boolean {
    for (let number = 1; number < 16; number++) {
      if (this.answer(IN | number) === 'ready') return true;
    }
    return false;
  }

  get address(): number {
    return this.get(REGISTER.ADDRESS) & 0x7f;
  }

  override readUint32(offset: number): number {
    switch (offset) {
      case REGISTER.FRAME:
        this.lastFrameRead = this.frame();
        this.updateInterrupt();
        return this.lastFrameRead & 0x7ff;
      case REGISTER.ABORT_DONE:
        return this.get(REGISTER.ABORT);
      case REGISTER.RAW_INTERRUPTS:
        return this.rawInterrupts();
      case REGISTER.INTERRUPTS:
        return this.rawInterrupts() & this.get(REGISTER.ENABLED_INTERRUPTS);
      default:
        return this.get(offset);
    }
  }

  override writeUint32(offset: number, value: number): void {
    const clears = offset === REGISTER.SIE_STATUS || offset === REGISTER.BUFFER_STATUS;
    this.registers[offset >> 2] = clears ? this.get(offset) & ~this.rawWriteValue : value;
    this.updateInterrupt();
    if (!clears && offset !== REGISTER.ENABLED_INTERRUPTS) this.onChange();
  }

  ramWritten(offset: number): void {
    if (offset < BUFFER_CONTROLS.first || offset >= BUFFER_CONTROLS.end) return;
    if (this.ram.getUint16(offset & ~3, true) & BUFFER.SELECT_FIRST) {
      this.onSecondBuffer &= ~(1 << ((offset - BUFFER_CONTROLS.first) >> 2));
    }
    this.onChange();
  }

  signal(event: keyof typeof EVENT): void {
    this.hasHost = event !== 'suspend';
    this.registers[REGISTER.SIE_STATUS >> 2] |= EVENT[event].status;
    this.updateInterrupt();
  }

  /** Frames stop with the cable, 3 ms before the controller calls it a suspend. */
  loseHost(): void {
    this.hasHost = false;
  }

  setup(packet: Uint8Array): void {
    this.rp2040.usbDPRAM.set(packet);
    this.registers[REGISTER.STALL_ARM >> 2] = 0;
    this.signal('setup');
  }

  /** How the device would answer a token for this endpoint now. */
  answer(endpoint: number): 'ready' | 'nak' | 'stall' {
    const slot = slotOf(endpoint);
    if (!(this.endpointControl(slot) & ENDPOINT.ENABLE)) return 'nak';
    const control = this.ram.getUint16(this.bufferControlAt(slot), true);
    const mayStall = slot > 1 || this.get(REGISTER.STALL_ARM) & (1 << slot);
    if (control & BUFFER.STALL && mayStall) return 'stall';
    return control & BUFFER.AVAILABLE ? 'ready' : 'nak';
  }

  /** Moves one packet through an endpoint that is ready: `sent` to it, or the result from it. */
  transact(endpoint: number, data1: boolean, sent?: Uint8Array): Uint8Array {
    const slot = slotOf(endpoint);
    const setUp = this.endpointControl(slot);
    const controlAt = this.bufferControlAt(slot);
    const second = (controlAt & 2) !== 0;
    const bufferAt = (setUp & 0xffc0) + (second ? 64 : 0);
    let control = this.ram.getUint16(controlAt, true);
    const room = control & BUFFER.LENGTH;
    const name = `endpoint 0x${endpoint.toString(16)}`;
    if (!!(control & BUFFER.DATA1) !== data1) crash(`${name} has the wrong data toggle`);
    control &= ~(BUFFER.AVAILABLE | BUFFER.FULL);
    if (sent) {
      if (sent.length > room) crash(`${name} has no room for a whole packet`);
      this.rp2040.usbDPRAM.set(sent, bufferAt);
      control = (control & ~BUFFER.LENGTH) | BUFFER.FULL | sent.length;
    }
    this.ram.setUint16(controlAt, control, true);
    if (setUp & ENDPOINT.DOUBLE) this.onSecondBuffer ^= 1 << slot;
    if (setUp & ENDPOINT.PER_BUFFER || (setUp & ENDPOINT.PER_PAIR && second)) {
      this.registers[REGISTER.BUFFER_STATUS >> 2] |= 1 << slot;
      this.updateInterrupt();
    }
    return sent ?? this.rp2040.usbDPRAM.slice(bufferAt, bufferAt + room);
  }

  private get(offset: number): number {
    return this.registers[offset >> 2];
  }

  /** Endpoint 0 has no control word of its own: its buffer is fixed and SIE_CTRL has the rest. */
  private endpointControl(slot: number): number {
    if (slot > 1) return this.ram.getUint32(4 * slot, true);
    const interrupt = this.get(REGISTER.SIE_CONTROL) & EP0_INTERRUPT_PER_BUFFER;
    return ENDPOINT.ENABLE | interrupt | EP0_BUFFER;
  }

  private bufferControlAt(slot: number): number {
    const second =
      this.endpointControl(slot) & ENDPOINT.DOUBLE && this.onSecondBuffer & (1 << slot);
    return BUFFER_CONTROLS.first + 4 * slot + (second ? 2 : 0);
  }

  private frame(): number {
    return Math.floor(this.clock.nanos / FRAME_NS);
  }

  private rawInterrupts(): number {
    let raw = this.get(REGISTER.BUFFER_STATUS) ? BUFFER_INTERRUPT : 0;
    if (this.hasHost && this.frame() > this.lastFrameRead) raw |= FRAME_INTERRUPT;
    for (const { status, interrupt } of EVENTS) {
      if (this.get(REGISTER.SIE_STATUS) & status) raw |= interrupt;
    }
    return raw;
  }

  /** Frames cost nothing unless the firmware asks to hear of them. */
  private updateInterrupt(): void {
    const enabled = this.get(REGISTER.ENABLED_INTERRUPTS);
    this.rp2040.setInterrupt(USB_IRQ, (this.rawInterrupts() & enabled) !== 0);
    if (!this.hasHost || !(enabled & FRAME_INTERRUPT)) this.frameAlarm.cancel();
    else this.frameAlarm.schedule(FRAME_NS - (this.clock.nanos % FRAME_NS) + 1);
  }
}
