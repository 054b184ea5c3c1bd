import { RP2040, type BasePeripheral, type Logger } from 'rp2040js';
import type { Chip, Wiring } from './chip.ts';
import { Clock, type Alarm } from './clock.ts';
import { FLASH_BASE, FlashPort } from './flash.ts';
import { crash } from './halt.ts';
import { Pio } from './pio.ts';
import { Processor } from './processor.ts';
import { installRom, ROM_BYTES } from './rom.ts';
import { UsbController } from './usb-controller.ts';

const SRAM_BASE = 0x20000000;
const SRAM_BYTES = 264 * 1024;
const USB_RAM_BASE = 0x50100000;
const USB_RAM_BYTES = 4096;
/** The vector table follows the second-stage loader, which has no flash to set up here. */
const VECTOR_TABLE = FLASH_BASE + 0x100;
/** rp2040js's keys for peripherals: the address over 0x1000. */
const BLOCK = {
  SSI: 0x18000,
  SYSINFO: 0x40000,
  IO: 0x40014,
  PADS: 0x4001c,
  TIMER: 0x40054,
  WATCHDOG: 0x40058,
  ROSC: 0x40060,
  USB: 0x50110,
  PIO0: 0x50200,
  PIO1: 0x50300,
} as const;
/** A pad's reset value, with the input enabled and pulled down. rp2040js has the input off. */
const PAD_AT_RESET = 0x56;
/** SYSINFO's first register on B2 silicon. rp2040js gives B1's, whose USB errata are not emulated. */
const CHIP_ID = 0x20002927;
const SIO_GPIO = { first: 0x10, last: 0x2c } as const;
const TIMER_ALARMS = { first: 0x10, last: 0x1c } as const;
const PIO0_EXCEPTION = 16 + 7;

function afterWrite(
  peripheral: Pick<BasePeripheral, 'writeUint32'>,
  listener: (offset: number, value: number) => void,
): void {
  const write = peripheral.writeUint32.bind(peripheral);
  peripheral.writeUint32 = (offset, value) => {
    write(offset, value);
    listener(offset, value);
  };
}

function checkAligned(address: number, mask: number): void {
  if (address & mask) crash(`an unaligned access at 0x${(address >>> 0).toString(16)} faulted`);
}

/** rp2040js's RP2040, corrected to the datasheet wherever the bridge could tell the difference. */
export class Mcu extends RP2040 implements Chip {
  declare readonly clock: Clock;
  declare readonly pio: Pio[];
  readonly processor: Processor = new Processor(this);
  readonly usb: UsbController = new UsbController(this);
  readonly flashPort: FlashPort = new FlashPort(this, 'SSI');
  private readonly sram16: Uint16Array = new Uint16Array(this.sram.buffer);
  private readonly sram32: Uint32Array = new Uint32Array(this.sram.buffer);
  /** Timer alarms that PIO's interrupt handler sets. They time a segment, and are skipped with it. */
  readonly segmentAlarms: Set<Alarm> = new Set();
  private wiring!: Wiring;

  constructor(flash: Uint8Array) {
    super(new Clock());
    this.logger = this.faultLogger();
    this.onBreak = () => crash('the firmware panicked');
    this.addClockListener((hz) => this.clock.setRate(hz));
    this.pio.splice(0, 2, new Pio(this, 0), new Pio(this, 1));
    const { peripherals } = this;
    peripherals[BLOCK.PIO0] = this.pio[0];
    peripherals[BLOCK.PIO1] = this.pio[1];
    peripherals[BLOCK.USB] = this.usb;
    peripherals[BLOCK.SSI] = this.flashPort;
    Object.assign(peripherals[BLOCK.WATCHDOG], {
      onWatchdogTrigger: () => crash('its watchdog reset it'),
    });
    const sysinfo = peripherals[BLOCK.SYSINFO];
    const readSysinfo = sysinfo.readUint32.bind(sysinfo);
    sysinfo.readUint32 = (offset) => (offset === 0 ? CHIP_ID : readSysinfo(offset));
    // Of the ring oscillator only the random bit is read.
    peripherals[BLOCK.ROSC].readUint32 = () => Math.round(Math.random());
    this.alignTimerAlarms();
    for (const pin of this.gpio) pin.padValue = PAD_AT_RESET;
    // SRAM does not power up as zeros, and firmware must not come to rely on them.
    this.sram.fill(0xa5);
    this.flash.set(flash);
    installRom(this);
    this.core.VTOR = VECTOR_TABLE;
    this.core.reset();
  }

