/** The STP16DPS05's and STP16DPPS05's latch, keys and test (section 7), as ops for the bridge. */
import { LEVEL, type Op, type Program } from '../../protocol/program.ts';

const { SDI, LE, OE } = LEVEL;

export const OUTPUTS_OFF: Op = { op: 'pins', levels: OE };
export const OUTPUTS_ON: Op = { op: 'pins', levels: 0 };
/** With CLK idle, so that it is no part of a key. */
export const LATCH: Program = [{ op: 'pins', levels: OE | LE }, OUTPUTS_OFF];

/** Each key has one clock with OE low, which lights what is latched. */
export const EXIT_DETECTION: Op = { op: 'clocks', levels: [OE, 0, OE, OE, OE] };

/** A chip sleeps on a latch of zeros, and takes about 1 µs to wake. */
export const WAKE_NS = 2000;
/** A measurement gets longer to settle, and the window of ST's own capture rather than the least. */
const SETTLE_NS = 10_000;
const TEST_WINDOW_NS = 11_000;

export const TEST_CLOCKS = 3;

/** Lights what is latched and captures its status. It leaves OE low: a read must follow. */
export function test(sdi: 0 | 1, longerNs: number = 0): Op[] {
  const level = sdi ? SDI : 0;
  return [
    { op: 'wait', ns: SETTLE_NS },
    { op: 'clocks', levels: [level, level] },
    { op: 'wait', ns: TEST_WINDOW_NS + longerNs },
    { op: 'clocks', levels: [level] },
  ];
}
