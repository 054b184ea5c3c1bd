/** Latched registers with an OE: plain ones, those with ST's detection, and TI's with their gain. */
import { LEVEL, type Op } from '../../protocol/program.ts';
import type { FamilyWire, Layout, Question, RollCall } from '../family.ts';
import { atReadRate, holdsWords, randomWords } from '../reading.ts';
import { bitAt, levelOf, wordsOf } from '../words.ts';
import { ON_OFF_COMMANDS } from './commands.ts';
import { ON_OFF_DETECTOR } from './detection.ts';
import { entryKey, latch } from './keys.ts';
import { EXIT_DETECTION, OUTPUTS_OFF, test, TEST_CLOCKS } from './wire.ts';

/** Its low bits match neither a status of one level nor any other shift of itself. */
const ECHO_BYTE = 0x1d;
const MARKER = randomWords(2, 16);

function blank(layout: Layout): Op[] {
  return [OUTPUTS_OFF, ...latch(layout, layout.dark)];
}

/** In special mode LE writes TI's gain (TLC5926 section 9.4.4). Other parts latch dark meanwhile. */
function configure(layout: Layout, codes: readonly (number | null)[]): Op[] {
  const { chips, dark } = layout;
  const bits = new Map<number, number>();
  codes.forEach((code, index) => {
    if (code === null) return;
    for (let bit = 0; bit < 8; bit++) bits.set(chips[index].first + bit, (code >> bit) & 1);
  });
  if (bits.size === 0) return [];
  const words = wordsOf(dark.length, (position) => bits.get(position) ?? bitAt(dark, position));
  const write = [OUTPUTS_OFF, ...entryKey(layout), ...latch(layout, words), EXIT_DETECTION];
  // A chip whose OE is stuck low misses the key, and has latched the code as a picture.
  return [...write, ...blank(layout)];
}

/**
 * A detection with nothing lit. A chip under test holds still or loads its status, where any other
 * shifts the echo on. On a chain whose dark words are not all of one level, it overwrites TI's gain.
 */
function rollCall(layout: Layout, bits: number, clockHz: number): Question<RollCall | null> {
  const { chips, dark } = layout;
  const ops: Op[] = [
    ...blank(layout),
    ...entryKey(layout),
    ...(levelOf(dark) === null ? latch(layout, dark) : []),
    { op: 'shift', words: new Uint16Array(dark.length).fill(ECHO_BYTE * 0x101) },
    ...test(0),
    { op: 'clocks', levels: [LEVEL.OE | LEVEL.CAPTURE] },
    ...atReadRate(
      clockHz,
      { op: 'shift', words: MARKER, capture: true },
      { op: 'fill', level: 0, count: dark.length, capture: true },
    ),
    EXIT_DETECTION,
  ];
  function read(samples: Uint8Array): RollCall | null {
    if (!holdsWords(samples, bits + 1, MARKER)) return null;
    const deafChips = chips.flatMap(({ facts: { outputs }, first }, index) => {
      const start = bits - first - outputs;
      // From bit 1, as a late chip next in line drops the first.
      for (let bit = 1; bit < outputs - TEST_CLOCKS; bit++) {
        if (samples[start + bit] !== ((ECHO_BYTE >> (7 - ((bit + TEST_CLOCKS) % 8))) & 1))
          return [];
      }
      return [index + 1];
    });
    return { deafChips, words: null };
  }
  return { ops, read };
}

export const ON_OFF: FamilyWire = {
  description: 'an on-off part, such as the STP16DPS05',
  hasOwnPwm: false,
  idle: OUTPUTS_OFF,
  blank,
  // In TI's special mode, the latch before this one reached only the gain.
  toNormalMode: (layout) => [EXIT_DETECTION, ...blank(layout)],
  wordOf: ({ gain }, { gainCode }) => (gain ? gainCode : null),
  configure,
  commands: ON_OFF_COMMANDS,
  detector: ON_OFF_DETECTOR,
  rollCall,
};
