import { FIFO, StateMachine, type RPPIO } from 'rp2040js';
import type { Clock } from './clock.ts';
import { crash } from './halt.ts';
import type { Chip, Wiring } from './chip.ts';

const KIND = { JMP: 0, WAIT: 1, IN: 2, OUT: 3, PUSH_PULL: 4, MOV: 5, IRQ: 6, SET: 7 } as const;
const REGISTER = { CLKDIV: 0x00, SHIFTCTRL: 0x08, INSTR: 0x10 } as const;
const AUTOPUSH = 1 << 16;
const AUTOPULL = 1 << 17;
const SIDE_SET_OPTIONAL = 1 << 30;
const TX_STALL = 1 << 24;
const RX_STALL = 1;
/** Masks off an instruction's delay and side-set field. */
const OPERATION = 0xe0ff;
const JMP_X_DECREMENT = 0x0040;
const NOP = 0xa042;
const NONE = -1;
/** With a flag's number in the low three bits. */
const IRQ_WAIT = 0xc020;
const WAIT_1_IRQ = 0x20c0;
const FLAG_OPERATION = OPERATION & ~7;

type Block = RPPIO & { wiring: Wiring };

/**
 * rp2040js gives each instruction its meaning, and this class gives it its cycle (RP2040 datasheet,
 * 3.2.4 and 3.5): the divider, delays, stalls, autopull, joined FIFOs, and EXEC as a cycle of its own.
 */
export class TimedMachine extends StateMachine {
  /** The system cycle of the next instruction; Infinity while stalled or stopped. */
  due: number = Infinity;
  /** Folds in every word that the machine is given, to recognise a segment that plays again. */
  feedHash: number = 0;
  private readonly block: Block;
  private readonly clock: Clock;
  private divider: number = 1;
  /** A cycle on which the divider ticks. It runs freely, so its phase outlasts a stall. */
  private phase: number = 0;
  /** An instruction from EXEC or the INSTR register, which goes before the next in memory. */
  private injected: number = NONE;
  private stalled: boolean = false;
  private running: boolean = false;
  private heldTicks: number = 0;
  /** The IRQ WAIT under way has raised its flag. */
  private raised: boolean = false;

  constructor(mcu: Chip, block: Block, index: number) {
    super(mcu, block, index);
    this.block = block;
    this.clock = mcu.clock;
    this.outputShiftCount = 32;
  }

  /** Plays the instruction that is due now. */
  override step(): void {
    this.phase = this.due;
    const ticks = this.issue();
    this.due = ticks ? this.phase + ticks * this.divider : Infinity;
  }

  /** rp2040js calls this for the operand of an EXEC, which must wait for the next cycle. */
  override executeInstruction(opcode: number): void {
    this.injected = opcode & 0xffff;
  }

  /** rp2040js calls this when a FIFO changes. */
  override checkWait(): void {
    if (!this.running) return;
    if (this.stalled) this.due = Math.min(this.due, this.nextTick());
    else if (this.due > this.nextTick()) this.refill();
  }

  flagsChanged(): void {
    if (this.stalled) this.checkWait();
  }

  override writeFIFO(value: number): void {
    this.feedHash = Math.imul(this.feedHash ^ value, 0x01000193) ^ (this.feedHash >>> 15);
    super.writeFIFO(value);
  }

  override restart(): void {
    super.restart();
    this.injected = NONE;
    this.raised = false;
    this.resume(0);
  }

  override clkDivRestart(): void {
    const ticks = this.ticksLeft();
    this.phase = this.clock.now + 1;
    this.resume(ticks);
  }

  override writeUint32(offset: number, value: number): void {
    if (offset === REGISTER.INSTR) return this.force(value & 0xffff);
    if (offset === REGISTER.SHIFTCTRL && (value ^ this.shiftCtrl) >>> 30) this.join(value >>> 30);
    super.writeUint32(offset, value);
    if (offset !== REGISTER.CLKDIV) return;
    if (this.clockDivFrac) crash('a fractional PIO divider is not emulated');
    // The count under way ends at the old rate.
    const ticks = this.ticksLeft();
    this.phase = this.nextTick();
    this.divider = this.clockDivInt || 0x10000;
    this.resume(ticks);
  }

  setRunning(running: boolean): void {
    if (running === this.running) return;
    const ticks = this.ticksLeft();
    this.running = running;
    this.resume(ticks);
  }

  /** Moves the machine's future later, as if it had been frozen for so long. */
  postpone(cycles: number): void {
    this.due += cycles;
    this.phase += cycles;
  }

  /** The period in system cycles, if the wrapped loop does nothing but raise and lower this pin. */
  squareWaveCycles(pin: number): number | null {
    const { block, wrapBottom, wrapTop } = this;
    const loop = [...block.instructions.subarray(wrapBottom, wrapTop + 1)];
    const setsPins = (opcode: number): boolean =>
      (opcode & OPERATION) === NOP || (opcode & 0xe0e0) === KIND.SET << 13;
    if (!loop.every(setsPins) || this.pc < wrapBottom || this.pc > wrapTop) return null;
    const { pinValues } = block;
    this.cycles = 0;
    // The first lap brings the pin into step, and the second is measured.
    const levels = [...loop, ...loop].map((opcode) => {
      super.executeInstruction(opcode);
      return (block.pinValues >> pin) & 1;
    });
    block.pinValues = pinValues;
    const edges = loop.filter((_, i) => levels[loop.length + i] !== levels[loop.length + i - 1]);
    return edges.length === 2 ? (this.cycles / 2) * this.divider : null;
  }

