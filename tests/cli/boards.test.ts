/** The built command, on boards that are not plain chains. */
import { beforeAll, expect, test } from 'vitest';
import { buildCommand, scratchFile, sinkbench } from './support.ts';

beforeAll(buildCommand);

const scan = (board: object, options = '') =>
  sinkbench(`scan --virtual --json ${options} --board`, scratchFile(JSON.stringify(board)));

test('lists the presets, and prints one as a file that it can run', async () => {
  const { boards } = (await sinkbench('boards --json')).json();
  expect(boards.find(({ id }) => id === 'peggy-2')).toMatchObject({ rows: 25 });
  const file = scratchFile((await sinkbench('boards four-digit-display')).stdout);
  const levels = scratchFile('chip,output,row,level\n1,0,2,100%\n');
  const run = await sinkbench('show --virtual --json', levels, '--board', file);
  expect(run.status).toBe(0);
  expect(run.json().levels.indexOf(4095)).toBe(16);
});

test('gives a fault on a scanned board its row, place and colour', async () => {
  const leds = [1, 2].flatMap((row) =>
    [0, 1, 2].map((x) => ({ chip: 1, output: x, row, x, y: row - 1, colour: 'blue' })),
  );
  const rows = { lines: ['GP7', 'GP8'], select: ['01', '10'], off: '11' };
  const board = { chain: [{ part: 'STP16DP05' }], rextOhms: 1000, rows, leds };
  const run = await scan(board, '--fault 1:2@2:open');
  expect(run.status).toBe(1);
  expect(run.json().faults).toEqual([{ chip: 1, output: 2, row: 2, x: 2, y: 1, colour: 'blue' }]);
});

test.each([
  [{ chain: [{ part: 'STP16CP05' }] }, 'no error detection'],
  [{ chain: [{ part: 'STP16DP05' }], oe: 'grounded' }, 'OE is tied to ground'],
  [{ chain: [{ part: 'STP16DP05' }], sdo: 'unwired' }, 'SDO is not wired'],
  [{ chain: [{ part: 'TLC5916' }], rextOhms: 1000 }, 'short'],
  [{ chain: [{ part: 'STP16DP05' }], colour: 'red' }, 'colour'],
])('a scan of %j exits 2', async (board, cause) => {
  const run = await scan(board);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(run.json()).not.toHaveProperty('faults');
});

test('tests the chips of a mixed chain that can be tested', async () => {
  const chain = [{ part: 'STP08DP05' }, { part: 'CAT4016' }];
  const run = await scan({ chain }, '--fault 1:7:open');
  expect(run.status).toBe(1);
  expect(run.json()).toMatchObject({ bits: 24, faults: [{ chip: 1, output: 7 }] });
  expect(run.json().unknown).toHaveLength(16);
});

// A 2 V LED on 5 V leaves 3 V on its pin, which is past the part's threshold for a short.
test.each([
  ['--vled 5V --vf 2V', 2, 'unknown'],
  ['--vled 3.3V --vf 2V --not-fitted 1:15 --supply-limit 100mA', 0, 'good'],
])('judges by the voltages: %s', async (options, status, verdict) => {
  const board = { chain: [{ part: 'STP1612PW05' }], rextOhms: 34_700 };
  const run = await scan(board, options);
  expect([run.status, run.json().verdict]).toEqual([status, verdict]);
});
