/** Output current from R-EXT, and the voltage that an output needs to hold it. */
import { SinkbenchError } from '../errors.ts';
import { gainSchemeOf } from './gain.ts';
import { ALL_PARTS, type AnyPartName, type PartFacts, type Table } from './part-table.ts';
import type { PartName } from './parts.ts';

/**
 * [mA, volts], the worse of the two supply voltages. STP16DPS05: table 11. STP16DPPS05: table 12.
 * The STP1612PW05 has only curves; tables 2 and 3 assure its accuracy from these voltages.
 */
// prettier-ignore
const DROPOUT_V: Record<PartName, Table> = {
  STP1612PW05: [[3, 0.3], [15, 0.3], [15.001, 1], [60, 1]],
  STP16DPS05: [[3, 0.02266], [5, 0.04033], [10, 0.08], [20, 0.15867], [50, 0.406], [80, 0.692]],
  STP16DPPS05: [[3, 0.037], [5, 0.072], [10, 0.163], [20, 0.347], [40, 0.726], [60, 1.11]],
};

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

export function dropoutV(part: PartName, currentMa: number): number {
  return interpolate(DROPOUT_V[part], currentMa);
}
