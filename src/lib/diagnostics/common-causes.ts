/** Finds the one fault behind many failures: a supply, a chip, a row driver, an output or VLED. */
import type { Geometry } from '../board/geometry.ts';
import { abilitiesOf } from '../chain/abilities.ts';
import { nameChips } from '../chain/problems.ts';
import { writeRanges } from '../ranges.ts';
import { plural } from '../units.ts';
import { GIVE_VOLTAGES } from './voltage-advice.ts';
import type { AnyFinding, CommonCause } from './types.ts';

/** Fewer LEDs than this may well all be dead. */
const LEAST = { chain: 4, chip: 4, row: 3, column: 2, voltage: 4 };
/** LEDs near the threshold fall on either side of it. */
const PATTERN_SHARE = 0.8;
const MOST_NAMED = 4;

const FALSE_SHORTS =
  'If they light, measure a lit output’s pin: a healthy LED reads as shorted when VLED is too high for it.';
const BACKWARDS =
  'Check that the LEDs are not fitted backwards or wired to GND: each anode goes to VLED, and each cathode to its output.';
const MARKING = 'Read the chips’ marking, and choose that part.';
const OTHER_MAKER = 'ST’s and TI’s parts answer the probe alike, but may fail each other’s test.';

export interface CommonCauses {
  findings: AnyFinding[];
  /** By channel. */
  causes: Map<number, CommonCause>;
  /** Such as `every third output`. */
  pattern: string | null;
}

/** What was tested. An LED that comes and goes counts as failed: so reads a loose supply wire. */
export interface Outcomes {
  tested: readonly number[];
  failed: ReadonlySet<number>;
  /** Whether a channel's voltages are unknown, and might be why it failed. */
  mayBeVoltage(channel: number): boolean;
}

