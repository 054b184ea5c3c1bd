import type { RP2040 } from 'rp2040js';
import type { Clock } from './clock.ts';
import type { FlashPort } from './flash.ts';

/** The RP2040 as its own parts see it. */
export interface Chip extends RP2040 {
  readonly clock: Clock;
  readonly flashPort: FlashPort;
}

/** What is outside the chip. */
export interface Wiring {
  /** A PIO block changed the level of an output. */
  changed(): void;
  /** A pin's function, direction or pad, or a state machine's set-up, may have changed. */
  rewired(): void;
  /** A state machine raised an IRQ flag that the processor can see. */
  flagged(): void;
  /** Every GPIO's input, as it leaves the synchronisers now. */
  inputs(): number;
}
