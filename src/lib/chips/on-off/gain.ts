/** TI's configuration code (TLC5926 table 5; equations 6, 7 and 11). It cannot be read back. */

/** Also the highest gain. */
export const TI_POWER_ON_CODE = 0xff;

/** Bits 2 to 7 hold D with its most significant bit lowest. Bit 1 is HC, and bit 0 is CM. */
export function gainOfTiCode(code: number): number {
  let d = 0;
  for (let bit = 2; bit < 8; bit++) d = (d << 1) | ((code >> bit) & 1);
  const voltageGain = ((code & 2 ? 2 : 1) * (1 + d / 64)) / 4;
  return code & 1 ? voltageGain : voltageGain / 3;
}
