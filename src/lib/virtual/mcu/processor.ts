import type { Clock } from './clock.ts';
import type { Chip } from './chip.ts';
import { ROM_BYTES, stepRom } from './rom.ts';

/** The Cortex-M0+ enters a handler in 15 cycles. Leaving pops eight words and refills the pipe. */
const ENTRY_CYCLES = 15;
const RETURN_CYCLES = 11;
const FIRST_IRQ_EXCEPTION = 16;
const WFI = 0xbf30;
const NVIC_CLEAR_PENDING = 0x280;
const SYSTEM_CONTROL = 0xd10;
const SEV_ON_PEND = 1 << 4;

/**
 * rp2040js's core, with interrupts and sleep as ARMv6-M gives them. On its own it enters handlers
 * in no time, forgets an interrupt whose line falls, takes a masked one out of WFI, sleeps through
 * one that is already pending, and ignores SEV.
 */
export class Processor {
  /** The cycle of the next instruction; Infinity while asleep. */
  due: number = 0;
  /** How many times it has gone to sleep. */
  sleeps: number = 0;
  private readonly mcu: Chip;
  private readonly core: Chip['core'];
  private readonly clock: Clock;
  private lines: number = 0;
  private active: number = 0;
  private exception: number = 0;
  private systemControl: number = 0;
  private waitsForEvent: boolean = false;
  private sleptCycles: number = 0;
  private sleptAt: number = 0;

  constructor(mcu: Chip) {
    this.mcu = mcu;
    this.core = mcu.core;
    this.clock = mcu.clock;
    const { ppb, core } = mcu;
    const read = ppb.readUint32.bind(ppb);
    const write = ppb.writeUint32.bind(ppb);
    ppb.readUint32 = (offset) => (offset === SYSTEM_CONTROL ? this.systemControl : read(offset));
    ppb.writeUint32 = (offset, value) => {
      if (offset === SYSTEM_CONTROL) this.systemControl = value;
      else if (offset !== NVIC_CLEAR_PENDING) write(offset, value);
      else core.pendingInterrupts &= ~value | (this.lines & ~this.active);
    };
  }

  get awakeCycles(): number {
    return (this.due === Infinity ? this.sleptAt : this.clock.now) - this.sleptCycles;
  }

  /** Moves the processor's future later, as if it had slept for so long. */
  postpone(cycles: number): void {
    if (this.due !== Infinity) this.sleptCycles += cycles;
    this.due += cycles;
  }

  setLine(irq: number, high: boolean): void {
    const bit = 1 << irq;
    const rises = high && !(this.lines & bit);
    this.lines = high ? this.lines | bit : this.lines & ~bit;
    if (rises) this.pend(bit);
  }

  step(): void {
    const { core } = this;
    if (core.interruptsUpdated && this.takeInterrupt()) return;
    this.due += core.registers[15] < ROM_BYTES ? stepRom(this.mcu) : core.executeInstruction();
    if (core.IPSR !== this.exception) this.leftHandler();
    if (core.waiting) this.sleep();
  }

  private pend(bits: number): void {
    const { core } = this;
    if (bits & ~core.pendingInterrupts && this.systemControl & SEV_ON_PEND) {
      core.eventRegistered = true;
    }
    core.pendingInterrupts |= bits;
    core.interruptsUpdated = true;
    if (this.due === Infinity && this.wakes()) {
      this.sleptCycles += this.clock.now - this.sleptAt;
      this.due = this.clock.now + 1;
    }
  }

  private takeInterrupt(): boolean {
    const { core } = this;
    if (!(core.pendingInterrupts & core.enabledInterrupts)) core.interruptsUpdated = false;
    if (!core.interruptsUpdated || !core.checkForInterrupts()) return false;
    this.exception = core.IPSR;
    const bit = 1 << (this.exception - FIRST_IRQ_EXCEPTION);
    this.active |= bit;
    core.pendingInterrupts &= ~bit;
    this.due += ENTRY_CYCLES;
    return true;
  }

  private leftHandler(): void {
    const bit = 1 << (this.exception - FIRST_IRQ_EXCEPTION);
    this.exception = this.core.IPSR;
    this.active &= ~bit;
    this.due += RETURN_CYCLES;
    this.pend(this.lines & bit);
  }

  private sleep(): void {
    const { core } = this;
    core.waiting = false;
    this.waitsForEvent = this.mcu.readUint16(core.PC - 2) !== WFI;
    if (this.wakes()) return;
    this.sleeps++;
    this.sleptAt = this.clock.now;
    this.due = Infinity;
  }

  /** PRIMASK keeps an interrupt from ending WFE, but not from ending WFI. */
  private wakes(): boolean {
    const { core } = this;
    const interrupted = (core.pendingInterrupts & core.enabledInterrupts & ~this.active) !== 0;
    if (!this.waitsForEvent) return interrupted;
    const event = core.eventRegistered;
    core.eventRegistered = false;
    return event || (interrupted && !core.PM);
  }
}
