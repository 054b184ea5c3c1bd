/** Builds firmware/core for this machine, under the address and undefined-behaviour sanitizers. */
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { FIRMWARE_FOLDER } from '../../firmware/tools/source-hash.js';

const FLAGS =
  '-std=c11 -O1 -g -Wall -Wextra -fsanitize=address,undefined -fno-sanitize-recover=all -Icore';
const run = promisify(execFile);

export type HostProgram = (...args: string[]) => Promise<string>;

/** Links the core with firmware/tests/NAME. The result runs it, and gives what it printed. */
export async function buildOnHost(name: 'fuzz' | 'vectors'): Promise<HostProgram> {
  const cwd = FIRMWARE_FOLDER;
  const sources = ['core', `tests/${name}`].flatMap((folder) =>
    readdirSync(join(cwd, folder))
      .filter((file) => file.endsWith('.c'))
      .map((file) => join(folder, file)),
  );
  const program = join(cwd, 'build', name);
  mkdirSync(join(cwd, 'build'), { recursive: true });
  await run('cc', [...FLAGS.split(' '), ...sources, '-o', program], { cwd });
  // The firmware has no heap, and the leak check cannot run in every container.
  const env = { ...process.env, ASAN_OPTIONS: 'detect_leaks=0' };
  return async (...args) => (await run(program, args, { env })).stdout;
}
