/** From each datasheet: outputs, R-EXT for 20 mA, the rated mA, and what its detection sees. */
const ROWS = {
  STP1612PW05: [16, 34_700, 60, 'both'],
  MBI5030: [16, 713, 70, 'opens'],
  STP16DPS05: [16, 976, 100, 'both'],
  STP16DPPS05: [16, 1000, 40, 'both'],
  STP16DP05: [16, 976, 100, 'both'],
  STP08DP05: [8, 963, 100, 'both'],
  TLC5916: [8, 938, 120, 'opens'],
  TLC5917: [8, 938, 120, 'both'],
  TLC5926: [16, 938, 120, 'opens'],
  TLC5927: [16, 938, 120, 'both'],
  STP16CP05: [16, 1006, 100, null],
  STP16CPC26: [16, 999, 90, null],
  MBI5026: [16, 938, 90, null],
  CAT4016: [16, 3000, 100, null],
  '74HC595': [8, null, 35, null],
  'generic-8': [8, null, Infinity, null],
  'generic-16': [16, null, Infinity, null],
} as const;

export const FACTS = Object.fromEntries(
  Object.entries(ROWS).map(([part, [outputs, rextOhms, ratedMa, sees]]) => [
    part,
    { outputs, rextOhms, ratedMa, sees },
  ]),
);
export const isPwm = (part: string) => ['STP1612PW05', 'MBI5030'].includes(part);
export const isTi = (part: string) => part.startsWith('TLC');

/** A chain entry that gives about this current at the power-on gain. */
export function entryOf(part: string, ma: number) {
  const { rextOhms } = FACTS[part];
  return rextOhms ? { part, rextOhms: Math.round((rextOhms * 20) / ma) } : { part, currentMa: ma };
}
