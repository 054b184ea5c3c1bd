/** The first release's command and firmware, taken from git history, with today's other half. */
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/run.js';
import { createVirtualBench } from '../../src/lib/virtual/index.ts';
import { scratchFile, startProgram } from '../cli/support.ts';
import { benchOnPty } from '../support/pty.ts';
import { lacks } from '../support/tools.ts';

const RELEASE = 'f395f7e';
const UF2 = 'static/firmware/sinkbench.uf2';
const hasHistory = spawnSync('git', ['cat-file', '-e', RELEASE], { cwd: ROOT }).status === 0;

describe.skipIf(!hasHistory || lacks('socat'))('with the first release', () => {
  let first: string;

  beforeAll(() => {
    first = fs.mkdtempSync(join(tmpdir(), 'sinkbench-first-'));
    const tar = join(first, 'release.tar');
    execFileSync('git', ['archive', '--output', tar, RELEASE], { cwd: ROOT });
    execFileSync('tar', ['-xf', tar], { cwd: first });
    fs.symlinkSync(join(ROOT, 'node_modules'), join(first, 'node_modules'));
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    execFileSync(process.execPath, [tsc, '-p', 'tsconfig.lib.json', '--noCheck'], { cwd: first });
  });
  afterAll(() => fs.rmSync(first, { recursive: true, force: true }));

  async function plugIn(host: string, firmwareOf: string, part) {
    const firmware = fs.readFileSync(join(firmwareOf, UF2));
    const faults = [{ kind: 'open' as const, chip: 2, output: 5 }];
    const bench = await createVirtualBench({ part, chips: 2, faults, firmware });
    const pty = await benchOnPty(bench);
    onTestFinished(() => pty.close().then(() => bench.close()));
    const target = ['--json', '--device', pty.path, '--timeout', '100'];
    const run = (...args: string[]) =>
      startProgram(process.execPath, [join(host, 'dist/cli/main.js'), ...args, ...target]).ended;
    return { bench, run };
  }

  test.each([
    ['command', 'STP1612PW05'],
    ['command', 'STP16DPS05'],
    ['firmware', 'STP1612PW05'],
    ['firmware', 'STP16DPS05'],
  ])('its %s scans and lights an %s', async (half, part) => {
    const [host, firmwareOf] = half === 'command' ? [first, ROOT] : [ROOT, first];
    const { bench, run } = await plugIn(host, firmwareOf, part);
    const scan = await run('scan');
    expect([scan.status, scan.json().faults]).toEqual([1, [{ chip: 2, output: 5 }]]);
    expect((await run('show', scratchFile('chip,output,level\n1,3,100%\n'))).status).toBe(0);
    const { duty } = await bench.snapshot();
    expect([...duty.keys()].filter((channel) => duty[channel] > 0)).toEqual([3]);
  });

  test('its firmware is said to be too old for a scanned board', async () => {
    const { bench, run } = await plugIn(ROOT, first, 'STP1612PW05');
    const levels = scratchFile('chip,output,row,level\n1,0,1,100%\n');
    const { status, stderr } = await run('show', levels, '--board', 'four-digit-display');
    expect([status, (await bench.snapshot()).peakMa]).toEqual([2, 0]);
    expect(stderr).toMatch(/firmware/);
  });
});
