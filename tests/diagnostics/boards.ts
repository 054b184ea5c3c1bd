/** For 20 mA, from each datasheet's table or formula. */
export const REXT = {
  STP1612PW05: 34_700,
  STP16DPS05: 976,
  STP16DPPS05: 1000,
  STP16DP05: 976,
  STP08DP05: 963,
  STP16CP05: 1006,
  CAT4016: 3000,
  TLC5916: 938,
  TLC5917: 938,
  TLC5926: 938,
  TLC5927: 938,
  MBI5030: 713,
};

/** Chain entries at 20 mA. A shift register is active low, at 6 mA. */
export const chainOf = (...parts: string[]) =>
  parts.map((part) =>
    part === '74HC595' ? { part, activeLow: true, currentMa: 6 } : { part, rextOhms: REXT[part] },
  );

/** One line to each row, which is on while its line is high. */
export const directRows = (lines: string[]) => ({
  lines,
  select: lines.map((_, row) => lines.map((_, at) => Number(at === row)).join('')),
  off: '0'.repeat(lines.length),
});
