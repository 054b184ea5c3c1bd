/** The built command, on its own virtual bench. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readJson } from '../../scripts/run.js';
import * as cli from './support.ts';

const { LEVELS_CSV, levelsOf, scratchFile, scratchFolder, sinkbench } = cli;
const PWM = '--virtual --part STP1612PW05 --chips 2';

beforeAll(cli.buildCommand);

test('gives its version and its help', async () => {
  expect((await sinkbench('--version')).stdout).toBe(`${readJson('package.json').version}\n`);
  expect(await sinkbench('scan --help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('sinkbench show FILE TARGET'),
  });
});

test.each([
  ['STP1612PW05', 'pwm', 'PWCLK'],
  ['STP16DPPS05', 'on-off', 'OE'],
])('scans an %s, and records the wire', async (part, family, gate) => {
  const vcd = join(scratchFolder(), 'wire.vcd');
  const faults = '--fault 3:15:short --fault 1:9:open --fault 1:2:open';
  const run = await sinkbench(
    `scan --virtual --part ${part} --chips 3 ${faults} --json --vcd`,
    vcd,
  );
  expect(run).toMatchObject({ status: 1, stderr: '' });
  expect(run.json()).toMatchObject({ family, chips: 3, verdict: 'faults', virtual: true });
  expect(run.json().faults).toEqual([
    { chip: 1, output: 2 },
    { chip: 1, output: 9 },
    { chip: 3, output: 15 },
  ]);
  const wires = [...readFileSync(vcd, 'utf8').matchAll(/\$var wire 1 \S+ (\w+)/g)];
  expect(wires.map(([, name]) => name).sort()).toEqual(['CLK', 'LE', gate, 'SDI', 'SDO']);
});

test('tells of a fault in words, with its package pin', async () => {
  const { status, stdout } = await sinkbench(`scan ${PWM} --fault 2:5:open`);
  expect(status).toBe(1);
  expect(stdout).toContain('chip 2 OUT5 (pin 10): open or shorted');
});

test('shows a file as a spreadsheet saves it', async () => {
  const text = '\ufeffLevel;Chip;Output\r\n4095;1;0\r\n1;1;15\r\n\r\n50,0%;2;5\r\n300;2;6\r\n';
  const run = await sinkbench(`show ${PWM} --json`, scratchFile(Buffer.from(text, 'utf16le')));
  expect(run.status).toBe(0);
  expect(run.json()).toMatchObject({ family: 'pwm', chips: 2, levels: levelsOf(2) });
});

test('refuses a bad file whole, in one JSON object and on standard error', async () => {
  const run = await sinkbench(`show ${PWM} --json`, scratchFile(`${LEVELS_CSV}1,16,1\n1,1,5000`));
  expect(run.status).toBe(2);
  expect(run.stderr).toMatch(/Line 6: .*OUT16[^]*Line 7: .*5000/);
  expect(Object.keys(run.json())).toEqual(['error']);
  expect(run.json().error.kind).toBe('input');
});

test('names a file that it cannot use, and does not write over its input', async () => {
  const file = scratchFile(LEVELS_CSV);
  for (const [paths, words] of [
    [[`${file}.gone`], 'no such file'],
    [[file, '--vcd', join(`${file}.gone`, 'wire.vcd')], 'Cannot write'],
    [[file, '--vcd', file], 'also reads from it'],
  ]) {
    const run = await sinkbench(`show ${PWM}`, ...paths);
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
  }
  expect(readFileSync(file, 'utf8')).toBe(LEVELS_CSV);
});
