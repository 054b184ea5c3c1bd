// An ESLint rule: code asks what a board can do, and does not name its parts or their family.
import { tsImport } from 'tsx/esm/api';

const table = await tsImport('../src/lib/chips/part-table.ts', import.meta.url);
const parts = table.ALL_PART_NAMES;

/** A part, a family as a value, or a family's folder. */
const NAME = new RegExp(
  `${parts.join('|')}|(?<=['"])(pwm|on-off)(?=['"])|chips/(pwm|on-off)/`,
  'g',
);

export const noPartNames = {
  meta: { type: 'problem' },
  create: (context) => ({
    Program() {
      for (const { 0: name, index } of context.sourceCode.text.matchAll(NAME)) {
        context.report({
          loc: context.sourceCode.getLocFromIndex(index),
          message: `"${name}" names a part or a family. Ask abilitiesOf or the part's facts.`,
        });
      }
    },
  }),
};
