import { expect, test } from 'vitest';
import { parseBoard, plainBoard } from '../../src/lib/board/board.ts';
import { eyePatterns, observationsByEye } from '../../src/lib/diagnostics/eye.ts';
import { workingNeighbours } from '../../src/lib/diagnostics/neighbours.ts';
import { reportHtml } from '../../src/lib/diagnostics/reports/printable.ts';
import { faultsOf, reportOfSight } from '../../src/lib/diagnostics/reports/report.ts';
import { verdictOf } from '../../src/lib/diagnostics/verdict.ts';
import { CONTEXT, report, rgbLeds, scanOf } from './support.ts';

const board = plainBoard('STP16CP05', 2, { leds: rgbLeds(10) });

function check(marks, skipped = '') {
  const looked = eyePatterns(board).filter(({ id }) => id !== skipped);
  const all = new Map(looked.map(({ id }) => [id, new Map(marks[id])]));
  return reportOfSight(board, observationsByEye(board, all), CONTEXT);
}

test('every LED is asked about lit, dark, and dark beside its lit neighbour', () => {
  const patterns = eyePatterns(board);
  expect(patterns.map(({ id }) => id).join()).toBe('red,green,blue,dark,half-1,half-2');
  const asked = patterns.flatMap(({ asked }) => asked);
  expect(asked).toHaveLength(3 * 30);
  expect(new Set(asked).size).toBe(30);
  expect(asked).not.toContain(15);
});

test('two marks make a report that names them by place, seen by eye', () => {
  const marked = check({
    blue: [[18, 'dark']],
    dark: [[0, 'stuck-on']],
    'half-2': [[0, 'bridged']],
  });
  expect(faultsOf(marked)).toMatchObject([
    { x: 0, colour: 'red', seen: 'stuck-on' },
    { x: 5, colour: 'blue', seen: 'dark' },
  ]);
  expect(verdictOf(marked).headline).toBe('2 faulty LEDs');
  expect(reportHtml(marked)).toMatch(/Seen by eye[^]*Column 6, row 1, blue \(chip 2 OUT2, pin 7\)/);
});

test('a check passes only once every pattern has been looked at', () => {
  expect(verdictOf(check({})).headline).toBe('All 30 fitted LEDs passed, seen by eye');
  for (const { id } of eyePatterns(board)) expect(verdictOf(check({}, id)).level).toBe('unknown');
});

test('an LED that a scan passes, but that looks dark, is faulty', () => {
  const scan = scanOf('');
  const seen = ['dark', ...Array(15).fill('lit')];
  const both = reportOfSight(scan.board, { by: 'camera', seen }, CONTEXT, scan);
  expect(verdictOf(both).details[0]).toMatch(/^Chip 1 OUT0.*dark, yet it draws current/);
});

test('looking lit does not clear an LED that read as intermittent at a doubtful VLED', () => {
  const scan = scanOf('i', { facts: { ledSupplyV: 4.2, forwardV: { min: 1.8, max: 3.2 } } });
  const both = reportOfSight(scan.board, { by: 'eye', seen: Array(16).fill('lit') }, CONTEXT, scan);
  expect(verdictOf(both).level).toBe('unknown');
});

test('a dark LED that VLED may be too low to light is not faulty', () => {
  const low = plainBoard('STP16CP05', 1, { ledSupplyV: 2.6, forwardV: { min: 1.8, max: 3.2 } });
  const seen = ['dark', ...Array(15).fill('lit')];
  const { level, testAtV } = verdictOf(reportOfSight(low, { by: 'eye', seen }, CONTEXT));
  expect(level).toBe('unknown');
  expect(testAtV).toBeGreaterThan(3.2);
});

test('a pass with no reads under a light load says that a sag could hide a short', () => {
  const { scan, ...rest } = report(scanOf(''));
  const old = { ...rest, scan: { ...scan, loadRatio: undefined } };
  expect(verdictOf(old).details.join()).toMatch('assumes that the supply did not sag');
});

test('a look beside a scan says what the scan assumed', () => {
  const scan = scanOf('');
  const seen = Array(16).fill('lit');
  const { level, details } = verdictOf(
    reportOfSight(scan.board, { by: 'camera', seen }, CONTEXT, scan),
  );
  expect([level, details.join()]).toEqual(['good', expect.stringContaining('VLED was not given')]);
  expect(details.join()).toMatch('dim throughout would pass');
});

test('neighbours are those on the board, and dead ones are passed over', () => {
  // Two lines of four, wired in a zigzag.
  const leds = [0, 1, 2, 3, 3, 2, 1, 0].map((x, output) => ({
    chip: 1,
    output,
    x,
    y: output >> 2,
  }));
  const sign = parseBoard({ chain: [{ part: 'generic-8' }], leds });
  expect(workingNeighbours(sign, 0, [])).toEqual([1, 7]);
  const dead = Object.assign([], { 1: 'faulty', 7: 'faulty' });
  expect(workingNeighbours(sign, 0, dead)).toEqual([2, 6]);
});

function allLitBeside(scan) {
  const seen = scan.channels.map(() => 'lit');
  return verdictOf(reportOfSight(scan.board, { by: 'eye', seen }, CONTEXT, scan));
}

test('a lit LED that fails only at a high current is not told that VLED is too high', () => {
  const { details } = allLitBeside(scanOf('f', { swept: { 'high-current': [0] } }));
  expect(details[0]).toMatch(/VLED is probably too low for them/);
});

test('a pass by sight, of LEDs that the scan could not test, says so', () => {
  const { level, details } = allLitBeside(
    scanOf('f'.repeat(16), { facts: { ledSupplyV: 5, forwardV: 2 } }),
  );
  expect([level, details[0]]).toEqual(['good', expect.stringMatching(/by sight alone/)]);
});