function groupBy<Key>(channels: readonly number[], keyOf: (at: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (const channel of channels) {
    const key = keyOf(channel);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(channel);
  }
  return groups;
}

/** The ways in which boards share out their colours. */
function findPattern(geometry: Geometry, outcomes: Outcomes): [string, number[]] | null {
  const { chips, bits } = geometry;
  const output = (channel: number): number => geometry.addressOf(channel).output;
  const ways: [string, (channel: number) => unknown][] = [
    ['', (channel) => geometry.ledOf(channel)?.colour],
    ['every third output', (channel) => (channel % bits) % 3],
    // Five RGB LEDs to a chip leave its last output over.
    ['every third output', (channel) => (output(channel) < 15 ? output(channel) % 3 : undefined)],
    ['every second output', (channel) => channel % 2],
    ['every fourth output', (channel) => channel % 4],
    ['one chip of three', (at) => (chips.length % 3 ? undefined : geometry.chipOf(at).number % 3)],
    ['every third block of eight', (at) => (bits % 24 ? undefined : ((at % bits) >> 3) % 3)],
  ];
  // These also fit outputs that are simply empty, as the last ones often are.
  const blocks: typeof ways = [
    [
      'a third of the chain',
      (at) => (chips.length % 3 ? undefined : Math.floor((3 * (at % bits)) / bits)),
    ],
    [
      'a block of five on each chip',
      (at) =>
        chips.length > 1 && bits === 16 * chips.length && output(at) < 15
          ? Math.floor(output(at) / 5)
          : undefined,
    ],
  ];
  const failing = (some: number[]): number[] => some.filter((at) => outcomes.failed.has(at));
  for (const way of [...ways, ...blocks]) {
    const [name, kindOf] = way;
    const kinds = [...groupBy(outcomes.tested.filter(outcomes.mayBeVoltage), kindOf)].filter(
      ([kind]) => kind !== undefined,
    );
    const bad = kinds.filter(
      ([, some]) =>
        failing(some).length >= PATTERN_SHARE * some.length &&
        new Set(failing(some).map((channel) => channel % bits)).size >= LEAST.voltage,
    );
    const anySound = kinds.some(([, some]) => failing(some).length < some.length / 2);
    const outputsOf = (some: number[]): number => new Set(some.map(output)).size;
    const isDoubtful = bad.some(
      ([kind, some]) => kind === 2 || outputsOf(failing(some)) < outputsOf(some),
    );
    if (bad.length === 0 || !anySound || (blocks.includes(way) && isDoubtful)) continue;
    const colours = `the ${bad.map(([kind]) => kind).join(' and ')} LEDs`;
    const named = !name ? colours : bad.length > 1 ? 'a regular pattern of outputs' : name;
    return [named, bad.flatMap(([, some]) => failing(some))];
  }
  return null;
}

function chainFinding({ board }: Geometry, chips: number[], mayBeVoltage: boolean): AnyFinding {
  const { can } = abilitiesOf(board);
  const voltage =
    mayBeVoltage && can.shorts
      ? ' A voltage problem is as likely: healthy red LEDs on 5 V all read as shorted.'
      : '';
  return {
    code: 'whole-chain',
    chips,
    message: `Every output fails, which points to the supply or wiring and not to the LEDs.${voltage}`,
    causes: [
      'Check that the LED supply is on, and shares GND with the chips.',
      ...(mayBeVoltage ? [GIVE_VOLTAGES] : []),
      ...(board.rows ? ['Check the row lines, and the level that turns a row on.'] : []),
      BACKWARDS,
      'If they are dark or dim, raise VLED above their forward voltage, with room for the drop-out.',
      ...(can.shorts ? [FALSE_SHORTS] : []),
      `Check R-EXT, and the wire from GP5 to ${can.pwm ? 'PWCLK' : 'OE'}.`,
      can.pwm ? MARKING : `${MARKING} ${OTHER_MAKER}`,
    ],
  };
}

function chipFinding(chips: number[]): AnyFinding {
  return {
    code: 'whole-chip',
    chips,
    message: `${nameChips(chips)}: every output fails, which points to supply or wiring there and not to the LEDs.`,
    causes: [
      'Check the LED supply to that part of the board.',
      'Check the chip’s R-EXT, its GND, and its OE or PWCLK pin.',
      BACKWARDS,
      FALSE_SHORTS,
      'Let it cool, if it is hot. If all else is sound, replace the chip.',
    ],
  };
}

function rowFinding({ board }: Geometry, rows: number[]): AnyFinding {
  const { lines, select, off } = board.rows!;
  const own = lines.filter((_, at) => off && rows.some((row) => select[row - 1][at] !== off[at]));
  const from = own.length > 0 ? ` from ${own.slice(0, MOST_NAMED).join(', ')}` : '';
  return {
    code: 'whole-chip',
    reason: 'row',
    chips: [],
    message: `${rows.length > 1 ? 'Rows' : 'Row'} ${writeRanges(rows).replaceAll(',', ', ')}: every LED fails, which points to the row driver and not to the LEDs.`,
    causes: [`Check that row’s transistor or driver, its select line${from}, and its track.`],
  };
}

function columnFinding(geometry: Geometry, positions: number[]): AnyFinding {
  const names = positions.slice(0, MOST_NAMED).map((position) => {
    const { chip, output } = geometry.addressOf(position);
    return `Chip ${chip} OUT${output}`;
  });
  const more = positions.length - names.length;
  return {
    code: 'whole-chip',
    reason: 'column',
    chips: [],
    message: `${names.join(', ')}${more > 0 ? ` and ${plural(more, 'other')}` : ''}: the column fails in every row, which points to that one output and not to the LEDs.`,
    causes: [
      'Check the output’s pin and its track to the column. If both are sound, replace the chip.',
      'If the output has no LEDs, mark it as not fitted.',
    ],
  };
}

export function commonCausesOf(geometry: Geometry, outcomes: Outcomes): CommonCauses {
  const { tested, failed } = outcomes;
  const causes = new Map<number, CommonCause>();
  const findings: AnyFinding[] = [];
  if (failed.size === 0) return { findings, causes, pattern: null };
  const blame = (channels: readonly number[], cause: CommonCause): void => {
    for (const channel of channels) if (!causes.has(channel)) causes.set(channel, cause);
  };
  /** The keys under which everything failed, and not all of it for a cause already found. */
  const dead = (
    cause: CommonCause,
    some: readonly number[],
    keyOf: (at: number) => number,
  ): number[] =>
    [...groupBy(some, keyOf)].flatMap(([key, channels]) => {
      const isDead = channels.length >= LEAST[cause] && channels.every((at) => failed.has(at));
      if (!isDead || channels.every((at) => causes.has(at))) return [];
      blame(channels, cause);
      return [key];
    });
  const chipOf = (channel: number): number => geometry.chipOf(channel).number;

  if (dead('chain', tested, () => 0).length > 0) {
    const all = [...new Set(tested.map(chipOf))];
    findings.push(chainFinding(geometry, all, tested.some(outcomes.mayBeVoltage)));
  }
  const chips = dead('chip', tested, chipOf).sort((a, b) => a - b);
  if (chips.length > 0) findings.push(chipFinding(chips));
  const [pattern, regular] = findPattern(geometry, outcomes) ?? [null, []];
  blame(regular, 'voltage');
  if (geometry.rows > 1) {
    const switched = tested.filter((channel) => !geometry.ledOf(channel)?.unswitched);
    const rows = dead('row', switched, (channel) => Math.floor(channel / geometry.bits) + 1);
    if (rows.length > 0) findings.push(rowFinding(geometry, rows));
    // A dead row says nothing of a column.
    const live = switched.filter((channel) => causes.get(channel) !== 'row');
    const columns = dead('column', live, (channel) => channel % geometry.bits);
    if (columns.length > 0) findings.push(columnFinding(geometry, columns));
  }
  return { findings, causes, pattern };
}
