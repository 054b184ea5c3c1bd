import { RPPIO } from 'rp2040js';
import type { Chip, Wiring } from './chip.ts';
import { TimedMachine } from './state-machine.ts';

const FIRST_IRQ = 7;
const TX_FIFO_FIRST = 0x10;
const TX_FIFO_LAST = 0x1c;
const IRQ_FLAGS = 0x30;
/** The interrupt sources that follow the FIFOs' levels. */
const FIFO_SOURCES = 0xff;
/** The other four flags pass only between state machines. */
const SYSTEM_FLAGS = 0x0f;

/** A PIO block whose machines are stepped by the board's clock, and not by rp2040js's timer. */
export class Pio extends RPPIO {
  declare readonly machines: TimedMachine[];
  wiring!: Wiring;
  private flags: number = 0;

  constructor(mcu: Chip, index: number) {
    super(mcu, `PIO${index}`, FIRST_IRQ + 2 * index, index);
    for (let i = 0; i < 4; i++) this.machines[i] = new TimedMachine(mcu, this, i);
  }

  override run(): void {}

  /** rp2040js calls this for every word through a FIFO. */
  override checkInterrupts(): void {
    if ((this.irq0IntEnable | this.irq1IntEnable) & FIFO_SOURCES) super.checkInterrupts();
  }

  override irqUpdated(): void {
    const raised = this.irq & ~this.flags;
    this.flags = this.irq;
    for (const machine of this.machines) machine.flagsChanged();
    super.checkInterrupts();
    if (raised & SYSTEM_FLAGS) this.wiring.flagged();
  }

  override writeUint32(offset: number, value: number): void {
    if (offset >= TX_FIFO_FIRST && offset <= TX_FIFO_LAST) {
      return this.machines[(offset - TX_FIFO_FIRST) >> 2].writeFIFO(value);
    }
    super.writeUint32(offset, value);
    if (offset === IRQ_FLAGS) return;
    super.checkInterrupts();
    this.wiring.rewired();
  }
}
