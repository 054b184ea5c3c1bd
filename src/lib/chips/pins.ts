/** A part's pin numbers. With no package, or an unknown one, they are those of its leaded packages. */
import type { Pinout } from './part-facts.ts';
import { ALL_PARTS, type AnyPartName } from './part-table.ts';

/** A part has one number of pins, so `qfn`, `QFN24` and `QFN-24` are one package. */
function stemOf(packageName: string): string {
  return packageName.toUpperCase().replace(/[^A-Z]/g, '');
}

/** Null where we have no datasheet. */
export function pinsOf(part: AnyPartName, packageName?: string | null): Pinout | null {
  const { packages, pinout } = ALL_PARTS[part];
  const typed = packageName && stemOf(packageName);
  return Object.entries(packages).find(([name]) => stemOf(name) === typed)?.[1].pinout ?? pinout;
}

/** Null where the number is not known. */
export function pinOf(
  part: AnyPartName,
  output: number,
  packageName?: string | null,
): number | null {
  return pinsOf(part, packageName)?.outputs[output] ?? null;
}
