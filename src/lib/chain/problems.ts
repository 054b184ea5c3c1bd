/** Why a chain's answers cannot be trusted, in words, with what to check first. */
import { familyOf, MAX_CHIPS, type Family } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';
import { formatQuantity, plural } from '../units.ts';
import type { ChainSettings } from './settings.ts';
import type { ProbeResult, Problem } from './types.ts';

const MOST_NAMED = 6;
const CHECK_POWER = 'Check that every chip has VDD, and shares GND with the Pico.';
const CHECK_CLK_AND_SDI = 'Check CLK (GP2 to pin 3) and SDI (GP3 to pin 2 of chip 1).';
const FIND_BREAK =
  'Look for a break from one chip’s SDO to the next one’s SDI. The guided test finds it.';
const FAMILY_NAMES: Record<Family, string> = {
  pwm: 'STP1612PW05 (the pwm family)',
  'on-off': 'STP16DPS05 or STP16DPPS05 (the on-off family)',
};

/** `Chip 3`, `Chips 2, 5 to 9`. `chips` rises. */
export function nameChips(chips: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const chip of chips) {
    const last = runs.at(-1);
    if (last?.[1] === chip - 1) last[1] = chip;
    else runs.push([chip, chip]);
  }
  const names = runs.map(([from, to]) => (from === to ? `${from}` : `${from} to ${to}`));
  const more = names.length > MOST_NAMED ? ' and more' : '';
  return `${chips.length === 1 ? 'Chip' : 'Chips'} ${names.slice(0, MOST_NAMED).join(', ')}${more}`;
}

export const SDO_UNWIRED: Problem = {
  code: 'sdo-unwired',
  message: 'SDO is not wired: nothing drives GP6, so the chain cannot be read.',
  causes: ['Wire pin 22 (SDO) of the last chip to GP6.', CHECK_POWER],
};

export const SDO_STUCK_LOW: Problem = {
  code: 'sdo-stuck-low',
  message: 'SDO is stuck low: nothing that is sent comes back.',
  causes: [
    CHECK_POWER,
    CHECK_CLK_AND_SDI,
    'Check that GP6 goes to pin 22 (SDO) of the last chip, and is not shorted to GND.',
    FIND_BREAK,
    `Check that the chain has no more than ${plural(MAX_CHIPS, 'chip')}.`,
  ],
};

export const SDO_STUCK_HIGH: Problem = {
  code: 'sdo-stuck-high',
  message: 'SDO is stuck high: nothing that is sent comes back.',
  causes: [
    'Check that GP6 goes to pin 22 (SDO) of the last chip, and is not shorted to VDD.',
    CHECK_CLK_AND_SDI,
    CHECK_POWER,
    FIND_BREAK,
  ],
};

export const SDO_LOOPED: Problem = {
  code: 'sdo-looped',
  message: 'SDO follows SDI at once, with no chip between them.',
  causes: ['Move GP6 to pin 22 (SDO) of the last chip.', 'Look for a short from GP3 to GP6.'],
};

export function unstable(clockHz: number, cleanHz?: number): Problem {
  const clean = cleanHz ? `, and whole at ${formatQuantity(cleanHz, 'Hz')}` : '';
  return {
    code: 'unstable',
    message: `The line is unstable: data comes back damaged at ${formatQuantity(clockHz, 'Hz')}${clean}.`,
    causes: [
      ...(cleanHz ? ['Run the link test, and lower CLK to what it offers.'] : []),
      'Shorten the wires, and run a GND wire beside CLK.',
      'Run the chips at 3.3 V, or shift levels: at 5 V they need more than the Pico’s 3.3 V.',
      CHECK_POWER,
    ],
  };
}

/** For chips that pass data on, but heed no command and no detection. */
export function noResponse(deaf: readonly number[], chips: number): Problem {
  const all = deaf.length === chips;
  const toTheEnd = deaf[0] + deaf.length - 1 === chips;
  const where = all ? 'from GP4 to pin 4' : `at pin 4 of chip ${deaf[0]}`;
  const wires = [
    `Check LE ${where}.`,
    `Check OE or PWCLK ${all ? 'from GP5 to' : 'at its'} pin 21.`,
  ];
  const marking =
    'Read the chip’s marking: a plain register such as the STP16CP05 has no detection.';
  return {
    code: 'no-response',
    message: all
      ? `Data passes through ${plural(chips, 'chip')}, but no command or error detection is answered: LE is dead, or they are registers with no detection.`
      : `${nameChips(deaf)}: data passes, but no command or error detection is answered. LE is dead there, or it is a register with no detection.`,
    causes: toTheEnd ? [...wires, marking] : [marking, ...wires],
  };
}

/** What is wrong with a probed chain, as the chain that the settings describe. */
export function problemWith(found: ProbeResult, { part, chips }: ChainSettings): Problem | null {
  if (found.family !== null && found.family !== familyOf(part)) {
    return {
      code: 'wrong-family',
      message: `Wrong family: the chips answer as ${FAMILY_NAMES[found.family]}, not as ${part}.`,
      causes: ['Read the chips’ marking, and choose that part.'],
    };
  }
  // An STP1612PW05 that hears no reset may be in 256-bit mode, and then counts as sixteen.
  const isCounted = found.chips !== null && (found.family !== null || familyOf(part) !== 'pwm');
  if (isCounted && found.chips !== chips) {
    return {
      code: 'wrong-length',
      message: `Wrong length: the chain has ${plural(found.chips!, 'chip')}, not ${chips}.`,
      causes: [
        `Set the number of chips to ${found.chips}, if that is right.`,
        'Check that GP3 goes to the first chip, and GP6 to the last.',
      ],
    };
  }
  return found.problem;
}

export function errorOf({ message, causes }: Problem): SinkbenchError {
  return new SinkbenchError('chain', message, causes);
}
