import type { Command } from '../family.ts';
import { entryClocks } from './keys.ts';
import { EXIT_DETECTION, LATCH, OUTPUTS_OFF, OUTPUTS_ON, WAKE_NS } from './wire.ts';

export const ON_OFF_COMMANDS = {
  shift: { effect: 'none', ops: (words) => [OUTPUTS_OFF, { op: 'shift', words }] },
  'shift-and-latch': {
    effect: 'lights',
    ops: (words) => [
      OUTPUTS_OFF,
      { op: 'shift', words },
      ...LATCH,
      { op: 'wait', ns: WAKE_NS },
      OUTPUTS_ON,
    ],
  },
  'enter-detection': {
    effect: 'lights',
    ops: (_, layout) => [OUTPUTS_OFF, EXIT_DETECTION, ...entryClocks(layout)],
  },
  'exit-detection': { effect: 'lights', ops: () => [OUTPUTS_OFF, EXIT_DETECTION] },
} satisfies Record<string, Command>;
