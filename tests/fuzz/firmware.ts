/** Builds and runs firmware/tests/fuzz, under the address and undefined-behaviour sanitizers. */
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const FIRMWARE = fileURLToPath(new URL('../../firmware', import.meta.url));
const FUZZER = join(FIRMWARE, 'build/fuzz');
const run = promisify(execFile);

export const FIRMWARE_TARGETS = ['frames', 'programs', 'sessions'] as const;

/** A run ends at whichever limit comes first. */
export interface Limits {
  seed: number;
  cases: number;
  seconds: number;
}

export async function buildFuzzer() {
  const sources = ['core', 'tests/fuzz'].flatMap((folder) =>
    readdirSync(join(FIRMWARE, folder))
      .filter((name) => name.endsWith('.c'))
      .map((name) => join(folder, name)),
  );
  mkdirSync(join(FIRMWARE, 'build'), { recursive: true });
  const flags =
    '-std=c11 -O1 -g -Wall -Wextra -fsanitize=address,undefined -fno-sanitize-recover=all';
  await run('cc', [...flags.split(' '), '-Icore', ...sources, '-o', FUZZER], { cwd: FIRMWARE });
}

export async function fuzzFirmware(
  target: (typeof FIRMWARE_TARGETS)[number],
  { seed, cases, seconds }: Limits,
) {
  // The firmware has no heap, and the leak check cannot run in every container.
  const env = { ...process.env, ASAN_OPTIONS: 'detect_leaks=0' };
  const { stdout } = await run(FUZZER, [target, ...[seed, cases, seconds].map(String)], { env });
  return JSON.parse(stdout) as { cases: number; accepted: number };
}
