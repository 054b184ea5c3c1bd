/** How a QuantityField reads and writes its number. */
import { SinkbenchError } from '$lib/errors.ts';
import { formatQuantity, parseQuantity, type Unit } from '$lib/units.ts';

export interface QuantityFormat {
  /** An SI unit takes prefixes (`34k7`). Any other text, such as `%` or `°C`, is a plain suffix. */
  unit?: string;
  /** The value's own size in the SI unit: 1e-3 for a value in mA. */
  scale?: number;
  /** What a bare number means in the SI unit, where that is not `scale`: 1e6 reads `5` as 5 MHz. */
  bareScale?: number;
  /** Significant digits shown. */
  digits?: number;
  integer?: boolean;
  min?: number;
  max?: number;
}

function isSi(unit: string): unit is Unit {
  return ['Ω', 'Hz', 'A', 'V', 's', 'W'].includes(unit);
}

export function writeQuantity(value: number, format: QuantityFormat): string {
  const { unit = '', scale = 1, digits = 4 } = format;
  if (isSi(unit)) return formatQuantity(value * scale, unit, digits);
  return `${Number.isInteger(value) ? value : Number(value.toPrecision(digits))} ${unit}`.trim();
}

function refuse(message: string): never {
  throw new SinkbenchError('input', message);
}

function readPlain(text: string, { unit = '', integer }: QuantityFormat): number {
  const bare = (unit ? text.replace(unit, '') : text).replace(/\s/g, '').replace('−', '-');
  if (integer && /^(0x[\da-f]+|[1-9]\d{0,2}(,\d{3})+)$/i.test(bare)) {
    return Number(bare.replaceAll(',', ''));
  }
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(bare)) refuse(`"${text}" is not a number.`);
  return Number(bare.replace(',', '.'));
}

export function readQuantity(text: string, format: QuantityFormat): number {
  const { unit = '', scale = 1, bareScale = scale, min = -Infinity, max = Infinity } = format;
  const exact = isSi(unit) ? parseQuantity(text, unit, bareScale) / scale : readPlain(text, format);
  // Scaling leaves binary dust, which would put 60 mA past a limit of 60.
  const value = Number(exact.toPrecision(12));
  if (format.integer && !Number.isInteger(value)) refuse(`"${text}" is not a whole number.`);
  if (value < min) refuse(`The least is ${writeQuantity(min, format)}.`);
  if (value > max) refuse(`The most is ${writeQuantity(max, format)}.`);
  return value;
}
