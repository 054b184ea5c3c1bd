/** Why a chain's answers cannot be trusted, in words, with what to check first. */
import type { Geometry } from '../board/geometry.ts';
import { MAX_CHANNELS } from '../board/types.ts';
import { familyWireOf } from '../chips/families.ts';
import type { AnyPartName, Family } from '../chips/part-table.ts';
import { SinkbenchError } from '../errors.ts';
import { formatQuantity, plural } from '../units.ts';
import type { Problem } from './types.ts';

const MOST_NAMED = 6;
const CHECK_POWER = 'Check that every chip has VDD, and shares GND with the Pico.';
const CHECK_CLK_AND_SDI = 'Check CLK (GP2 to every chip) and SDI (GP3 to chip 1).';
const FIND_BREAK =
  'Look for a break from one chip’s SDO to the next one’s SDI. The guided test finds it.';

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
  causes: ['Wire SDO of the last chip to GP6.', CHECK_POWER],
};

export const SDO_STUCK_LOW: Problem = {
  code: 'sdo-stuck-low',
  message: 'SDO is stuck low: nothing that is sent comes back.',
  causes: [
    CHECK_POWER,
    CHECK_CLK_AND_SDI,
    'Check that GP6 goes to SDO of the last chip, and is not shorted to GND.',
    FIND_BREAK,
    `Check that the chain has no more than ${plural(MAX_CHANNELS, 'output')}.`,
  ],
};

export const SDO_STUCK_HIGH: Problem = {
  code: 'sdo-stuck-high',
  message: 'SDO is stuck high: nothing that is sent comes back.',
  causes: [
    'Check that GP6 goes to SDO of the last chip, and is not shorted to VDD.',
    CHECK_CLK_AND_SDI,
    CHECK_POWER,
    FIND_BREAK,
  ],
};

export const SDO_LOOPED: Problem = {
  code: 'sdo-looped',
  message: 'SDO follows SDI at once, with no chip between them.',
  causes: ['Move GP6 to SDO of the last chip.', 'Look for a short from GP3 to GP6.'],
};

export const SDO_INVERTED: Problem = {
  code: 'unstable',
  reason: 'sdo-inverted',
  message: 'SDO is inverted: data comes back whole, but with every bit turned over.',
  causes: [
    'If a transistor or an inverter shifts SDO’s level, mark SDO as inverted in the board’s settings.',
    'If an inverter drives SDI, mark SDI instead. Until then, zeros reach the chips as ones.',
  ],
};

export const CROSSED: Problem = {
  code: 'unstable',
  reason: 'clk-sdi-crossed',
  message: 'CLK and SDI are crossed: data moves when SDI changes, and not with CLK.',
  causes: ['Swap the two wires: GP2 goes to CLK, and GP3 to SDI of chip 1.'],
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
  const where = all ? 'from GP4 to the chips' : `at chip ${deaf[0]}`;
  const wires = [
    `Check LE ${where}.`,
    all
      ? 'Check OE or PWCLK from GP5 to the chips. If OE is tied to ground, say so in the board’s settings.'
      : `Check OE or PWCLK ${where}.`,
  ];
  const marking = 'Read the chip’s marking: a plain register has no detection.';
  const restart = 'If a wire has just been mended, switch the board off and on.';
  return {
    code: 'no-response',
    ...(all && { reason: 'oe-or-le' }),
    message: all
      ? `Data passes through ${plural(chips, 'chip')}, but no command or error detection is answered: OE is not connected or is tied low, LE is dead, or they are registers with no detection.`
      : `${nameChips(deaf)}: data passes, but no command or error detection is answered. LE or OE is dead there, or it is a register with no detection.`,
    causes: [...(toTheEnd ? [...wires, marking] : [marking, ...wires]), ...(all ? [restart] : [])],
  };
}

export function wrongFamily(found: Family, stated: AnyPartName): Problem {
  return {
    code: 'wrong-family',
    message: `Wrong family: the chips answer as ${familyWireOf(found).description}, not as ${stated}.`,
    causes: ['Read the chips’ marking, and choose that part.'],
  };
}

/** `chips` is null where the length is no whole number of the stated ones. */
export function wrongLength(bits: number, chips: number | null, stated: Geometry | null): Problem {
  const isPlain = chips !== null && stated?.board.chain.length === 1;
  const not = stated ? `not ${stated.bits}` : 'which is no whole number of chips';
  return {
    code: 'wrong-length',
    message: isPlain
      ? `Wrong length: the chain has ${plural(chips, 'chip')}, not ${stated.chips.length}.`
      : `Wrong length: the chain is ${plural(bits, 'bit')} long, ${not}.`,
    causes: [
      isPlain
        ? `Set the number of chips to ${chips}, if that is right.`
        : bits % 8 === 0
          ? 'Count the 8-output and the 16-output chips, and list them in the board’s chain.'
          : 'Look for ringing on CLK: a chip that counts an edge twice shortens the chain.',
      'Check that GP3 goes to the first chip, and GP6 to the last.',
    ],
  };
}

export function configurationLost(chips: readonly number[]): Problem {
  return {
    code: 'unstable',
    reason: 'configuration-lost',
    message: `${nameChips(chips)}: the configuration read back differs from the one written.`,
    causes: [
      'Check that VDD is steady: a chip that browns out forgets its configuration.',
      'Read the chip’s marking, and choose that part.',
    ],
  };
}

export function otherPart(found: AnyPartName, stated: AnyPartName): string {
  return `A chip’s configuration read as the ${found}’s does at power-on. That part takes the same commands as the ${stated}, but is not compatible: read the marking.`;
}

export function wrongPart(found: AnyPartName, stated: AnyPartName): Problem {
  return {
    code: 'wrong-family',
    message: otherPart(found, stated),
    causes: [
      `Choose the ${found} if that is the marking.`,
      'If not, switch the board off and on, and probe again.',
    ],
  };
}

/** Whether data came back, but not as it was sent. */
export function isDamage(problem: Problem | null): boolean {
  return problem?.code === 'unstable' && !problem.reason;
}

export function errorOf({ message, causes }: Problem): SinkbenchError {
  return new SinkbenchError('chain', message, causes);
}
