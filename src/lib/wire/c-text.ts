/** Pieces of C source. */

const PER_LINE = 12;

/** Only plain characters stay as they are: no name can end the string or spell a trigraph. */
export function stringLiteral(text: string): string {
  const escaped = Array.from(new TextEncoder().encode(text), (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w ,.:+()-]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `"${escaped.join('')}"`;
}

export function define(name: string, value: string | number): string {
  return `#define SINKBENCH_${name} ${value}`;
}

export function unsignedLong(value: number): string {
  return `${Math.round(value)}UL`;
}

/** An array in flash. Each of `rows` ends with its own comma. */
export function table(comment: string, declarator: string, rows: readonly string[]): string[] {
  return [
    '',
    `/* ${comment} */`,
    `static const uint16_t sinkbench_${declarator} SINKBENCH_FLASH SINKBENCH_UNUSED = {`,
    ...rows.map((row) => `    ${row}`),
    '};',
  ];
}

/** Values as rows of a table, several to a line. */
export function wrapped(values: readonly (string | number)[]): string[] {
  return Array.from(
    { length: Math.ceil(values.length / PER_LINE) },
    (_, line) => `${values.slice(line * PER_LINE, (line + 1) * PER_LINE).join(', ')},`,
  );
}

export const PREAMBLE = `/* Made by Sinkbench. Chip 1 is nearest the controller, and comes first in every table.
 * On the wire the farthest chip's word goes first, MSB first, on rising CLK. */
#ifndef SINKBENCH_H
#define SINKBENCH_H

#include <stdint.h>

#ifdef __GNUC__
#define SINKBENCH_UNUSED __attribute__((unused))
#else
#define SINKBENCH_UNUSED
#endif

/* An AVR would copy constant tables to its RAM. Read them with SINKBENCH_READ. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define SINKBENCH_FLASH PROGMEM
#define SINKBENCH_READ(address) pgm_read_word(address)
#else
#define SINKBENCH_FLASH
#define SINKBENCH_READ(address) (*(address))
#endif
`;
