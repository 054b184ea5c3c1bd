/** Current gain for any part. A code is the part's own, so gain need not rise with it. */
import { gainOfTiCode, TI_POWER_ON_CODE } from './on-off/gain.ts';
import type { PartFacts } from './part-table.ts';
import { gainOfCode, POWER_ON_GAIN_CODE } from './pwm/gain.ts';

export interface GainScheme {
  powerOnCode: number;
  /** Every code, lowest gain first. */
  codes: readonly number[];
  minGain: number;
  maxGain: number;
  gainOf(code: number): number;
  /** The code of the nearest gain. */
  codeOf(gain: number): number;
}

function scheme(gainOf: (code: number) => number, powerOnCode: number): GainScheme {
  const codes = Array.from({ length: 256 }, (_, code) => code).sort(
    (a, b) => gainOf(a) - gainOf(b),
  );
  const codeOf = (gain: number): number =>
    codes.reduce((best, code) =>
      Math.abs(gainOf(code) - gain) < Math.abs(gainOf(best) - gain) ? code : best,
    );
  const [minGain, maxGain] = [gainOf(codes[0]), gainOf(codes[255])];
  return { powerOnCode, codes, minGain, maxGain, gainOf, codeOf };
}

const SCHEMES = {
  pwm: scheme(gainOfCode, POWER_ON_GAIN_CODE),
  ti: scheme(gainOfTiCode, TI_POWER_ON_CODE),
};

/** Null for a part whose current R-EXT alone sets. */
export function gainSchemeOf({ gain }: PartFacts): GainScheme | null {
  return gain && SCHEMES[gain];
}
