// Builds the library and command into dist/ and the app into build/, or only those that are named.
// One that is up to date is left alone, so that installing, starting and testing build just once.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { ensureDependencies } from './dependencies.js';
import { fail, readJson, ROOT, runTool } from './run.js';

const COMMON_INPUTS = ['src', 'package.json', 'package-lock.json'];
const STAMPS = join(ROOT, 'node_modules', '.cache', 'sinkbench');

const TARGETS = {
  library: {
    inputs: ['tsconfig.lib.json'],
    output: 'dist',
    build() {
      // Standard output stays free for "npm pack --json" and the like.
      runTool('typescript', 'tsc', ['--project', 'tsconfig.lib.json'], { stdio: ['ignore', 2, 2] });
      fs.chmodSync(join(ROOT, readJson('package.json').bin.sinkbench), 0o755);
    },
  },
  app: {
    inputs: ['static', 'svelte.config.js', 'vite.config.ts', 'tsconfig.json'],
    output: 'build',
    build() {
      const errorsOnly = { stdio: ['ignore', 'ignore', 2] };
      runTool('vite', 'vite', ['build', '--logLevel', 'error'], errorsOnly);
    },
  },
};

function hashTree(hash, path) {
  const full = join(ROOT, path);
  const stats = fs.statSync(full, { throwIfNoEntry: false });
  hash.update(`${path}\0`);
  if (stats?.isFile()) hash.update(fs.readFileSync(full));
  if (!stats?.isDirectory()) return;
  for (const name of fs.readdirSync(full).sort()) hashTree(hash, join(path, name));
}

function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const path of paths) hashTree(hash, path);
  return hash.digest('hex');
}

function ensureBuilt(name, { inputs, output, build }) {
  const stamp = join(STAMPS, name);
  const sources = fingerprint([...COMMON_INPUTS, ...inputs]);
  const state = () => `${sources} ${fingerprint([output])}`;
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === state()) return;
  console.error(`Building the ${name}…`);
  fs.rmSync(join(ROOT, output), { recursive: true, force: true });
  build();
  fs.mkdirSync(STAMPS, { recursive: true });
  fs.writeFileSync(stamp, state());
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS);
if (!names.every((name) => name in TARGETS)) fail('The targets are "library" and "app".');
ensureDependencies();
for (const name of names) ensureBuilt(name, TARGETS[name]);
