import { describe, expect, test } from 'vitest';
import { referenceRefusal } from '../../src/lib/diagnostics/reports/reference.ts';
import { logScan, newWatchLog, withHistory } from '../../src/lib/diagnostics/watch.ts';
import { verdictOf } from '../../src/lib/diagnostics/verdict.ts';
import { boardRig, chainOf, directRows } from './rig.ts';
import { report } from './support.ts';

const VOLTS = { ledSupplyV: 3.6, forwardV: 2.1 };
const boardOf = (...parts: string[]) => ({ chain: chainOf(...parts), ...VOLTS });
const open = (chip: number, output: number, row?: number) => ({ kind: 'open', chip, output, row });
const placesOf = ({ faults }) =>
  faults.map(({ chip, output, row }) =>
    [chip, output, row].filter((n) => n !== undefined).join(':'),
  );

describe('parts', () => {
  test.each([
    ['alone', ['TLC5917', 'TLC5927']],
    ['behind one of ST’s', ['STP08DP05', 'TLC5927']],
  ])('TI’s are tested %s, and keep their gain and the picture', async (_name, parts) => {
    // Table 5: code 0x03 is a gain of 0.5.
    const drive = { config: { gainCode: 0x03 } };
    const faults = [open(1, 7), { kind: 'short', chip: 2, output: 15 }];
    const { bench, chain } = await boardRig(boardOf(...parts), { drive, faults });
    await chain.show(new Uint16Array(24).map((_, channel) => (channel === 9 ? 0xffff : 0)));
    expect(placesOf(await chain.scan({ sweepGain: true }))).toEqual(['1:7', '2:15']);
    const { gain, duty } = await bench.snapshot();
    expect(gain[1]).toBeCloseTo(0.5);
    expect([...duty.keys()].filter((channel) => duty[channel] > 0)).toEqual([9]);
  });

  test.each(['TLC5916', 'MBI5030'])('a %s is never called good', async (part) => {
    const { bench, chain } = await boardRig(boardOf(part, part));
    const { level, details } = await chain.scan();
    expect(level).toBe('warning');
    expect(details[0]).toContain(`the ${part} cannot detect a shorted LED`);
    await bench.setFaults([open(2, 0)]);
    expect(placesOf(await chain.scan())).toEqual(['2:0']);
  });

  test('an MBI5030 that needs a shorter window than the bridge’s has no faulty LED', async () => {
    const switches = { strictDetectionWindow: true };
    const { chain } = await boardRig(boardOf('MBI5030'), { switches });
    expect(await chain.scan()).toMatchObject({ level: 'unknown', faults: [] });
  });

  test.each(['early', 'late'])('a mixed chain is tested where it can be: %s', async (firstBit) => {
    const board = boardOf('74HC595', 'STP16DP05', 'STP08DP05', 'CAT4016');
    const faults = [open(1, 1), open(2, 15), open(3, 0), open(4, 2)];
    const { chain } = await boardRig(board, { faults, switches: { firstBit } });
    const result = await chain.scan();
    expect(placesOf(result)).toEqual(['2:15', '3:0']);
    expect(result.details.filter((text) => /no error detection/.test(text))).toHaveLength(1);
    expect(result.channels.filter((status) => status === 'good')).toHaveLength(22);
  });

  test('a plain register in the place of one of TI’s is not lit by its gain code', async () => {
    const board = { ...boardOf('STP08DP05', 'TLC5917'), supplyLimitMa: 50 };
    const { bench, chain } = await boardRig(board, { faults: [{ kind: 'no-detection', chip: 2 }] });
    const { statuses } = (await chain.scan()).readings;
    expect(statuses).toEqual([...Array(8).fill('good'), ...Array(8).fill('unknown')]);
    expect((await bench.snapshot()).peakMa).toBeLessThanOrEqual(50);
  });

  test.each([
    [boardOf('STP16CP05'), /no error detection/],
    [{ ...boardOf('STP16DP05'), oe: 'grounded' }, /OE is tied to ground/],
    [{ ...boardOf('STP16DP05'), sdo: 'unwired' }, /SDO is not wired/],
  ])('a board that cannot be scanned is told why, once: %#', async (board, why) => {
    const { bench, chain } = await boardRig(board);
    await bench.clearPeak();
    const { level, details } = await chain.scan();
    expect([level, ...details]).toEqual(['unknown', expect.stringMatching(why)]);
    expect(details[0]).toMatch(/by eye/);
    expect((await bench.snapshot()).peakMa).toBe(0);
  });
});

