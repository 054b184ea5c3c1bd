/** Points worked from each board's own firmware, lit through the library and seen on the pins and the models. */
import { expect, onTestFinished, test } from 'vitest';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { loadPreset } from '../../src/lib/board/presets.ts';
import { connect } from '../../src/lib/index.ts';
import { startBench } from '../support/bench.ts';

/** An LED, its row from 0 and its position in the chain, and then the levels from GP7 up while it is lit. */
const POINTS = {
  'meggy-jr-rgb': [
    [{ x: 0, y: 7, colour: 'blue' }, 0, 0, 0b11111110],
    [{ x: 2, y: 5, colour: 'green' }, 2, 10, 0b11111011],
    [{ x: 7, y: 0, colour: 'red' }, 7, 23, 0b01111111],
  ],
  'peggy-2': [
    [{ x: 0, y: 0 }, 0, 0, 0x01],
    [{ x: 16, y: 15 }, 15, 16, 0x10],
    [{ x: 24, y: 24 }, 24, 24, 0xa0],
  ],
  'handheld-tetris': [
    [{ x: 0, y: 15, colour: 'blue' }, 0, 8, 0],
    [{ x: 3, y: 10, colour: 'green' }, 3, 29, 0],
    [{ x: 7, y: 0, colour: 'red' }, 7, 55, 0],
  ],
  'four-digit-display': [
    [{ label: 'digit 1, segment c' }, 0, 1, 0b1110],
    [{ label: 'digit 4, segment a' }, 3, 7, 0b0111],
  ],
  'p10-hub12': [
    [{ x: 31, y: 0 }, 0, 0, 0b00],
    [{ x: 23, y: 6 }, 2, 40, 0b10],
    [{ x: 0, y: 15 }, 3, 127, 0b11],
  ],
};

test.each(Object.entries(POINTS))('%s lights each point alone, in its row', async (id, points) => {
  const board = await loadPreset(id);
  const geometry = geometryOf(board);
  const bench = await startBench({ board, rowResistors: true });
  const chain = await connect(await bench.open(), { board });
  onTestFinished(() => chain.close());
  await bench.clearPeak();

  const levels = new Uint16Array(geometry.channels);
  for (const [place] of points) {
    const led = board.leds.find((each) =>
      Object.keys(place).every((key) => each[key] === place[key]),
    );
    levels[geometry.channelOf(led)] = 0xffff;
  }
  await chain.show(levels);

  // What the row pins and the latches hold at each latch.
  let pins = 0;
  const seen = new Set();
  const driveRows = bench.model.driveRows.bind(bench.model);
  bench.model.driveRows = (timeNs, now, driven) => {
    pins = now & driven;
    driveRows(timeNs, now, driven);
  };
  bench.model.onLatch = (values) => {
    const latched = [...values.keys()].filter((at) => values[at] > 0);
    seen.add(JSON.stringify([pins, latched]));
  };
  await bench.advance(1000 / chain.state.planes.refreshHz + 0.1);
  const { duty, violations, mostRowsOn, mostRowsLit } = await bench.snapshot();

  expect([...duty.keys()].filter((channel) => duty[channel] > 0)).toEqual(
    points.map(([, row, position]) => row * geometry.bits + position),
  );
  for (const [, row, position, rowPins] of points) {
    const all = [...Array(geometry.bits).keys()];
    const ones = {
      'handheld-tetris': [row, position],
      'p10-hub12': all.filter((at) => at !== position),
    }[id] ?? [position];
    expect(seen).toContain(JSON.stringify([rowPins, ones]));
  }
  expect({ violations, mostRowsOn, mostRowsLit }).toEqual({
    violations: [],
    mostRowsOn: 1,
    mostRowsLit: 1,
  });
});
