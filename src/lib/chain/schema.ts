import * as v from 'valibot';
import type { ChainSettings } from './settings.ts';
import { MAX_CHIPS, PART_NAMES } from '../chips/parts.ts';

const ChipConfigSchema = v.object({
  gainCode: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255)),
  countingMode: v.picklist([0, 1, 2, 3]),
  manualSync: v.boolean(),
  thermalShutdown: v.boolean(),
  pwclkTimeout: v.boolean(),
});

const ChipNumberSchema = v.pipe(
  v.string(),
  v.check(
    (key) => /^[1-9]\d*$/.test(key) && Number(key) <= MAX_CHIPS,
    `a chip's number runs from 1 to ${MAX_CHIPS}`,
  ),
);

/** The shape alone: ranges and the safety rules are `checkSettings`'s. */
export const ChainSchema = v.object({
  part: v.picklist(PART_NAMES),
  chips: v.number(),
  clockHz: v.number(),
  pwclkHz: v.number(),
  rextOhms: v.nullable(v.number()),
  supplyLimitMa: v.nullable(v.number()),
  depth: v.picklist([12, 16]),
  registerBits: v.picklist([16, 256]),
  config: ChipConfigSchema,
  overrides: v.record(ChipNumberSchema, v.partial(ChipConfigSchema)),
  dimming: v.number(),
  onHostLoss: v.picklist(['blank', 'hold']),
}) satisfies v.GenericSchema<ChainSettings>;
