/** A part's pin numbers. With no package, or an unknown one, they are those of its leaded packages. */
import type { Pinout } from './part-facts.ts';
import { ALL_PARTS, type AnyPartName } from './part-table.ts';

/** Null where we have no datasheet. */
export function pinsOf(part: AnyPartName, packageName?: string | null): Pinout | null {
  const { packages, pinout } = ALL_PARTS[part];
  const typed = packageName?.toUpperCase();
  return Object.entries(packages).find(([name]) => name === typed)?.[1].pinout ?? pinout;
}

/** Null where the number is not known. */
export function pinOf(
  part: AnyPartName,
  output: number,
  packageName?: string | null,
): number | null {
  return pinsOf(part, packageName)?.outputs[output] ?? null;
}
