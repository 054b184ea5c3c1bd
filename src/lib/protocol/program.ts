/** What the bridge can play. docs/protocol.md gives the bytes and the timing of each op. */

/** Bits of a `pins` or `clocks` level. OE is the pin's level, so a set bit means outputs off. */
export const LEVEL = { SDI: 1, LE: 2, OE: 4, CAPTURE: 8 } as const;

export type SdoPull = 'none' | 'up' | 'down';

export type Op =
  /** Sets CLK for the rest of the program. A captured clock runs at half this rate. */
  | { op: 'clock'; hz: number }
  /** Runs PWCLK until told otherwise. 0 stops it, and the pin is OE again, high. */
  | { op: 'pwclk'; hz: number }
  /** Sets SDO's pull resistor for the rest of the program. Each program starts with `down`. */
  | { op: 'pull'; pull: SdoPull }
  /** Sets SDI, LE and OE while CLK is idle. */
  | { op: 'pins'; levels: number }
  /** One clock for each entry, with those levels. */
  | { op: 'clocks'; levels: readonly number[] }
  /**
   * Shifts words, MSB first, in `rounds` equal bursts, with LE high over the last `latchClocks`
   * of each. With `packed`, words are below 4096 and cross USB in 12 bits.
   */
  | {
      op: 'shift';
      words: Uint16Array;
      rounds?: number;
      latchClocks?: number;
      packed?: boolean;
      capture?: boolean;
    }
  /** Shifts `count` words of all zeros or all ones. */
  | { op: 'fill'; level: 0 | 1; count: number; latchClocks?: number; capture?: boolean }
  | { op: 'wait'; ns: number }
  /** Lowers OE if it is high, and raises it `ns` after it fell. */
  | { op: 'hold'; ns: number }
  /** Sets the row lines all at once. Bit n is GP(7+n). Every pass begins and ends with no row lit. */
  | { op: 'rows'; levels: number }
  /** The rest of the program repeats until another program replaces it. */
  | { op: 'loop' };

export type Program = readonly Op[];
