/** The points that the datasheets leave open: their likeliest settings, and their words on a page. */
import type { ModelBoard } from './board-file.ts';
import { sheetOf } from './circuit.ts';
import type { Datasheet } from './datasheet.ts';
import type { ModelSwitches } from './types.ts';

export interface OpenPoint {
  name: keyof ModelSwitches;
  label: string;
  settings: Record<string, ModelSwitches[keyof ModelSwitches]>;
  applies(sheet: Datasheet): boolean;
}

// prettier-ignore
const OPEN_POINTS: readonly OpenPoint[] = [
  {
    name: 'firstBit', label: "A read's first bit comes",
    settings: { 'Before the first clock': 'early', 'After it': 'late' },
    applies: ({ pwm, keys }) => pwm !== undefined || keys === 'st',
  },
  {
    name: 'longRegisterAt12Bit', label: 'The long register at 12 bits takes',
    settings: { '256 clocks': 256, '192 clocks': 192 },
    applies: ({ pwm }) => pwm === 'st',
  },
  {
    name: 'longRegisterWord', label: 'Its configuration word is',
    settings: { 'Shifted first': 'first', 'Shifted last': 'last', Ignored: 'ignored' },
    applies: ({ pwm }) => pwm === 'st',
  },
  {
    name: 'latchRestartsCounter', label: 'At a global latch the PWM counter',
    settings: { 'Runs on': false, Restarts: true },
    applies: ({ pwm }) => pwm !== undefined,
  },
  {
    name: 'offPwmOutputReads', label: 'An output that is off reads',
    settings: { 'As faulty': 0, 'As good': 1 },
    applies: ({ pwm }) => pwm === 'st',
  },
  {
    name: 'autoSyncAfter', label: 'Automatic synchronisation waits for',
    settings: { 'The end of the period': 'period', 'The next pulse': 'pulse' },
    applies: ({ pwm }) => pwm === 'macroblock',
  },
  {
    name: 'strictDetectionWindow', label: 'A detection longer than 575 ns',
    settings: { Works: false, 'Reads as all faults': true },
    applies: ({ pwm }) => pwm === 'macroblock',
  },
  {
    name: 'keyLatches', label: "The entry key's LE pulse",
    settings: { Latches: true, 'Does not latch': false },
    applies: ({ keys }) => keys === 'st',
  },
  {
    name: 'offChannelReads', label: 'An output that is off reads',
    settings: { 'As faulty': 0, 'As good': 1 },
    applies: ({ keys }) => keys === 'st',
  },
  {
    name: 'testsEarlierLatch', label: 'Data latched before the entry key',
    settings: { 'Is tested': true, 'Is not tested': false },
    applies: ({ keys }) => keys === 'st',
  },
  {
    name: 'testClocks', label: 'The status is taken at test clock',
    settings: { 1: 1, 2: 2, 3: 3 },
    applies: ({ unknownTestClocks }) => unknownTestClocks === true,
  },
  {
    name: 'genericLatch', label: 'Data reaches the outputs',
    settings: { 'While LE is high': 'level', 'As LE rises': 'edge', 'When OE next falls': 'oe' },
    applies: ({ latch }) => latch === 'unknown',
  },
];

export function openPointsOf({ chain }: ModelBoard): OpenPoint[] {
  return OPEN_POINTS.filter((point) => chain.some(({ part }) => point.applies(sheetOf(part))));
}

export function completeSwitches(
  switches: Partial<ModelSwitches>,
  { pwm }: Datasheet,
): Required<ModelSwitches> {
  return {
    firstBit: switches.firstBit ?? (pwm ? 'early' : 'late'),
    longRegisterAt12Bit: switches.longRegisterAt12Bit ?? 256,
    longRegisterWord: switches.longRegisterWord ?? 'last',
    keyLatches: switches.keyLatches ?? true,
    offChannelReads: switches.offChannelReads ?? 0,
    testsEarlierLatch: switches.testsEarlierLatch ?? true,
    testClocks: switches.testClocks ?? 3,
    genericLatch: switches.genericLatch ?? 'level',
    latchRestartsCounter: switches.latchRestartsCounter ?? false,
    offPwmOutputReads: switches.offPwmOutputReads ?? 0,
    autoSyncAfter: switches.autoSyncAfter ?? 'period',
    strictDetectionWindow: switches.strictDetectionWindow ?? false,
  };
}
