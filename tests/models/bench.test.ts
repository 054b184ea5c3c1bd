/** A scanned board's models behind the firmware, on programs that no driver made. */
import { expect, it, onTestFinished } from 'vitest';
import { Bridge } from '../../src/lib/protocol/bridge.ts';
import type { Op } from '../../src/lib/protocol/program.ts';
import { startBench } from '../support/bench.ts';

const OFF = 0b11;
const board = {
  chain: [{ part: 'STP16CP05' }],
  rextOhms: 1006,
  invert: ['LE', 'OE', 'SDI', 'CLK'],
  rows: { lines: ['GP7', 'GP8'], select: ['01', '10'], off: '11' },
};

function turn(word: number, levels: number, deadNs: number): Op[] {
  return [
    { op: 'shift', words: Uint16Array.of(word) },
    { op: 'pins', levels: 6 },
    { op: 'pins', levels: 4 },
    { op: 'rows', levels },
    { op: 'wait', ns: deadNs },
    { op: 'hold', ns: 500_000 },
  ];
}

async function scanning(deadNs = 20_000) {
  const bench = await startBench({ board, rowResistors: true, rowTurnOffUs: 15 });
  const bridge = await Bridge.open(await bench.open());
  onTestFinished(() => bridge.close());
  await bridge.setWiring({ invert: board.invert as never, rowMask: OFF, rowsOff: OFF });
  await bridge.setFailsafe([{ op: 'pins', levels: 4 }], 2000);
  const pass = [...turn(0b001, 0b10, deadNs), ...turn(0b110, 0b01, deadNs)];
  await bridge.play([
    { op: 'clock', hz: 5e6 },
    { op: 'loop' },
    ...pass,
    { op: 'rows', levels: OFF },
  ]);
  return bench;
}

const litOf = ({ duty }) => [...duty.keys()].filter((channel) => duty[channel] > 0);

it('gives each row its light through inverters, and measures again after a change', async () => {
  const bench = await scanning();
  await bench.clearPeak();
  const seen = await bench.snapshot();
  expect(litOf(seen)).toEqual([0, 17, 18]);
  expect((seen.duty[17] * seen.periodNs) / 500_000).toBeCloseTo(1, 2);
  expect(seen).toMatchObject({ peakMa: 40, mostRowsOn: 1, mostRowsLit: 1 });
  expect(seen.longestRowLitNs / 500_000).toBeCloseTo(1, 2);
  expect(seen.peakAverageMa).toBeCloseTo(60 * seen.duty[0]);

  await bench.setFaults([{ kind: 'dead-row', row: 2 }]);
  expect(litOf(await bench.snapshot())).toEqual([0]);
  await bench.refit({ ...board, rextOhms: 2056 });
  expect((await bench.snapshot()).averageMa).toBeCloseTo(10 * seen.duty[0]);
});

it('shows a missing dead time as a ghost, and records the row pins', async () => {
  const bench = await scanning(1000);
  expect(litOf(await bench.snapshot())).toEqual([0, 1, 2, 16, 17, 18]);
  await bench.startRecording();
  await bench.advance(1.5);
  const { rowChanges } = await bench.stopRecording();
  expect(rowChanges.slice(0, 4).map(({ levels }) => levels)).toEqual([OFF, 0b10, 0b01, OFF]);
});

it('skips equal passes while idle, and the failsafe still comes on time', async () => {
  const bench = await scanning();
  await bench.idle(1800);
  const { latches } = await bench.snapshot();
  expect(latches).toBeLessThan(1000);
  expect(litOf(await bench.snapshot())).toEqual([0, 17, 18]);
  await bench.idle(400);
  expect(await bench.snapshot()).toMatchObject({ averageMa: 0, rowsOn: [] });
});

it('shows scanned PWM rows dark as soon as their program is replaced', async () => {
  const bench = await startBench({ board: { chain: [{ part: 'STP1612PW05' }], rows: board.rows } });
  const bridge = await Bridge.open(await bench.open());
  onTestFinished(() => bridge.close());
  await bridge.setWiring({ invert: [], rowMask: OFF, rowsOff: OFF });
  const rows = (levels: number): Op[] => [
    { op: 'rows', levels },
    { op: 'wait', ns: 409_600 },
  ];
  for (let round = 0; round < 3; round++) {
    await bridge.play([
      { op: 'pwclk', hz: 10e6 },
      { op: 'shift', words: new Uint16Array(15), rounds: 15, latchClocks: 1 },
      { op: 'shift', words: Uint16Array.of(2048), latchClocks: 3 },
      { op: 'loop' },
      ...[0b10, 0b01, OFF].flatMap(rows),
    ]);
    expect(litOf(await bench.snapshot())).toEqual([0, 16]);
    await bridge.play([{ op: 'rows', levels: OFF }]);
    expect(await bench.snapshot()).toMatchObject({ averageMa: 0, duty: new Float64Array(32) });
  }
});
