/** Format 1 knew a chain of one part. Its facts about the board were spread over four sections. */
import * as v from 'valibot';
import { changeBoard, plainBoard } from '../board/board.ts';
import { LayoutSchema } from '../board/layouts/layout.ts';
import { ledsOfLayout } from '../board/layouts/leds.ts';
import { writeOutputList } from '../board/output-list.ts';
import { ALL_PART_NAMES } from '../chips/part-table.ts';
import { whole } from '../files/schemas.ts';
import { areRanges, readRanges } from '../ranges.ts';

const OUTPUTS = 16;
const MAX_CHIPS = 1024;
const Known = v.nullable(v.number());

/** Only what moves is checked here. The rest is checked where it ends up. */
export const Version1Schema = v.looseObject({
  chain: v.looseObject({
    part: v.picklist(ALL_PART_NAMES),
    chips: whole(1, MAX_CHIPS),
    rextOhms: Known,
    supplyLimitMa: Known,
  }),
  electrical: v.object({
    ledSupplyV: Known,
    forwardMinV: Known,
    forwardMaxV: Known,
    seriesOhms: v.number(),
    logicSupplyV: v.number(),
    package: v.string(),
    ambientC: v.number(),
  }),
  studio: v.looseObject({ layout: LayoutSchema }),
  diagnostics: v.looseObject({
    notFitted: v.pipe(
      v.string(),
      v.check(
        (text) => areRanges(text, 0, MAX_CHIPS * OUTPUTS - 1),
        'expected ranges such as "1-4,7"',
      ),
    ),
  }),
});

export function migrateVersion1(
  older: v.InferOutput<typeof Version1Schema>,
): Record<string, unknown> {
  const { chain, electrical, diagnostics: oldDiagnostics, ...rest } = older;
  const { part, chips, rextOhms, supplyLimitMa, ...settings } = chain;
  const { forwardMinV: min, forwardMaxV: max, ...facts } = electrical;
  const { notFitted, ...diagnostics } = oldDiagnostics;
  const marks = readRanges(notFitted).map((channel) => ({
    chip: Math.floor(channel / OUTPUTS) + 1,
    output: channel % OUTPUTS,
  }));
  const plain = plainBoard(part, chips, {
    ...facts,
    rextOhms,
    supplyLimitMa,
    forwardV: min === null || max === null || min === max ? (min ?? max) : { min, max },
    notFitted: writeOutputList(marks),
  });
  const board = changeBoard(plain, { leds: ledsOfLayout(older.studio.layout, plain) });
  return { ...rest, board, settings, diagnostics };
}
