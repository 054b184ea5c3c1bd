/** The wiring mistakes that the bench's panel offers. Those of one wire exclude each other. */
import type { Board } from '$lib/board/types.ts';
import type { Fault } from '$lib/virtual/models/types.ts';

interface Choice {
  label: string;
  hint: string;
  /** The first is the sound one. */
  faults: Record<string, Fault | null>;
}

const SDO: Choice = {
  label: 'SDO to the bridge',
  hint: 'Scans and read-back need it.',
  faults: {
    Wired: null,
    'Not wired': { kind: 'sdo-unwired' },
    'Stuck low': { kind: 'sdo-stuck', level: 0 },
    'Stuck high': { kind: 'sdo-stuck', level: 1 },
    Inverted: { kind: 'sdo-inverted' },
  },
};
const OE: Choice = {
  label: 'OE or PWCLK',
  hint: 'The bridge dims the LEDs with it.',
  faults: {
    Wired: null,
    'Not connected, floats high': { kind: 'oe-unwired', level: 1 },
    'Not connected, floats low': { kind: 'oe-unwired', level: 0 },
    'Stuck low': { kind: 'oe-stuck-low' },
  },
};
const DATA: Choice = {
  label: 'CLK and SDI',
  hint: 'They are on neighbouring pins.',
  faults: { 'The right way round': null, Crossed: { kind: 'clk-sdi-crossed' } },
};
const LEDS: Choice = {
  label: 'Every LED is fitted',
  hint: 'A sink needs the anode on the supply.',
  faults: {
    'The right way round': null,
    Backwards: { kind: 'reversed' },
    'To GND': { kind: 'to-ground' },
  },
};

export function wireChoicesOf({ sdo, oe }: Board): Choice[] {
  return [...(sdo === 'wired' ? [SDO] : []), ...(oe === 'wired' ? [OE] : []), DATA, LEDS];
}
