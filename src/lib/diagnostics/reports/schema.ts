/** The diagnostics section of a stored project: the reports that it keeps. */
import * as v from 'valibot';
import { MAX_CHIPS, OUTPUTS } from '../../chips/parts.ts';
import { ChainSchema } from '../../chain/schema.ts';
import { areRanges } from '../../ranges.ts';

function ranges(min: number, max: number): v.GenericSchema<string> {
  return v.pipe(
    v.string(),
    v.check(
      (text) => areRanges(text, min, max),
      `expected rising ranges from ${min} to ${max}, such as "1-4,7"`,
    ),
  );
}

/** Channels count from 0 at chip 1 OUT0, 16 to a chip. */
const Channels = ranges(0, MAX_CHIPS * OUTPUTS - 1);
const Finite = v.pipe(v.number(), v.finite());
const Volts = v.nullable(Finite);
/** Codes are any text, so that a report keeps a finding that a later version adds. */
const explained = { code: v.string(), message: v.string(), causes: v.array(v.string()) };

const ScanSchema = v.object({
  verdict: v.picklist(['good', 'faults', 'unknown']),
  /** A channel in none of these four is unknown: only what was proven is stored as good. */
  good: Channels,
  faulty: Channels,
  intermittent: Channels,
  notFitted: Channels,
  /** What a gain sweep made of the faults. Null without one. */
  sweep: v.nullable(
    v.object({
      gainCodes: v.array(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255))),
      always: Channels,
      highCurrent: Channels,
      lowCurrent: Channels,
    }),
  ),
  findings: v.array(v.object({ ...explained, chips: ranges(1, MAX_CHIPS) })),
  problem: v.nullable(v.object(explained)),
  groups: v.pipe(v.number(), v.integer(), v.minValue(0)),
  /** How many scans this sums up: more than one for a watch. */
  scans: v.pipe(v.number(), v.integer(), v.minValue(1)),
});

const ReportSchema = v.object({
  id: v.string(),
  /** When the scan ended. */
  time: v.pipe(v.string(), v.isoTimestamp()),
  boardName: v.string(),
  notes: v.string(),
  bridge: v.object({
    virtual: v.boolean(),
    boardId: v.string(),
    firmwareVersion: v.string(),
    sourceHash: v.string(),
  }),
  /** As they were for the scan. A report keeps its own length when the project's changes. */
  settings: v.pipe(
    ChainSchema,
    v.check(
      ({ chips }) => Number.isInteger(chips) && chips >= 1 && chips <= MAX_CHIPS,
      `a chain has 1 to ${MAX_CHIPS} chips`,
    ),
  ),
  electrical: v.object({
    ledSupplyV: Volts,
    forwardMinV: Volts,
    forwardMaxV: Volts,
    seriesOhms: Finite,
  }),
  scan: ScanSchema,
});

export const DiagnosticsSchema = v.object({
  /** Oldest first. */
  reports: v.array(ReportSchema),
});

export type Diagnostics = v.InferOutput<typeof DiagnosticsSchema>;
export type Report = v.InferOutput<typeof ReportSchema>;

export function newDiagnostics(): Diagnostics {
  return { reports: [] };
}