  /** Gives the ticks until the next instruction, or 0 for a stall. */
  private issue(): number {
    const { block, pc, injected } = this;
    const { pinValues, pinDirections } = block;
    const opcode = injected === NONE ? block.instructions[pc] : injected;
    let ticks: number;
    const waitsOnFlag =
      (opcode & FLAG_OPERATION) === IRQ_WAIT || (opcode & FLAG_OPERATION) === WAIT_1_IRQ;
    if (waitsOnFlag ? this.stallsOnFlag(opcode) : this.mustStall(opcode)) {
      this.sideSet(opcode);
      // An OUT that finds the OSR empty spends its cycle on the refill.
      ticks = this.refill() ? 1 : 0;
    } else {
      this.injected = NONE;
      this.updatePC = injected === NONE;
      this.cycles = 0;
      super.executeInstruction(waitsOnFlag ? (opcode & ~OPERATION) | NOP : opcode);
      ticks = this.cycles;
      if (this.updatePC) this.nextPC();
      else if ((opcode & OPERATION) === (JMP_X_DECREMENT | pc) && injected === NONE) {
        // A jump to itself changes no pin: take all but its last turn at once.
        ticks *= this.x + 1;
        this.x = 0;
      }
      this.refill();
    }
    this.stalled = ticks === 0;
    if (block.pinDirections !== pinDirections) block.wiring.rewired();
    else if (block.pinValues !== pinValues) block.wiring.changed();
    return ticks;
  }

  /** Does all of the instruction but its delay and side-set. Others see a flag from the next cycle. */
  private stallsOnFlag(opcode: number): boolean {
    const { block } = this;
    const flag = 1 << (opcode & 7);
    if (opcode >> 13 === KIND.WAIT) {
      if (!(block.irq & flag)) return true;
      block.irq &= ~flag;
    } else if (this.raised) {
      return (this.raised = (block.irq & flag) !== 0);
    } else {
      this.raised = true;
      block.irq |= flag;
    }
    block.irqUpdated();
    return this.raised;
  }

  private mustStall(opcode: number): boolean {
    switch (opcode >> 13) {
      case KIND.OUT:
        return this.wantsRefill() && (!this.txFIFO.empty || this.flagStall(TX_STALL));
      case KIND.IN: {
        const pushes = this.inputShiftCount + (opcode & 31 || 32) >= this.pushThreshold;
        return (
          pushes && !!(this.shiftCtrl & AUTOPUSH) && this.rxFIFO.full && this.flagStall(RX_STALL)
        );
      }
      case KIND.PUSH_PULL:
        if (opcode & 0x40 || (opcode & 0x80 && this.shiftCtrl & AUTOPULL)) break;
        if (!(opcode & 0x20)) return false;
        if (opcode & 0x80) return this.txFIFO.empty && this.flagStall(TX_STALL);
        return this.rxFIFO.full && this.flagStall(RX_STALL);
      case KIND.IRQ:
        if (opcode & 0x20) break;
        return false;
      case KIND.WAIT:
        break;
      default:
        return false;
    }
    // rp2040js differs from silicon on what is left, so a wrong answer would pass unseen.
    return crash(`the PIO instruction 0x${opcode.toString(16)} is not emulated`);
  }

  private flagStall(flag: number): true {
    const { block } = this;
    if (flag === TX_STALL) block.txStall |= flag << this.index;
    else block.rxStall |= flag << this.index;
    block.fdebug |= flag << this.index;
    return true;
  }

  /** Side-set takes effect on an instruction's first cycle, even if that stalls. */
  private sideSet(opcode: number): void {
    const optional = this.execCtrl & SIDE_SET_OPTIONAL ? 1 : 0;
    if (optional && !(opcode & 0x1000)) return;
    this.setSideset((opcode & 0x1fff) >> (13 - this.sidesetCount), this.sidesetCount - optional);
  }

  private wantsRefill(): boolean {
    return this.outputShiftCount >= this.pullThreshold && (this.shiftCtrl & AUTOPULL) !== 0;
  }

  /** Autopull refills an empty OSR on any cycle, where rp2040js waits for the next OUT. */
  private refill(): boolean {
    if (!this.wantsRefill() || this.txFIFO.empty) return false;
    this.outputShiftReg = this.txFIFO.pull();
    this.outputShiftCount = 0;
    this['updateDMATx']();
    this.block.checkInterrupts();
    return true;
  }

  /** A write to INSTR runs at once, whatever the divider and the enable, and without its delay. */
  private force(opcode: number): void {
    this.injected = opcode;
    this.raised = false;
    if (this.issue() && this.injected === opcode) this.issue();
    this.resume(0);
  }

  /** Changing either join bit empties both FIFOs, which is how the SDK clears them. */
  private join(bits: number): void {
    const txDepth = [4, 8, 0, 0][bits];
    const rxDepth = [4, 0, 8, 0][bits];
    Object.assign(this, { txFIFO: new FIFO(txDepth), rxFIFO: new FIFO(rxDepth) });
    this['updateDMATx']();
    this['updateDMARx']();
  }

  private nextTick(): number {
    const { phase, divider } = this;
    return phase + Math.max(0, Math.ceil((this.clock.now + 1 - phase) / divider)) * divider;
  }

  private ticksLeft(): number {
    if (!this.running) return this.heldTicks;
    return this.stalled ? 0 : Math.max(0, (this.due - this.nextTick()) / this.divider);
  }

  private resume(ticks: number): void {
    this.heldTicks = ticks;
    this.due = this.running ? this.nextTick() + ticks * this.divider : Infinity;
  }
}
