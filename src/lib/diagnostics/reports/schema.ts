/** A report as it is stored: what was read and seen, and on what. Its verdict is worked out anew. */
import * as v from 'valibot';
import { MAX_CHANNELS, type Board } from '../../board/types.ts';
import { ChainSchema, StoredDriveSchema } from '../../chain/schema.ts';
import { messageOf } from '../../errors.ts';
import { list, whole } from '../../files/schemas.ts';
import { areRanges } from '../../ranges.ts';
import { boardOfChain, CircuitSchema, withCircuit } from './format-1.ts';
import { packBoard, unpackBoard, type PackedBoard } from './packed-board.ts';

export const MAX_PHOTO_CHARS = 2_000_000;
const MAX_CHIPS = MAX_CHANNELS / 8;

function ranges(min: number, max: number): v.GenericSchema<string> {
  return v.pipe(
    v.string(),
    v.check(
      (text) => areRanges(text, min, max),
      `expected rising ranges from ${min} to ${max}, such as "1-4,7"`,
    ),
  );
}

/** Makes a board of the input, with what is wrong with it as an issue. */
function asBoard<T>(make: (input: T) => Board): v.RawTransformAction<T, PackedBoard> {
  return v.rawTransform(({ dataset, addIssue, NEVER }) => {
    try {
      return packBoard(make(dataset.value));
    } catch (error) {
      addIssue({ message: messageOf(error) });
      return NEVER;
    }
  });
}

const Channel = whole(0, MAX_CHANNELS - 1);
const Channels = ranges(0, MAX_CHANNELS - 1);
/** Codes are any text, so that a report keeps a finding that a later version adds. */
const explained = {
  code: v.string(),
  reason: v.optional(v.string()),
  message: v.string(),
  causes: v.array(v.string()),
};

/** The chips' readings, before the voltages are taken into account. */
export const ScanSchema = v.object({
  verdict: v.picklist(['good', 'faults', 'unknown']),
  /** A channel in none of these four was not read. */
  good: Channels,
  faulty: Channels,
  intermittent: Channels,
  notFitted: Channels,
  /** Where channels failed in a gain sweep. Null without one. */
  sweep: v.nullable(
    v.object({
      gainCodes: v.array(whole(0, 255)),
      always: Channels,
      highCurrent: Channels,
      lowCurrent: Channels,
    }),
  ),
  findings: v.array(v.object({ ...explained, chips: ranges(1, MAX_CHIPS) })),
  problem: v.nullable(v.object(explained)),
  groups: v.pipe(v.number(), v.integer(), v.minValue(0)),
  /** How many times the heaviest light load goes into the heaviest full one. Format 1 does not say. */
  loadRatio: v.optional(whole(1, MAX_CHANNELS)),
  /** How many scans this sums up: more than one for a watch. */
  scans: v.pipe(v.number(), v.integer(), v.minValue(1)),
});

export const PhotoSchema = v.pipe(
  v.string(),
  v.maxLength(MAX_PHOTO_CHARS, 'expected a photograph of at most 1.5 MB'),
  v.regex(/^data:image\/(png|jpeg|webp);base64,[\w+/=]+$/, 'expected a PNG, JPEG or WebP data URL'),
);

export const SightSchema = v.object({
  by: v.picklist(['eye', 'camera']),
  /** A fitted channel in none of these five was not seen. */
  lit: Channels,
  dark: Channels,
  dim: Channels,
  stuckOn: Channels,
  bridged: Channels,
  /** A bridged channel, and the one that it lights with. */
  partners: list(v.tuple([Channel, Channel]), 0, MAX_CHANNELS),
  /** Such as why some LEDs were not seen. */
  remarks: v.array(v.string()),
  photo: v.nullable(PhotoSchema),
});

export const HEADING = {
  id: v.string(),
  /** When the test ended. */
  time: v.pipe(v.string(), v.isoTimestamp()),
  boardName: v.string(),
  notes: v.string(),
  bridge: v.object({
    virtual: v.boolean(),
    boardId: v.string(),
    firmwareVersion: v.string(),
    sourceHash: v.string(),
  }),
};

const Format2 = v.object({
  ...HEADING,
  /** As they were for the test. A report keeps its own when the project's change. */
  board: v.pipe(
    v.looseObject({ leds: v.nullable(v.string()) }),
    asBoard((packed) => unpackBoard(packed as PackedBoard)),
  ),
  settings: StoredDriveSchema,
  scan: v.nullable(ScanSchema),
  sight: v.nullable(SightSchema),
});

export type Report = v.InferOutput<typeof Format2>;
export type StoredScan = v.InferOutput<typeof ScanSchema>;
export type StoredSight = v.InferOutput<typeof SightSchema>;
/** All that a verdict goes by. */
export type Evidence = Pick<Report, 'board' | 'settings' | 'scan' | 'sight'>;

const Format1 = v.pipe(
  v.object({ ...HEADING, settings: ChainSchema, electrical: CircuitSchema, scan: ScanSchema }),
  v.forward(
    v.check(
      ({ settings: { chips } }) => Number.isInteger(chips) && chips >= 1 && chips <= 1024,
      'a chain has 1 to 1,024 chips',
    ),
    ['settings'],
  ),
  v.transform(({ electrical, settings, ...rest }): Report => {
    const { part, chips, rextOhms, supplyLimitMa, ...drive } = settings;
    const board = withCircuit(boardOfChain({ part, chips, rextOhms, supplyLimitMa }), electrical);
    return { ...rest, board: packBoard(board), settings: drive, sight: null };
  }),
);

/** Takes either format, and gives the second. */
export const ReportSchema: v.GenericSchema<unknown, Report> = v.lazy((input) =>
  typeof input === 'object' && input !== null && 'electrical' in input ? Format1 : Format2,
);

export const DiagnosticsSchema = v.object({
  /** Oldest first. */
  reports: v.array(ReportSchema),
});

export type Diagnostics = v.InferOutput<typeof DiagnosticsSchema>;

export function newDiagnostics(): Diagnostics {
  return { reports: [] };
}
