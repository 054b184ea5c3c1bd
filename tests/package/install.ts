/** The package as a user gets it: installed by npm into a folder outside the checkout. */
import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readJson, ROOT } from '../../scripts/run.js';
import { startProgram } from '../cli/support.ts';

const scratch = fs.mkdtempSync(join(tmpdir(), 'sinkbench-package-'));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

// What Vitest and "npm run" hand down, a user's shell does not have.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|VITEST|npm_(?!config))/.test(name)),
);
delete env.npm_config_local_prefix;

async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

const SOURCES = {
  async 'npm pack'() {
    const packed = await run(ROOT, 'npm', 'pack', '--json', '--pack-destination', scratch);
    return join(scratch, JSON.parse(packed)[0].filename);
  },
  /** A repository of the checkout as it stands, committed or not. */
  async 'a git URL'() {
    const repository = join(scratch, 'sinkbench.git');
    await run(scratch, 'git', 'init', '--bare', repository);
    const git = ['git', '--git-dir', repository, '--work-tree', ROOT] as const;
    await run(ROOT, ...git, 'add', '--all');
    const unsigned = ['-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgsign=false'];
    await run(ROOT, ...git, ...unsigned, 'commit', '--message', 'Snapshot');
    return `git+${pathToFileURL(repository)}`;
  },
};

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const cwd = fs.mkdtempSync(join(scratch, 'user-'));
  const sinkbench = (line: string) =>
    startProgram(join(cwd, 'node_modules/.bin/sinkbench'), line.split(' '), { cwd, env });

  beforeAll(async () => {
    fs.writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    await run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', await SOURCES[source]());
  });

  test('serves the app and the firmware', async () => {
    const url = await sinkbench('--port 0').url();
    const page = await (await fetch(`${url}paint/`)).text();
    const script = await fetch(new URL(/"([^"]+\.js)"/.exec(page)![1], `${url}paint/`));
    expect(script.headers.get('content-type')).toContain('javascript');
    const image = Buffer.from(await (await fetch(`${url}firmware/sinkbench.uf2`)).arrayBuffer());
    expect(image.equals(fs.readFileSync(join(ROOT, 'static/firmware/sinkbench.uf2')))).toBe(true);
  });

  test('runs a virtual scan', async () => {
    const line = 'scan --virtual --part STP16DPS05 --chips 3 --fault 2:5:open --json';
    const { status, json } = await sinkbench(line).ended;
    expect([status, json().faults]).toEqual([1, [{ chip: 2, output: 5 }]]);
  });

  test('runs a preset', async () => {
    fs.writeFileSync(join(cwd, 'levels.csv'), 'chip,output,row,level\n1,0,2,100%\n');
    const { status, json } = await sinkbench('show levels.csv --virtual --board peggy-2 --json')
      .ended;
    expect([status, json().rows, json().levels.indexOf(4095)]).toEqual([0, 25, 32]);
  });

  test('loads its native serial module', async () => {
    const { stderr } = await sinkbench('probe --device /dev/null').ended;
    expect(stderr).toContain('is not a serial port');
  });

  test('type-checks and runs the README’s example, every export, and a first-release program', async () => {
    const readme = fs.readFileSync(join(ROOT, 'README.md'), 'utf8');
    fs.writeFileSync(join(cwd, 'example.ts'), /```ts\n([^]*?)```/.exec(readme)![1]);
    const modules = Object.keys(readJson('package.json').exports).filter(
      (key) => !/json/.test(key),
    );
    const reexports = modules.map((key, n) => `export * as m${n} from 'sinkbench${key.slice(1)}';`);
    fs.writeFileSync(join(cwd, 'exports.ts'), reexports.join('\n'));

    fs.copyFileSync(join(ROOT, 'tests/package/first-release-program.ts'), join(cwd, 'first.ts'));

    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const options = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
    await run(cwd, process.execPath, tsc, ...options, 'example.ts', 'exports.ts', 'first.ts');
    expect(await run(cwd, process.execPath, 'first.js')).toBe('done\n');
    await run(cwd, process.execPath, 'exports.js');
    expect(await run(cwd, process.execPath, 'example.js')).toMatch(/chip: \d+,\s+output: \d+/);
  });
});