const PINS = directRows(['GP7', 'GP8', 'GP9', 'GP22']);
const ROW_CHIP = { part: '74HC595' };
describe.each([
  ['pins', { ...boardOf('STP16DP05', 'STP08DP05'), rows: PINS, invert: ['OE', 'SDO'] }],
  ['pins, on a PWM part', { ...boardOf('STP1612PW05', 'STP1612PW05'), rows: PINS }],
  [
    'a decoder that is never off',
    {
      ...boardOf('TLC5917', 'TLC5917'),
      rows: { lines: ['GP7', 'GP8'], select: ['00', '10', '01', '11'], off: null },
    },
  ],
  [
    'low bits of the chain',
    {
      ...VOLTS,
      chain: [...chainOf('STP16DP05', 'STP16DP05'), ROW_CHIP],
      notFitted: '3:4-7',
      rows: {
        lines: ['3:0', '3:1', '3:2', '3:3'],
        select: ['0111', '1011', '1101', '1110'],
        off: '1111',
      },
    },
  ],
])('rows selected by %s', (_name, board) => {
  test('tell an LED, a row driver and an output apart, with one row on and not for long', async () => {
    const faults = [
      open(2, 3, 4),
      { kind: 'dead-row', row: 2 },
      { kind: 'dead-output', chip: 1, output: 5 },
    ];
    const { bench, chain } = await boardRig(board, { faults });
    await bench.clearPeak();
    const result = await chain.scan();
    expect(result.headline).toBe('1 dead row driver, 1 dead output, and 1 faulty LED');
    expect(result.details.join('\n')).toMatch(
      /Chip 2 OUT3.*scan row 4.*\nRow 2: .*\nChip 1 OUT5: /,
    );
    expect(referenceRefusal(report(result))).toMatch(/Row 2/);
    const { mostRowsOn, mostRowsLit, longestRowLitNs, duty } = await bench.snapshot();
    expect([mostRowsOn, mostRowsLit, Math.max(...duty)]).toEqual([1, 1, 0]);
    expect(longestRowLitNs).toBeLessThan(10e6);
  });
});

test.each(['STP08DP05', 'STP1612PW05'])('a scan of a %s at 100 kHz holds no row', async (part) => {
  const board = { ...boardOf(part), rows: directRows(['GP7', 'GP8']) };
  const { bench, chain } = await boardRig(board, { drive: { clockHz: 1e5 } });
  await bench.clearPeak();
  expect((await chain.scan()).level).toBe('good');
  expect((await bench.snapshot()).longestRowLitNs).toBeLessThan(10e6);
});

test('a watch of a scanned board remembers a row that dropped out as one fault', async () => {
  const { bench, chain } = await boardRig({ ...boardOf('STP08DP05'), rows: PINS });
  await bench.setFaults([{ kind: 'dead-row', row: 3 }]);
  const first = logScan(newWatchLog(), await chain.scan(), 0);
  expect(first.events.map(({ message }) => message)).toEqual([expect.stringMatching(/^Row 3/)]);
  await bench.setFaults([]);
  const clean = await chain.scan();
  const summed = withHistory(clean, logScan(first, clean, 1));
  expect(verdictOf(report(summed)).headline).toBe('1 dead row driver');
});

