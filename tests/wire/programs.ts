/** Programs written from the datasheets, for the tests of the wire's tools. */
import { plainBoard } from '../../src/lib/board/board.ts';
import { LEVEL, type Program } from '../../src/lib/protocol/program.ts';

const { SDI, LE, OE, CAPTURE } = LEVEL;

export const PWM_BOARD = plainBoard('STP1612PW05', 2);
export const ON_OFF_BOARD = plainBoard('STP16DPS05', 2);

/** Two STP1612PW05s: 16 rounds of two words, then a configuration written and read. */
export const FRAME_WORDS = Array.from({ length: 32 }, (_, index) => (index * 0x9e37 + 1) & 0xffff);
export const CONFIG_WORDS = [0x3f02, 0x1d55];

export function pwmFrame(clockHz: number): Program {
  return [
    { op: 'clock', hz: clockHz },
    { op: 'shift', words: Uint16Array.from(FRAME_WORDS.slice(0, 30)), rounds: 15, latchClocks: 1 },
    { op: 'shift', words: Uint16Array.from(FRAME_WORDS.slice(30)), latchClocks: 3 },
  ];
}

export const PWM_READ: Program = [
  { op: 'pwclk', hz: 10e6 },
  { op: 'shift', words: Uint16Array.from(CONFIG_WORDS), latchClocks: 11 },
  { op: 'fill', level: 0, count: 1, latchClocks: 5 },
  { op: 'wait', ns: 1000 },
  { op: 'fill', level: 0, count: 2, capture: true },
];

const LATCH: Program = [
  { op: 'pins', levels: OE | LE },
  { op: 'pins', levels: OE },
];

/** Error detection on one on-off chip. */
export const ON_OFF_SCAN: Program = [
  { op: 'clock', hz: 2e6 },
  { op: 'clocks', levels: [OE, 0, OE, OE | LE, OE] },
  { op: 'fill', level: 1, count: 1 },
  ...LATCH,
  { op: 'wait', ns: 10_000 },
  { op: 'clocks', levels: [0, SDI] },
  { op: 'wait', ns: 11_000 },
  { op: 'clocks', levels: [0, OE | CAPTURE] },
  { op: 'shift', words: Uint16Array.of(0xa5c3, 0), capture: true },
  { op: 'clocks', levels: [OE, 0, OE, OE, OE] },
];

/** Two bit planes, the second shifted in while the first is lit. */
export const ON_OFF_PLANES: Program = [
  { op: 'clock', hz: 10e6 },
  { op: 'shift', words: Uint16Array.of(0x8001) },
  ...LATCH,
  { op: 'pins', levels: 0 },
  { op: 'shift', words: Uint16Array.of(0x0ff0) },
  { op: 'hold', ns: 8000 },
  ...LATCH,
  { op: 'hold', ns: 4000 },
];
