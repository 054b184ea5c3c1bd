import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from '../../scripts/run.js';

/** Does nothing when dist/ is up to date, as it is under `npm test`. */
export function buildCommand() {
  execFileSync(process.execPath, [join(ROOT, 'scripts/build.js'), 'library'], { stdio: 'inherit' });
}

/** Starts a program that ends with the test at the latest. */
export function startProgram(command: string, args: string[], options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([status]) => ({
    status,
    ...output,
    json: () => JSON.parse(output.stdout),
  }));
  return {
    child,
    ended,
    /** The address that a server prints once it listens. */
    async url() {
      const find = () => /http:\/\/localhost:\d+\//.exec(output.stdout)?.[0];
      const died = ended.then(({ stderr }) => Promise.reject(new Error(stderr)));
      died.catch(() => {});
      while (!find()) await Promise.race([once(child.stdout, 'data'), died]);
      return find()!;
    },
  };
}

/** Starts the built command. The line is split at spaces, and `paths` follow it whole. */
export function start(line: string, ...paths: string[]) {
  const args = [...line.split(' ').filter(Boolean), ...paths];
  return startProgram(process.execPath, [join(ROOT, 'dist/cli/main.js'), ...args]);
}

export const sinkbench = (line: string, ...paths: string[]) => start(line, ...paths).ended;

/** A folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sinkbench-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchFile(content: string | Uint8Array) {
  const path = join(scratchFolder(), 'levels.csv');
  writeFileSync(path, content);
  return path;
}

export const LEVELS_CSV = 'chip,output,level\n1,0,4095\n1,15,1\n2,5,50%\n2,6,300\n';

/** What that file means, at 12 bits. */
export function levelsOf(chips: number) {
  return Object.assign(Array(16 * chips).fill(0), { 0: 4095, 15: 1, 21: 2048, 22: 300 });
}