test('the link test takes 24 bits, keeps to the slowest part, and lights nothing', async () => {
  const board = { ...boardOf('STP16CP05', '74HC595'), oe: 'grounded' };
  const { bench, chain } = await boardRig(board);
  await bench.clearPeak();
  const clean = await chain.linkTest();
  expect(clean.rates.every(({ errors, bits }) => errors === 0 && bits >= 4096)).toBe(true);
  expect(clean.safeClockHz).toBeLessThanOrEqual(5e6);
  expect((await bench.snapshot()).peakMa).toBe(0);
  await bench.setFaults([{ kind: 'line-limit', maxClockHz: 2.5e6 }]);
  expect((await chain.linkTest()).safeClockHz).toBe(1e6);
});

test.each(['STP08DP05', 'STP1612PW05'])(
  'a row that stays on hides no open LED of a %s',
  async (part) => {
    // Row 2 is really on while GP8 is low, so its LEDs answer in row 1's turn too.
    const told = { ...boardOf(part), rows: directRows(['GP7', 'GP8']) };
    const board = { ...told, rows: { lines: ['GP7', 'GP8'], select: ['11', '00'], off: '01' } };
    const { chain } = await boardRig(board, { told, faults: [open(1, 3, 1)] });
    const result = await chain.scan();
    expect(result).toMatchObject({ level: 'unknown', problem: { reason: 'row-stuck-on' } });
    expect(result.channels).not.toContain('good');
  },
);

test('an LED on the supply itself is no sign of a row that stays on', async () => {
  const leds = [1, 2].map((row) => ({ chip: 1, output: 0, row }));
  const board = { ...boardOf('STP08DP05'), rows: directRows(['GP7', 'GP8']) };
  const { chain } = await boardRig({
    ...board,
    leds: [...leds, { chip: 1, output: 1, unswitched: true }],
  });
  const { problem, readings } = await chain.scan();
  expect(problem).toBeNull();
  expect(readings.statuses.filter((status) => status === 'good')).toHaveLength(3);
});

describe('advice', () => {
  test('TI’s parts taken for ST’s keep their gain, and the marking is named', async () => {
    const told = { chain: chainOf('STP08DP05', 'STP16DP05') };
    const { bench, chain } = await boardRig(boardOf('TLC5916', 'TLC5927'), { told });
    const { steps, details } = await chain.scan();
    expect(steps.join()).toMatch(/Give VLED.*marking.*TI’s/);
    expect(details.join()).toMatch(/voltage problem/);
    // Table 5: the power-on code is a gain of 0.992.
    for (const gain of (await bench.snapshot()).gain) expect(gain).toBeCloseTo(0.992);
  });

  test('a row register’s spare outputs are listed, and the board passes without them', async () => {
    const rows = { lines: ['2:0', '2:1'], select: ['10', '01'], off: '00' };
    const board = { ...boardOf('STP16DP05', '74HC595'), rows };
    const { chain } = await boardRig(board);
    const notFitted = /not fitted: (\S+)\./.exec((await chain.scan()).steps[0])[1];
    expect(notFitted).toBe('2:2-7');
    await chain.configure({ board: { ...board, notFitted } });
    expect((await chain.scan()).verdict).toBe('good');
  });

  test('says which LEDs went untested, and the true reason', async () => {
    const chain = [
      { part: 'TLC5917' },
      { part: 'STP16DP05' },
      { part: 'STP08DP05', activeLow: true },
    ];
    const rig = await boardRig({ chain, ...VOLTS }, { switches: { firstBit: 'late' } });
    const details = (await rig.chain.scan()).details.join();
    expect(details).toMatch(/Chip 3 \(STP08DP05\): an active-low output/);
    expect(details).toMatch(/could not be read: Chip 1 OUT7.*two makers/);
  });

  test('warns of a VLED past the outputs’ rating', async () => {
    const { chain } = await boardRig({ chain: chainOf('CAT4016'), ledSupplyV: 12 });
    expect(chain.state.warnings.join()).toMatch(/past the 5.5 V/);
  });
});
