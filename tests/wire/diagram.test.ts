import { expect, test } from 'vitest';
import { Timeline } from '../../src/lib/wire/timeline.ts';
import { traceOf } from '../../src/lib/wire/trace.ts';
import { ticksOf } from '../../src/lib/ui/wire/ticks.ts';
import { fitted, panned, zoomed } from '../../src/lib/ui/wire/viewport.ts';
import { wavePaths } from '../../src/lib/ui/wire/waves.ts';

const edgeXs = (path: string) => [...path.matchAll(/M(\d+) \d+V/g)].map(([, x]) => Number(x));

test('zoom keeps its anchor still, and the view stays within the program', () => {
  const view = { fromNs: 1000, toNs: 5000 };
  expect(zoomed(view, 2, 0.25)).toEqual({ fromNs: 1500, toNs: 3500 });
  expect(fitted(panned(view, 10), 6000)).toEqual({ fromNs: 2000, toNs: 6000 });
  expect(fitted(zoomed(view, 0.01, 0.5), 6000)).toEqual({ fromNs: 0, toNs: 6000 });
  expect(zoomed(view, 1e9, 0)).toEqual({ fromNs: 1000, toNs: 1100 });
});

test('edges fall on their pixel, and SDO is unknown where it was not read', () => {
  const { spans } = new Timeline(250e3).add([{ op: 'shift', words: Uint16Array.of(0x4000) }]);
  // At 1 MHz the burst starts at 2 µs, and a pixel is 100 ns.
  const [clk, sdi, le, pwclk, sdo] = wavePaths(traceOf(spans, []), { fromNs: 0, toNs: 4200 }, 42);
  expect([clk, sdi, le, pwclk].map(({ known }) => edgeXs(known))).toEqual([
    [25, 30, 35, 40],
    [30, 40],
    [],
    [20, 40],
  ]);
  expect(sdo).toEqual({ known: '', unknown: 'M0 9H42' });
});

test('a frame of 1,024 chips draws at most an edge a pixel, and loses no LE pulse', () => {
  const words = new Uint16Array(16_384);
  const { spans } = new Timeline(0).add([{ op: 'shift', words, rounds: 16, latchClocks: 1 }]);
  const [clk, , le] = wavePaths(traceOf(spans, []), { fromNs: 0, toNs: spans.at(-1)!.endNs }, 500);
  expect(edgeXs(clk.known)).toHaveLength(500);
  expect(edgeXs(le.known)).toHaveLength(16);
});

test('an axis has round ticks', () => {
  expect(ticksOf(0, 2.15, 6)).toEqual([0, 0.5, 1, 1.5, 2]);
  expect(ticksOf(130, 720, 3)).toEqual([200, 400, 600]);
  expect(ticksOf(0, 10, 0)).toEqual([]);
});
