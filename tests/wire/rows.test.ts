/** Row lines in the listing and in both kinds of VCD. */
import { expect, test } from 'vitest';
import { directRows } from '../../bench/row-boards.ts';
import { wiringOf } from '../../src/lib/chain/frames/latch-data.ts';
import { rowPatterns, rowTurns } from '../../src/lib/wire/row-lines.ts';
import { Timeline } from '../../src/lib/wire/timeline.ts';
import { traceOf } from '../../src/lib/wire/trace.ts';
import { vcdOfRecording, vcdOfTraffic } from '../../src/lib/wire/vcd.ts';
import { playOn } from '../frames/support.ts';
import { lacks } from '../support/tools.ts';
import { spiWords } from './sigrok.ts';

const FILE = {
  chain: [{ part: 'STP16DP05' }],
  oe: 'grounded',
  invert: ['SDI', 'CLK'],
  rows: directRows(['GP7', '1:3', 'GP22']),
};

async function onePass() {
  const { board, bench, bridge, frames } = await playOn(FILE, { drive: { clockHz: 1e6 } });
  const program = frames
    .draw(new Uint16Array(48).fill(0xffff))
    .ops.filter(({ op }) => op !== 'loop');
  await bench.startRecording();
  const result = await bridge.play(program);
  const recording = await bench.stopRecording();
  const vcds = [vcdOfRecording(recording, board), vcdOfTraffic([{ program, result }], board)];
  return { board, program, vcds };
}

/** The row lines at each change, in microseconds from the first row's turn. */
function rowChangesOf(vcd: string) {
  const [, count, unit] = /\$timescale (\d+) (\w+)/.exec(vcd)!;
  const levels = ['x', 'x', 'x'];
  const changes = vcd.split('\n#').flatMap((block) => {
    const found = [...block.matchAll(/^([01x])r(\d)$/gm)];
    for (const [, level, line] of found) levels[line] = level;
    const us = (parseInt(block) * +count) / (unit === 'ns' ? 1000 : 1);
    return found.length > 0 ? [{ us, pattern: levels.join('') }] : [];
  });
  const turns = changes.slice(changes.findIndex(({ pattern }) => pattern === '011'));
  return turns.map(({ us, pattern }) => ({ us: us - turns[0].us, pattern }));
}

test('both kinds of VCD have every row line, at the firmware’s own times', async () => {
  const { vcds } = await onePass();
  const [recorded, rebuilt] = vcds.map(rowChangesOf);
  expect(recorded.map(({ pattern }) => pattern)).toEqual([
    '011',
    '111',
    '101',
    '111',
    '110',
    '111',
  ]);
  expect(rebuilt).toEqual(
    recorded.map(({ us, pattern }) => ({ us: expect.closeTo(us, 0), pattern })),
  );
  for (const vcd of vcds) expect(vcd).toMatch(/r0 GP7 .*\n.*r1 CHIP1_OUT3 .*\n.*r2 GP22 /);
});

test.skipIf(lacks('sigrok-cli'))('inverted signals are given as the chips see them', async () => {
  const { vcds } = await onePass();
  // Row 1 has its line in the chain high: first with every column off, and then with all on.
  for (const vcd of vcds) expect(spiWords(vcd).slice(0, 2)).toEqual([0x0008, 0xffff]);
});

test('a refresh is listed as one turn for each row', async () => {
  const { board, program } = await onePass();
  const { spans } = new Timeline(0, wiringOf(board)).add(program);
  const turns = rowTurns(rowPatterns(traceOf(spans, []), board), board, spans.at(-1).endNs);
  expect(turns.map(({ row }) => row)).toEqual([1, 2, 3]);
});
