/**
 * Error detection on a chain of on-off parts. ST's test what is latched after the entry key
 * (STP16DPS05 section 7). TI's test what was latched before it, and take a latch after it for their
 * gain (TLC5926 section 9.4). So a chain with both is loaded twice.
 */
import type { Op } from '../../protocol/program.ts';
import type { Detector, TestSetup } from '../detector.ts';
import type { PartFacts } from '../part-facts.ts';
import { readOut, sdiOfRun } from '../reading.ts';
import { bitAt, wordsOf } from '../words.ts';
import { entryKey, latch } from './keys.ts';
import { EXIT_DETECTION, test } from './wire.ts';

const isTi = ({ facts }: { facts: PartFacts }): boolean => facts.detection?.method === 'ti';

/** Each of TI's chips gets its gain code in place of its outputs. */
function withGains({ layout, gainCodes }: TestSetup, lit: Uint16Array): Uint16Array {
  const bits = new Map<number, number>();
  layout.chips.forEach((chip, index) => {
    if (!isTi(chip)) return;
    for (let bit = 0; bit < chip.facts.outputs; bit++) {
      bits.set(chip.first + bit, (gainCodes[index] >> bit) & 1);
    }
  });
  return bits.size > 0 ? wordsOf(lit.length, (at) => bits.get(at) ?? bitAt(lit, at)) : lit;
}

function read(setup: TestSetup, lit: Uint8Array, run: number): Op[] {
  const { layout, clockHz } = setup;
  const words = setup.wordsOf(lit);
  const level = sdiOfRun(run);
  const [raiseOe, ...restOfRead] = readOut(words.length, run, clockHz);
  return [
    ...(layout.chips.some(isTi) ? latch(layout, words) : []),
    ...entryKey(layout),
    ...(layout.chips.every(isTi) ? [] : latch(layout, withGains(setup, words))),
    { op: 'fill', level, count: words.length },
    ...setup.rowOn,
    // An output that selects a row may itself wait for OE.
    ...test(level, setup.chainRowNs),
    raiseOe,
    ...setup.rowOff,
    ...restOfRead,
    // Its clock with OE low lights the load once more. A latch before it would be taken for a gain.
    EXIT_DETECTION,
  ];
}

export const ON_OFF_DETECTOR: Detector = {
  format: {},
  read,
  finish: ({ layout }) => latch(layout, layout.dark),
  needsDarkTrial: ({ chips }) => chips.some(isTi) && !chips.every(isTi),
  doubtful: () => [],
};
