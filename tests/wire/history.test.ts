import { expect, test } from 'vitest';
import { History } from '../../src/lib/wire/history.ts';
import type { Program } from '../../src/lib/protocol/program.ts';

const traffic = (label: string, program: Program, pwclkHz = 0) => ({
  label,
  program,
  timeMs: 0,
  result: { samples: new Uint8Array(), pwclkHz },
});

test('100,000 frames of 1,024 chips stay under 8 MB, and push out nothing else', () => {
  const history = new History();
  const frame: Program = [{ op: 'shift', words: new Uint16Array(16_384) }];
  history.add(traffic('Scan', []));
  for (let count = 0; count < 100_000; count++) history.add(traffic('Frame', frame));
  const entries = history.entries();
  expect(entries.length).toBeGreaterThan(100);
  expect(entries.length * 32_768).toBeLessThan(8e6);
  expect([entries[0].label, entries.at(-1)!.id]).toEqual(['Scan', 100_001]);
});

test('small programs are bounded in number', () => {
  const history = new History();
  for (let count = 0; count < 2000; count++) history.add(traffic(`Label ${count}`, []));
  expect(history.entries()).toHaveLength(500);
});

test('what passes unlogged still counts, and still tells how PWCLK was left', () => {
  const history = new History();
  history.skip(traffic('Start', [{ op: 'pwclk', hz: 1e6 }], 1e6));
  history.add(traffic('Stop', [{ op: 'pwclk', hz: 0 }]));
  expect(history.entries()).toMatchObject([{ id: 2, pwclkBeforeHz: 1e6 }]);
  history.clear();
  expect(history.entries()).toEqual([]);
});
