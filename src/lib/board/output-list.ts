/** Sets of outputs as people type them: `1:15,2:0-3`, and `4:7@2` for one row alone. */
import { writeRanges } from '../ranges.ts';
import type { Address } from './types.ts';

const MOST_OUTPUTS = 16;
const ITEM = /^(\d{1,4}):(\d{1,2})(?:-(\d{1,2}))?(?:@(\d{1,2}))?$/;

/** Null if the text is not such a list. An output with no row stands for all its rows. */
export function readOutputList(text: string): Address[] | null {
  const addresses: Address[] = [];
  for (const item of text.replace(/\s/g, '').split(/[,;]/).filter(Boolean)) {
    const [, chip, first, last = first, row] = ITEM.exec(item) ?? [];
    if (!(+chip >= 1 && +first <= +last && +last < MOST_OUTPUTS) || +row === 0) return null;
    for (let output = +first; output <= +last; output++) {
      addresses.push({ chip: +chip, output, ...(row && { row: +row }) });
    }
  }
  return addresses;
}

export function writeOutputList(addresses: readonly Address[]): string {
  const groups = new Map<string, number[]>();
  const inOrder = addresses.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0) || a.chip - b.chip);
  for (const { chip, output, row } of inOrder) {
    const pattern = `${chip}:#${row ? `@${row}` : ''}`;
    groups.set(pattern, [...(groups.get(pattern) ?? []), output]);
  }
  return [...groups]
    .flatMap(([pattern, outputs]) =>
      writeRanges(outputs)
        .split(',')
        .map((range) => pattern.replace('#', range)),
    )
    .join(',');
}