  connect(wiring: Wiring): void {
    this.wiring = wiring;
    for (const block of this.pio) block.wiring = wiring;
    afterWrite(this.peripherals[BLOCK.IO], () => wiring.rewired());
    afterWrite(this.peripherals[BLOCK.PADS], () => wiring.rewired());
    afterWrite(this.sio, (offset) => {
      if (offset >= SIO_GPIO.first && offset <= SIO_GPIO.last) wiring.rewired();
    });
  }

  /** rp2040js would fill 16 MB of flash here, which takes longer than the whole boot. */
  override reset(): void {}

  override get gpioValues(): number {
    return this.wiring.inputs();
  }

  override setInterrupt(irq: number, high: boolean): void {
    // The base constructor resets peripherals before there is a processor.
    this.processor?.setLine(irq, high);
  }

  override readUint32(address: number): number {
    const offset = (address ^ SRAM_BASE) >>> 0;
    if (offset < SRAM_BYTES && !(offset & 3)) return this.sram32[offset >> 2];
    checkAligned(address, 3);
    return super.readUint32(address);
  }

  override readUint16(address: number): number {
    const offset = (address ^ SRAM_BASE) >>> 0;
    if (offset < SRAM_BYTES && !(offset & 1)) return this.sram16[offset >> 1];
    checkAligned(address, 1);
    return super.readUint16(address >>> 0);
  }

  override readUint8(address: number): number {
    const offset = (address ^ SRAM_BASE) >>> 0;
    if (offset < SRAM_BYTES) return this.sram[offset];
    const usbOffset = (address ^ USB_RAM_BASE) >>> 0;
    return usbOffset < USB_RAM_BYTES ? this.usbDPRAM[usbOffset] : super.readUint8(address >>> 0);
  }

  override writeUint32(address: number, value: number): void {
    checkAligned(address, 3);
    const offset = (address ^ SRAM_BASE) >>> 0;
    const usbOffset = (address ^ USB_RAM_BASE) >>> 0;
    if (offset < SRAM_BYTES) this.sram32[offset >> 2] = value;
    // ROM ignores a write, and TinyUSB counts on it for endpoint 0. rp2040js would store it.
    else if (address >>> 0 < ROM_BYTES) return;
    else if (usbOffset >= USB_RAM_BYTES) super.writeUint32(address, value);
    else {
      this.usbDPRAMView.setUint32(usbOffset, value, true);
      this.usb.ramWritten(usbOffset);
    }
  }

  override writeUint16(address: number, value: number): void {
    checkAligned(address, 1);
    const offset = (address ^ SRAM_BASE) >>> 0;
    if (offset < SRAM_BYTES) this.sram16[offset >> 1] = value;
    else super.writeUint16(address >>> 0, value);
  }

  override writeUint8(address: number, value: number): void {
    const offset = (address ^ SRAM_BASE) >>> 0;
    const usbOffset = (address ^ USB_RAM_BASE) >>> 0;
    if (offset < SRAM_BYTES) this.sram[offset] = value;
    else if (usbOffset >= USB_RAM_BYTES) super.writeUint8(address >>> 0, value);
    else {
      this.usbDPRAM[usbOffset] = value;
      this.usb.ramWritten(usbOffset);
    }
  }

  /** rp2040js only logs what is a hard fault on silicon, and only logs SEV. */
  private faultLogger(): Logger {
    return {
      debug: () => {},
      info: (_, message) => {
        if (message === 'SEV') this.core.eventRegistered = true;
      },
      warn: (source, message) => {
        if (source === 'RP2040' || source === 'CortexM0Core') crash(`it faulted (${message})`);
      },
      error: (_, message) => crash(`it faulted (${message})`),
    };
  }

  /** An alarm fires as the counter reaches it. rp2040js fires it up to a microsecond early. */
  private alignTimerAlarms(): void {
    const timer = this.peripherals[BLOCK.TIMER];
    const { alarms } = timer as unknown as { alarms: { clockAlarm: Alarm }[] };
    afterWrite(timer, (offset, targetUs) => {
      if (offset < TIMER_ALARMS.first || offset > TIMER_ALARMS.last) return;
      const { nanos } = this.clock;
      const ticks = (targetUs - Math.floor(nanos / 1000)) >>> 0;
      const { clockAlarm } = alarms[(offset - TIMER_ALARMS.first) >> 2];
      if (this.core.IPSR === PIO0_EXCEPTION) this.segmentAlarms.add(clockAlarm);
      clockAlarm.schedule(ticks * 1000 - (nanos % 1000) + 1);
    });
  }
}
