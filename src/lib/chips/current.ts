/** Output current from R-EXT, and the voltage that an output needs to hold it. */
import { SinkbenchError } from '../errors.ts';
import { gainSchemeOf } from './gain.ts';
import { ALL_PARTS, type AnyPartName, type PartFacts, type Table } from './part-table.ts';
import type { PartName } from './parts.ts';

/** Straight lines on log-log axes, where these curves are nearly straight. `table` rises in x. */
function interpolate(table: Table, x: number): number {
  const above = table.findIndex(([tableX]) => tableX >= x);
  const upper = above < 0 ? table.length - 1 : Math.max(above, 1);
  const [[x0, y0], [x1, y1]] = [table[upper - 1], table[upper]];
  return y0 * (y1 / y0) ** (Math.log(x / x0) / Math.log(x1 / x0));
}

function rextRuleOf(part: AnyPartName): NonNullable<PartFacts['rext']> {
  const { rext } = ALL_PARTS[part];
  if (rext) return rext;
  throw new SinkbenchError(
    'input',
    `No R-EXT formula is known for the ${part}: state its current.`,
  );
}

function gainOf(part: AnyPartName, gainCode: number | undefined): number {
  const scheme = gainSchemeOf(ALL_PARTS[part]);
  return scheme ? scheme.gainOf(gainCode ?? scheme.powerOnCode) : 1;
}

/** The current of one lit output. A part with gain is at its power-on code unless one is given. */
export function outputCurrentMa(part: AnyPartName, rextOhms: number, gainCode?: number): number {
  const rule = rextRuleOf(part);
  if ('volts' in rule) return (1000 * rule.volts * gainOf(part, gainCode)) / rextOhms;
  return interpolate(rule.table.map(([ma, ohms]) => [ohms, ma] as const).reverse(), rextOhms);
}

export function rextOhmsFor(part: AnyPartName, currentMa: number, gainCode?: number): number {
  const rule = rextRuleOf(part);
  if ('volts' in rule) return (1000 * rule.volts * gainOf(part, gainCode)) / currentMa;
  return interpolate(rule.table, currentMa);
}

/** Null where the datasheet gives none. */
export function dropoutV(part: PartName, currentMa: number): number;
export function dropoutV(part: AnyPartName, currentMa: number): number | null;
export function dropoutV(part: AnyPartName, currentMa: number): number | null {
  const table = ALL_PARTS[part].dropoutV;
  return table && interpolate(table, currentMa);
}

/** Where a chip's real current lies, for a nominal one. Null where the datasheet does not say. */
export function currentSpreadMa(
  part: AnyPartName,
  currentMa: number,
): { minMa: number; maxMa: number } | null {
  const share = ALL_PARTS[part].currentTolerance;
  return share === null ? null : { minMa: currentMa * (1 - share), maxMa: currentMa * (1 + share) };
}
