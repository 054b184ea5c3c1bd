/** How each family's outputs are tested, behind one interface. */
import type { Op } from '../protocol/program.ts';
import type { Layout } from './family.ts';
import type { Configuration } from './pwm/configuration.ts';

/** The board, as far as a test of one row needs it. A static board has no row to switch. */
export interface TestSetup {
  layout: Layout;
  clockHz: number;
  /** The on-off words, farthest first, that light these positions in the row. */
  wordsOf(lit: Uint8Array): Uint16Array;
  /** Switch the row on and off, where that takes pins. `rowOn` ends with the dead time. */
  rowOn: Op[];
  rowOff: Op[];
  /** How long a row that the chain selects may take to conduct. */
  chainRowNs: number;
  /** By chip. */
  gainCodes: readonly number[];
  /** Waits until a frame is sure to show. */
  settle: Op[];
}

/** By position: 1 for each output that was lit, and for each of those that read as a fault. */
export interface Read {
  lit: Uint8Array;
  failed: Uint8Array;
  /** 1 for each output that read as good, lit or not. */
  passed: Uint8Array;
}

export interface Detector {
  /** What the chips are configured with for a test. */
  format: Partial<Configuration>;
  /** Lights these positions and reads their status. `before` is the load of the run before. */
  read(setup: TestSetup, lit: Uint8Array, run: number, before?: Uint8Array): Op[];
  /** Follows the last read, and leaves the chain dark. */
  finish(setup: TestSetup): Op[];
  /** Whether a read would light the LEDs of a chip that ignored it, past the load. */
  needsDarkTrial(layout: Layout): boolean;
  /** The positions whose one failure may be the chip's own doing. */
  doubtful(reads: readonly Read[]): number[];
}
