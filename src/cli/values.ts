/** Single option values, as people type them. */
import { isErrorOfKind, SinkbenchError } from '../lib/errors.ts';
import { parseQuantity, type Unit } from '../lib/units.ts';

export function refuse(message: string, ...hints: string[]): never {
  throw new SinkbenchError('input', message, hints);
}

export function wholeNumber(text: string, what: string, min: number, max: number): number {
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  return refuse(`${what} is a whole number from ${min} to ${max}, not "${text}".`);
}

/** In the base unit. A bare number is multiplied by `bareScale`. */
export function quantity(option: string, text: string, unit: Unit, bareScale?: number): number {
  try {
    return parseQuantity(text, unit, bareScale);
  } catch (error) {
    throw isErrorOfKind(error, 'input') ? refuse(`${option}: ${error.message}`) : error;
  }
}
