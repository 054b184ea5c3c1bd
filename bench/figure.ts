export interface Figure {
  /** Its key in the JSON object. */
  name: string;
  value: number;
  unit: string;
  /** What the wire or the bus allows, for an emulated figure. */
  limit?: number;
  target?: { atLeast: number } | { atMost: number };
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export const rounded = (value: number): number => Number(value.toPrecision(4));

function verdictOf({ value, target }: Figure): [string, string] {
  if (!target) return ['', ''];
  const [text, met] =
    'atLeast' in target
      ? [`≥ ${target.atLeast}`, value >= target.atLeast]
      : [`≤ ${target.atMost}`, value <= target.atMost];
  return [text, met ? 'met' : 'MISSED'];
}

const row = (cells: string[]): string =>
  cells
    .map((cell, column) => cell.padEnd([24, 18, 9, 9, 0][column]))
    .join('')
    .trimEnd();

export const HEADING = row(['Figure', 'Value', 'Limit', 'Target']);

export function lineOf(figure: Figure): string {
  const { name, value, unit, limit } = figure;
  const limitText = limit === undefined ? '' : String(rounded(limit));
  return row([name, `${rounded(value)} ${unit}`, limitText, ...verdictOf(figure)]);
}
