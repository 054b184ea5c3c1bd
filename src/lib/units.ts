/** Quantities as people type and read them. */
import { SinkbenchError } from './errors.ts';

export type Unit = 'Ω' | 'Hz' | 'A' | 'V' | 's' | 'W';

const SPELLINGS: Record<Unit, RegExp> = {
  Ω: /(ohms?|[\u03a9\u2126])$/i,
  Hz: /hz$/i,
  A: /a$/i,
  V: /v$/i,
  s: /s$/i,
  W: /w$/i,
};
const EXAMPLES: Record<Unit, string> = {
  Ω: '34.7k',
  Hz: '5 MHz',
  A: '20 mA',
  V: '3.3 V',
  s: '5 s',
  W: '0.5 W',
};
const EXPONENTS: Record<string, number> = { n: -9, u: -6, µ: -6, μ: -6, m: -3, k: 3, g: 9, r: 0 };

function exponentOf(prefix: string, unit: Unit): number {
  // Nobody means milliohms or millihertz here, or megaamps: the unit settles the letter's case.
  if (prefix === 'm' && (unit === 'Ω' || unit === 'Hz')) return 6;
  return prefix === 'r' && unit !== 'Ω' ? NaN : EXPONENTS[prefix];
}

/**
 * Reads `34.7k`, `34k7`, `34,7 kΩ` or `470R` into the base unit. A number with neither prefix nor
 * unit is multiplied by `bareScale`: 1e-3 for a field that is labelled mA.
 */
export function parseQuantity(text: string, unit: Unit, bareScale: number = 1): number {
  const compact = text.replace(/\s/g, '');
  const body = compact.replace(SPELLINGS[unit], '').toLowerCase();
  const refuse = (why: string): never => {
    throw new SinkbenchError('input', `"${text}" ${why} Write it like ${EXAMPLES[unit]}.`);
  };
  if (/^[1-9]\d{0,2},\d{3}\D?$/.test(body)) refuse('could hold a decimal or a thousands comma.');
  const plain = /^(\d+[.,]?\d*|[.,]\d+)(?:e([+-]?\d+))?([a-zµμ])?$/.exec(body);
  const infix = /^(\d+)([kmr])(\d+)$/.exec(body);
  const digits = plain ? plain[1].replace(',', '.') : infix && `${infix[1]}.${infix[3]}`;
  const prefix = plain ? plain[3] : infix?.[2];
  const exponent = Number(plain?.[2] ?? 0) + (prefix ? exponentOf(prefix, unit) : 0);
  const value = Number(`${digits}e${exponent}`);
  if (!Number.isFinite(value)) refuse(`is not a number of ${unit}.`);
  return !prefix && body.length === compact.length ? value * bareScale : value;
}

const PREFIXES: readonly [number, string][] = [
  [1e6, 'M'],
  [1e3, 'k'],
  [1, ''],
  [1e-3, 'm'],
  [1e-6, 'µ'],
  [1e-9, 'n'],
];

/** Takes the base unit: `formatQuantity(0.02, 'A')` is `20 mA`. */
export function formatQuantity(value: number, unit: Unit, digits: number = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const [scale, prefix] = PREFIXES.find(([size]) => Math.abs(rounded) >= size) ?? [1, ''];
  return `${Number((rounded / scale).toPrecision(digits))} ${prefix}${unit}`;
}

/** `1 chip`, `1,024 chips`. */
export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
