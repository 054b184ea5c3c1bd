/** The STP1612PW05's current gain (rev 5, section 13). A code is HC, then DA6 to DA0. */

export const POWER_ON_GAIN_CODE = 0xab;

export function gainOfCode(code: number): number {
  return (128 + 3 * (code & 0x7f)) / (code & 0x80 ? 256 : 1024);
}

/** The nearest code. The two ranges do not overlap, so gain rises with the code. */
export function codeOfGain(gain: number): number {
  let best = 0;
  for (let code = 1; code <= 0xff; code++) {
    if (Math.abs(gainOfCode(code) - gain) < Math.abs(gainOfCode(best) - gain)) best = code;
  }
  return best;
}
