/** The one check of settings, for programs, the command and projects. `safety.ts` judges safety. */
import * as v from 'valibot';
import { MAX_CHANNELS } from '../board/types.ts';
import { ALL_PART_NAMES, ALL_PARTS } from '../chips/part-table.ts';
import { PART_NAMES } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';
import { CLOCK_RANGE_HZ, PWCLK_RANGE_HZ } from '../protocol/rates.ts';
import type { BoardFacts, ChainSettings, DriveSettings } from './settings.ts';

/** PWCLK pulses need 20 ns, and the next rate up gives 16.7. */
export const MAX_PWCLK_HZ = 20_000_000;
const MOST_CHIPS = MAX_CHANNELS / 8;

type Message = (issue: v.BaseIssue<unknown>) => string;

function saying(rule: string, unit: string = ''): Message {
  return ({ received }) => `${rule} ${received}${unit}.`;
}

function between(min: number, max: number, message: Message | string): v.GenericSchema<number> {
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
}

function flag(name: string): v.GenericSchema<boolean> {
  return v.boolean(saying(`${name} is true or false, not`));
}

const keyMessage: Message = ({ expected, received }) => {
  if (expected === 'never') return `There is no setting named ${received}.`;
  if (expected === 'Object') return `Expected an object of settings, not ${received}.`;
  return `The setting ${expected} is missing.`;
};

const gainMessage = saying('A gain code is a whole number from 0 to 255, not');

const ChipConfigSchema = v.strictObject(
  {
    gainCode: v.pipe(between(0, 255, gainMessage), v.integer(gainMessage)),
    countingMode: v.picklist([0, 1, 2, 3], 'The counting mode is 0, 1, 2 or 3.'),
    manualSync: flag('manualSync'),
    thermalShutdown: flag('thermalShutdown'),
    pwclkTimeout: flag('pwclkTimeout'),
  },
  keyMessage,
);

const ChipNumberSchema = v.pipe(
  v.string(),
  v.check(
    (key) => /^[1-9]\d*$/.test(key) && Number(key) <= MOST_CHIPS,
    saying(`A chip's number runs from 1 to ${MOST_CHIPS}, not`),
  ),
);

export const DriveSchema = v.strictObject(
  {
    clockHz: between(
      CLOCK_RANGE_HZ.min,
      CLOCK_RANGE_HZ.max,
      saying('CLK runs from 100 kHz to 30 MHz, not at', ' Hz'),
    ),
    pwclkHz: between(
      PWCLK_RANGE_HZ.min,
      MAX_PWCLK_HZ,
      saying('PWCLK runs from 100 kHz to 20 MHz, not at', ' Hz'),
    ),
    depth: v.picklist([12, 16], saying('The depth is 12 or 16 bits, not')),
    registerBits: v.picklist([16, 256], 'The register is 16 or 256 bits long.'),
    config: ChipConfigSchema,
    overrides: v.record(ChipNumberSchema, v.partial(ChipConfigSchema), keyMessage),
    dimming: between(0, 1, saying('Dimming runs from 0 to 1, not')),
    onHostLoss: v.picklist(['blank', 'hold'], 'onHostLoss is "blank" or "hold".'),
  },
  keyMessage,
) satisfies v.GenericSchema<DriveSettings>;

const FactsSchema = v.object({
  part: v.picklist(ALL_PART_NAMES, saying(`The part is one of ${ALL_PART_NAMES.join(', ')}, not`)),
  chips: v.number(saying('The number of chips is a number, not')),
  rextOhms: v.nullable(between(1, 1e8, 'R-EXT lies between 1 Ω and 100 MΩ.')),
  supplyLimitMa: v.nullable(between(1, 1e7, 'The supply limit lies between 1 mA and 10 kA.')),
});

/** Settings as version 1 of projects and reports stores them. */
export const ChainSchema = v.object({
  ...FactsSchema.entries,
  part: v.picklist(PART_NAMES),
  ...DriveSchema.entries,
}) satisfies v.GenericSchema<ChainSettings>;

/** Settings as later versions store them. Unlike `DriveSchema`, it passes over unknown fields. */
export const StoredDriveSchema = v.object(DriveSchema.entries);

function parse<T>(schema: v.GenericSchema<T>, input: unknown): T {
  const { success, output, issues } = v.safeParse(schema, input, { abortEarly: true });
  if (success) return output;
  const [field, chip, bit] = issues[0].path ?? [];
  const where = field?.key === 'overrides' && bit ? `Chip ${chip?.key}: ` : '';
  throw new SinkbenchError('input', where + issues[0].message);
}

export function checkFacts(facts: BoardFacts): void {
  const { part, chips } = parse(FactsSchema, facts);
  const most = MAX_CHANNELS / ALL_PARTS[part].outputs;
  if (Number.isInteger(chips) && chips >= 1 && chips <= most) return;
  throw new SinkbenchError('input', `A chain has 1 to ${most} chips, not ${chips}.`);
}

/** A frozen copy, so that nothing unchecked can reach the chips. Throws an `input` error. */
export function checkDrive(input: unknown): DriveSettings {
  const { freeze, entries, fromEntries } = Object;
  const drive = parse<DriveSettings>(DriveSchema, input);
  const overrides = entries(drive.overrides).map(([chip, own]) => [
    chip,
    freeze(fromEntries(entries(own).filter(([, value]) => value !== undefined))),
  ]);
  const config = freeze(drive.config);
  return freeze({ ...drive, config, overrides: freeze(fromEntries(overrides)) });
}
