/** Runs firmware/tests/fuzz. */
import type { HostProgram } from '../firmware/host-build.ts';

export const FIRMWARE_TARGETS = ['frames', 'programs', 'sessions'] as const;

/** A run ends at whichever limit comes first. */
export interface Limits {
  seed: number;
  cases: number;
  seconds: number;
}

export async function fuzzFirmware(
  fuzzer: HostProgram,
  target: (typeof FIRMWARE_TARGETS)[number],
  { seed, cases, seconds }: Limits,
) {
  const report = await fuzzer(target, ...[seed, cases, seconds].map(String));
  return JSON.parse(report) as { cases: number; accepted: number };
}
