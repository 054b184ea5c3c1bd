import { expect, test } from 'vitest';
import { plainBoard } from '../../src/lib/board/board.ts';
import { loadPreset } from '../../src/lib/board/presets.ts';
import { levelShiftOf, restStateOf, rowDriveOf } from '../../src/lib/ui/wiring/levels.ts';
import { netsOf } from '../../src/lib/ui/wiring/nets.ts';
import { wiringNotesOf } from '../../src/lib/ui/wiring/wiring-notes.ts';

const board = (facts) => plainBoard('STP16DP05', 2, facts);
const warnings = (of) => wiringNotesOf(of).flatMap(({ warns, title }) => (warns ? title : []));
const PNP = { lines: ['GP7', 'GP8'], select: ['01', '10'], off: '11' };

test('at every VDD the chips see a high, and the Pico no more than it may', () => {
  for (let tenths = 30; tenths <= 60; tenths++) {
    const logicSupplyV = tenths / 10;
    const { buffer, divider } = levelShiftOf(board({ logicSupplyV }));
    // The datasheet's 0.7 VDD, against 4.7 kΩ up and a pad's 50 kΩ down.
    if (0.7 * logicSupplyV > (3.3 * 50) / 54.7) expect(buffer).not.toBeNull();
    const share = divider ? divider.lowOhms / (divider.lowOhms + divider.highOhms) : 1;
    expect(logicSupplyV * share).toBeLessThanOrEqual(3.6);
    expect(logicSupplyV * share).toBeGreaterThan(2.5);
    if (logicSupplyV > 3.6) expect(restStateOf(board({ logicSupplyV })).oe).toBe('3V3');
  }
  expect(levelShiftOf(board({}))).toMatchObject({ buffer: null, divider: null });
  expect(levelShiftOf(board({ logicSupplyV: 5 })).buffer).toBe('74HCT245');
});

test('each row line is pulled towards no row', async () => {
  expect(restStateOf(await loadPreset('meggy-jr-rgb')).rows).toEqual([
    { rail: '3V3', gpios: [7, 8, 9, 10, 11, 12, 13, 14] },
  ]);
  expect(restStateOf(board({ rows: { ...PNP, off: '01', select: ['00', '10'] } })).rows).toEqual([
    { rail: 'GND', gpios: [7] },
    { rail: 'VDD', gpios: [8] },
  ]);
});

test('a row switch above 3.3 V is warned of, and never drawn on a buffer that cannot take it', () => {
  const at = (ledSupplyV) => board({ rows: PNP, ledSupplyV });
  expect(warnings(at(3.3))).toEqual([]);
  expect(warnings(at(null))).toEqual(['Give VLED before you wire the rows.']);
  expect(warnings(at(5))).toEqual(['3.3 V cannot turn a row off.']);
  expect(rowDriveOf(at(12))).toMatchObject({ staysOn: true, buffer: null });
});

test('a board that resistors cannot keep dark is told so', () => {
  const mixed = { lines: ['GP7', '1:0'], select: ['10', '01'], off: '00' };
  const cannot = ['No resistor can keep this board dark.'];
  expect(warnings(board({ oe: 'grounded' }))).toEqual(cannot);
  expect(warnings(board({ oe: 'grounded', rows: mixed }))).toEqual(cannot);
  expect(warnings(board({ invert: ['OE'] }))).toEqual([]);
  expect(restStateOf(board({ invert: ['OE'] })).oe).toBe('GND');
  expect(warnings(board({ oe: 'grounded', rows: PNP, ledSupplyV: 3.3 }))).toEqual([]);
});

test('a mixed chain shows only the pin numbers that its chips share', () => {
  const { SDI, CLK, OE, SDO } = netsOf(
    board({ chain: [{ part: 'TLC5916' }, { part: 'STP16DP05' }] }),
  );
  expect([SDI, CLK, OE, SDO].map(({ chipPin }) => chipPin)).toEqual([2, 3, null, 22]);
});
