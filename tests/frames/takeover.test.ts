/** A new picture takes over between refreshes, through the library and the firmware. */
import { expect, onTestFinished, test } from 'vitest';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { connect } from '../../src/lib/index.ts';
import { startBench } from '../support/bench.ts';
import { SCANNED_BOARDS } from './boards.ts';

test.each([
  ['high-active pins', { oe: 'grounded', sdo: 'unwired', supplyLimitMa: 100 }],
  ['own PWM, direct', {}],
])('%s, %o: no refresh is torn, and none comes late', async (name, more) => {
  const board = { ...SCANNED_BOARDS[name], ...more };
  const bench = await startBench({ board, rowResistors: true });
  const chain = await connect(await bench.open(), { board, ticker: () => () => {} });
  onTestFinished(() => chain.close());
  const { channels, bits, rows } = geometryOf(chain.state.board);
  const column = (at) =>
    new Uint16Array(channels).map((_, channel) => (channel % bits === at ? 0xffff : 0));
  await chain.show(column(0));

  const turns = [];
  const driveRows = bench.model.driveRows.bind(bench.model);
  const off = board.rows.off === '000' ? 0 : 0b111;
  bench.model.driveRows = (timeNs, levels, driven) => {
    const row = Math.log2((levels & driven) ^ off);
    if (row >= 0) turns.push({ timeNs, row, column: null });
    driveRows(timeNs, levels, driven);
  };
  bench.model.onLatch = (values) => {
    if (turns.length > 0 && values.some(Boolean)) turns.at(-1).column ??= values.findIndex(Boolean);
  };
  for (const at of [1, 2, 3]) {
    await chain.show(column(at));
    await bench.advance(1.3 * at + 4);
  }

  const whole = turns.slice(
    turns.findIndex(({ row }) => row === 0),
    turns.findLastIndex(({ row }) => row === 0),
  );
  const first = (at) => whole[at - (at % rows)];
  expect(whole.map(({ row }) => row)).toEqual(whole.map((_, at) => at % rows));
  expect(whole.map(({ column }) => column)).toEqual(whole.map((_, at) => first(at).column));
  expect([...new Set(whole.map(({ column }) => column))].slice(-3)).toEqual([1, 2, 3]);
  const gapsNs = whole.slice(1).map(({ timeNs }, at) => timeNs - whole[at].timeNs);
  expect(Math.max(...gapsNs)).toBeLessThan((1.25 * 1e9) / chain.state.planes.refreshHz / rows);
});
