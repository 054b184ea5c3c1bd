/**
 * Error detection on a chain of on-off parts. ST's test what is latched after the entry key
 * (STP16DPS05 section 7). TI's test what was latched before it, and take a latch after it for their
 * gain (TLC5926 section 9.4). So a chain with both is loaded twice.
 */
import { LEVEL, type Op } from '../../protocol/program.ts';
import type { Detector, TestSetup } from '../detector.ts';
import { burst } from '../lit-frames.ts';
import { readOut, sdiOfRun } from '../reading.ts';
import type { ChipInChain } from '../status.ts';
import { EXIT_DETECTION, LATCH } from './wire.ts';

/** A chip sleeps on a latch of zeros, and takes about 1 µs to wake. A measurement gets longer. */
const SETTLE_NS = 10_000;
/** The window of ST's own capture. The least is 1 µs, and 2 µs on TI's parts. */
const TEST_WINDOW_NS = 11_000;
const GAIN_BITS = 8;

const isTi = ({ facts }: ChipInChain): boolean => facts.detection?.method === 'ti';

function latch({ chips }: TestSetup, words: Uint16Array): Op[] {
  const ns = chips.reduce((most, { facts }) => Math.max(most, facts.timing.afterLatchNs), 0);
  return [...burst(words, 0), ...LATCH, ...(ns > 0 ? [{ op: 'wait', ns } as const] : [])];
}

/** Each of TI's chips gets its gain code in place of its outputs. */
function withGains({ chips, gainCodes }: TestSetup, lit: Uint16Array): Uint16Array {
  const words = lit.slice();
  chips.forEach((chip, index) => {
    if (!isTi(chip)) return;
    for (let bit = 0; bit < chip.facts.outputs; bit++) {
      const position = chip.first + bit;
      const [at, mask] = [words.length - 1 - (position >> 4), 1 << (position & 15)];
      const isSet = bit < GAIN_BITS && (gainCodes[index] >> bit) & 1;
      words[at] = isSet ? words[at] | mask : words[at] & ~mask;
    }
  });
  return words;
}

function read(setup: TestSetup, lit: Uint8Array, run: number): Op[] {
  const { chips, clockHz } = setup;
  const words = setup.wordsOf(lit);
  const level = sdiOfRun(run);
  const sdi = level ? LEVEL.SDI : 0;
  const fill = (to: 0 | 1): Op => ({ op: 'fill', level: to, count: words.length });
  const [firstClock, ...restOfRead] = readOut(words.length, run, clockHz);
  return [
    ...(chips.some(isTi) ? [...latch(setup, words), fill(0)] : []),
    ...setup.entryKey,
    ...(chips.every(isTi) ? [] : latch(setup, withGains(setup, words))),
    fill(level),
    { op: 'wait', ns: SETTLE_NS },
    ...setup.rowOn,
    { op: 'clocks', levels: [sdi, sdi] },
    // An output that selects a row may itself wait for OE.
    { op: 'wait', ns: TEST_WINDOW_NS + (setup.chainRowNs ?? 0) },
    { op: 'clocks', levels: [sdi] },
    firstClock,
    ...setup.rowOff,
    ...restOfRead,
    // Its clock with OE low lights the load once more. A latch before it would be taken for a gain.
    EXIT_DETECTION,
  ];
}

export const ON_OFF_DETECTOR: Detector = {
  format: {},
  read,
  finish: (setup) => latch(setup, setup.wordsOf(null)),
  needsDarkTrial: (chips) => chips.some(isTi) && !chips.every(isTi),
  doubtful: () => [],
};
