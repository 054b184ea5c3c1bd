/** The shape and ranges of each field of a board file. `rules.ts` checks them against each other. */
import * as v from 'valibot';
import { ALL_PART_NAMES, findPart } from '../chips/part-table.ts';
import { between, list, oneOf, text, whole } from '../files/schemas.ts';
import { readOutputList } from './output-list.ts';
import {
  LED_COLOURS,
  MAX_CHANNELS,
  MAX_LEDS,
  MAX_PLACE,
  MAX_ROWS,
  SIGNALS,
  type Board,
} from './types.ts';

const MAX_CHIPS = MAX_CHANNELS / 8;
const MAX_ROW_LINES = 64;

function unknownOr<T>(schema: v.GenericSchema<unknown, T>): v.GenericSchema<unknown, T | null> {
  return v.optional(v.nullable(schema), null);
}

/** One number for all, or an object with some of these keys. */
function oneOrEach<const Key extends string>(
  number: v.GenericSchema<number>,
  keys: readonly Key[],
): v.GenericSchema<unknown, number | Partial<Record<Key, number>>> {
  const each = v.strictObject(v.entriesFromList(keys, v.optional(number)));
  const noList = v.never(`expected one number, or one for each of ${keys.join(', ')}`);
  return v.lazy((input) =>
    Array.isArray(input) ? noList : typeof input === 'object' ? each : number,
  ) as v.GenericSchema<unknown, number | Partial<Record<Key, number>>>;
}

const Rext = between(1, 1e8, 'Ω');
const Current = between(0.01, 10_000, 'mA');
const Volts = between(0, 1e6, 'V');
const Pattern = v.pipe(
  text(MAX_ROW_LINES),
  v.regex(/^[01]+$/, 'expected 0s and 1s, such as "0110"'),
);

const Part = v.pipe(
  v.string(),
  v.transform((typed): string => findPart(typed) ?? typed),
  v.picklist(ALL_PART_NAMES, `expected one of ${ALL_PART_NAMES.join(', ')}`),
);

const RowLine = v.pipe(
  v.string(),
  v.transform((line) => line.replace(/\s/g, '').replace(/^GP(IO)?/i, 'GP')),
  v.regex(/^(GP[1-9]?\d|[1-9]\d{0,3}:1?\d)$/, 'expected a GPIO such as "GP7", or CHIP:OUTPUT'),
);

export const BoardSchema = v.strictObject({
  name: v.optional(text(80), ''),
  source: v.optional(text(2000), ''),
  notes: v.optional(text(4000), ''),
  chain: list(
    v.strictObject(
      {
        part: Part,
        count: v.optional(whole(1, MAX_CHIPS), 1),
        activeLow: v.optional(v.boolean('expected true or false'), false),
        rextOhms: v.optional(Rext),
        currentMa: v.optional(Current),
      },
      'expected an entry such as { "part": "NAME", "count": 2 }',
    ),
    1,
    MAX_CHIPS,
  ),
  rextOhms: unknownOr(Rext),
  currentMa: unknownOr(Current),
  ledSupplyV: unknownOr(Volts),
  logicSupplyV: v.optional(Volts, 3.3),
  forwardV: unknownOr(oneOrEach(Volts, [...LED_COLOURS, 'min', 'max'])),
  seriesOhms: v.optional(oneOrEach(between(0, 1e8, 'Ω'), LED_COLOURS), 0),
  supplyLimitMa: unknownOr(between(1, 1e7, 'mA')),
  ledMaxMa: unknownOr(Current),
  ledPulseMa: unknownOr(Current),
  package: unknownOr(text(20)),
  ambientC: v.optional(between(-1e6, 1e6, '°C'), 25),
  oe: v.optional(oneOf(['wired', 'grounded']), 'wired'),
  sdo: v.optional(oneOf(['wired', 'unwired']), 'wired'),
  invert: v.optional(list(oneOf(SIGNALS), 0, SIGNALS.length), () => []),
  rows: unknownOr(
    v.strictObject({
      lines: list(RowLine, 1, MAX_ROW_LINES),
      select: list(Pattern, 1, MAX_ROWS),
      off: v.nullable(Pattern),
      deadTimeUs: v.optional(between(0, 1000, 'µs'), 10),
      drives: v.optional(oneOf(['transistor', 'logic'])),
    }),
  ),
  leds: unknownOr(
    list(
      v.strictObject({
        chip: whole(1, MAX_CHIPS),
        output: whole(0, 15),
        row: v.optional(whole(1, MAX_ROWS)),
        x: v.optional(between(0, MAX_PLACE)),
        y: v.optional(between(0, MAX_PLACE)),
        colour: v.optional(oneOf(LED_COLOURS)),
        label: v.optional(text(80)),
        unswitched: v.optional(v.boolean('expected true or false')),
      }),
      0,
      MAX_LEDS,
    ),
  ),
  notFitted: v.optional(
    v.pipe(
      text(MAX_CHANNELS * '2048:15@32,'.length),
      v.check((typed) => readOutputList(typed) !== null, 'expected outputs such as "1:15,2:0-3"'),
    ),
    '',
  ),
}) satisfies v.GenericSchema<unknown, Board>;
