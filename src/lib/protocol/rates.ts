export const SYSTEM_HZ = 120_000_000;
export const CLOCK_RANGE_HZ = { min: 100_000, max: 30_000_000 } as const;
export const PWCLK_RANGE_HZ = { min: 100_000, max: 30_000_000 } as const;
/** CLK until a program's first `clock` op. */
export const INITIAL_CLOCK_HZ = 1_000_000;

/** The rate that the bridge makes of a wanted CLK or PWCLK: the fastest that is not faster. */
export function realRateHz(wantedHz: number): number {
  return SYSTEM_HZ / 2 / Math.ceil(SYSTEM_HZ / 2 / wantedHz);
}
