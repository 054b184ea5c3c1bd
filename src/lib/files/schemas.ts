/** Pieces of the schemas of users' files, with messages that say what was expected. */
import * as v from 'valibot';

export function between(min: number, max: number, unit: string = ''): v.GenericSchema<number> {
  const range = `${min.toLocaleString('en')} to ${max.toLocaleString('en')}`;
  const message = `expected a number from ${range} ${unit}`.trim();
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
}

export function whole(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(between(min, max), v.integer('expected a whole number'));
}

export function text(maxLength: number): v.GenericSchema<string> {
  const message = `expected text of up to ${maxLength.toLocaleString('en')} characters`;
  return v.pipe(v.string(message), v.maxLength(maxLength, message));
}

/** In any letter case. */
export function oneOf<const T extends string>(names: readonly T[]): v.GenericSchema<string, T> {
  const message = `expected one of ${names.join(', ')}`;
  const spell = (typed: string): string =>
    names.find((name) => name.toLowerCase() === typed.trim().toLowerCase()) ?? typed;
  return v.pipe(v.string(message), v.transform(spell), v.picklist(names, message));
}

/** Its length is checked before its items are. */
export function list<T>(
  item: v.GenericSchema<unknown, T>,
  min: number,
  max: number,
): v.GenericSchema<unknown, T[]> {
  const fits = (input: unknown): boolean =>
    Array.isArray(input) && input.length >= min && input.length <= max;
  const message = `expected a list of ${min} to ${max.toLocaleString('en')} entries`;
  return v.pipe(v.custom<unknown[]>(fits, message), v.array(item));
}
