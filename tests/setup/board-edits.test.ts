import { expect, test } from 'vitest';
import { changeBoard, describeChain, plainBoard } from '../../src/lib/board/board.ts';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { loadPreset } from '../../src/lib/board/presets.ts';
import { withEntry, withEntryValue } from '../../src/lib/ui/board-setup/chain-edits.ts';
import { fitBoard, sideEffectsOf } from '../../src/lib/ui/board-setup/fit-board.ts';
import { withFigure } from '../../src/lib/ui/board-setup/led-figures.ts';
import { rowSchemeOf, rowTableOf } from '../../src/lib/ui/board-setup/row-schemes.ts';
import { judgeProbe, mayReplace } from '../../src/lib/ui/connect/question.ts';

test('a decoder counts from its lowest address bit, and its enable selects no row', () => {
  const scheme = { kind: 'decoder8', count: 4, enable: true, onLevel: 0, chip: 1 };
  expect(rowTableOf(plainBoard('STP16DP05', 1), scheme)).toMatchObject({
    lines: ['GP7', 'GP8', 'GP9'],
    select: ['000', '100', '010', '110'],
    off: '001',
  });
});

test.each([
  ['meggy-jr-rgb', { kind: 'direct', count: 8, onLevel: 0 }],
  ['handheld-tetris', { kind: 'register', count: 8, onLevel: 1, chip: 1 }],
  ['p10-hub12', { kind: 'decoder8', count: 4, enable: false }],
])('the rows of %s are known for a usual scheme', async (id, scheme) => {
  expect(rowSchemeOf(await loadPreset(id))).toMatchObject(scheme);
});

test('a shorter chain says how many LEDs its layout lost', async () => {
  const before = await loadPreset('frekvens');
  const after = fitBoard(before, withEntry(before, 0, { count: 15 }));
  expect(after.leds).toEqual(before.leds.slice(0, 240));
  expect(sideEffectsOf(before, after)).toEqual([expect.stringContaining('lost 16 LEDs')]);
});

test('another part keeps the R-EXT, which may be what makes it unsafe', () => {
  const before = plainBoard('STP16DP05', 2, { rextOhms: 1000, oe: 'grounded' });
  const after = fitBoard(before, withEntry(before, 0, { part: 'STP1612PW05' }));
  expect(after.rextOhms).toBe(1000);
  expect(sideEffectsOf(before, after)).toEqual([expect.stringContaining('R-EXT')]);
});

test('one entry’s R-EXT is set or cleared without touching the others’', () => {
  const chain = [{ part: 'STP16DP05' }, { part: 'STP08DP05' }];
  const board = plainBoard('STP16DP05', 1, { chain, rextOhms: 1000 });
  const after = (ohms) =>
    geometryOf(changeBoard(board, withEntryValue(board, 1, 'rextOhms', ohms)));
  expect(after(470).chips.map((chip) => chip.rextOhms)).toEqual([1000, 470]);
  expect(after(null).chips.map((chip) => chip.rextOhms)).toEqual([1000, null]);
  expect(withFigure(2, ['red', 'blue'], 'blue', 3.2)).toEqual({ red: 2, blue: 3.2 });
});

test('a probe of 24 bits suggests three 8-bit chips, and leaves a mixed chain of 24 alone', () => {
  const found = { family: 'on-off', chips: null, bits: 24, problem: null, warnings: [] };
  const { kind, suggested } = judgeProbe(found, plainBoard('STP1612PW05', 1));
  expect([kind, describeChain(suggested)]).toEqual(['which-part', '3 × STP08DP05']);
  const mixed = plainBoard('STP16DP05', 1, { chain: [{ part: 'STP16DP05' }, { part: '74HC595' }] });
  expect(judgeProbe(found, mixed)).toEqual({ kind: 'agrees', suggested: mixed });
  expect(judgeProbe({ ...found, bits: 32 }, mixed).kind).toBe('differs');
});

test('a shorter chain on the wires does not take the place of a board with a layout', async () => {
  const found = { family: null, chips: 2, bits: 32, problem: null, warnings: [] };
  const panel = await loadPreset('frekvens');
  expect(mayReplace(panel, judgeProbe(found, panel).suggested)).toBe(false);
  const bare = changeBoard(panel, { leds: null });
  expect(mayReplace(bare, judgeProbe(found, bare).suggested)).toBe(true);
});
