import { describe, expect, it } from 'vitest';
import { BoardPins, range } from './pins.ts';

const chain = [{ part: 'STP08DP05' }];
const DIRECT = { lines: ['GP7', 'GP8', 'GP9'], select: ['011', '101', '110'], off: '111' };
const DECODER = { lines: ['GP7', 'GP8', 'GP9'], select: ['000', '100', '010', '110'], off: '001' };

function scanned(rows = DIRECT, options = {}, more = {}) {
  const pins = new BoardPins(
    { chain, rows, ...more },
    { rowResistors: true, switches: { firstBit: 'early' }, ...options },
  );
  return pins.rows(rows.off).wait(10_000);
}

/** Lights output r in row r + 1 for 100 µs, and gives the length of a pass. */
function scanDiagonal(pins, rows, deadNs, passes = 4) {
  const startNs = pins.timeNs;
  for (let pass = 0; pass < passes; pass++) {
    rows.select.forEach((pattern, row) =>
      pins.latch([row]).rows(pattern).wait(deadNs).flash(100_000),
    );
  }
  return (pins.timeNs - startNs) / passes;
}

const litOf = ({ duty }) => [...duty.keys()].filter((channel) => duty[channel] > 0);

describe('light', () => {
  it.each([DIRECT, DECODER])('is each row’s share of a refresh, with $select', (rows) => {
    const pins = scanned(rows);
    const passNs = scanDiagonal(pins, rows, 2000);
    for (const seen of [pins.snapshot(), pins.model.snapshot(pins.timeNs, passNs)]) {
      expect(litOf(seen)).toEqual(rows.select.map((_, row) => 9 * row));
      expect(seen.duty[9]).toBeCloseTo(100_000 / passNs, 6);
      expect(seen.averageMa).toBeCloseTo((20 * rows.select.length * 100_000) / passNs, 3);
      expect(seen).toMatchObject({
        periodNs: passNs,
        peakMa: 20,
        mostRowsOn: 1,
        mostRowsLit: 1,
        longestRowLitNs: 100_000,
      });
    }
  });

  it('ghosts into the row before when the dead time is too short', () => {
    const pins = scanned(DIRECT, { rowTurnOffUs: 5 });
    const passNs = scanDiagonal(pins, DIRECT, 1000);
    const seen = pins.snapshot();
    expect(litOf(seen)).toEqual([0, 1, 9, 10, 16, 18]);
    // For 4 µs two LEDs share one output's current.
    expect(seen.duty[1] * passNs).toBeCloseTo(2000);
    expect(seen).toMatchObject({ mostRowsOn: 1, mostRowsLit: 2 });
  });

  it('follows row bits in the chain, which are no LEDs', () => {
    const rows = { lines: ['1:6', '1:7'], select: ['10', '01'], off: '00' };
    const pins = new BoardPins({ chain, rows, oe: 'grounded' });
    expect(pins.latch([0]).lit()).toEqual([]);
    expect(pins.latch([0, 7]).lit()).toEqual([8]);
    expect(pins.snapshot()).toMatchObject({ rowsOn: [2], mostRowsOn: 1 });
    expect(pins.latch(range(8)).wait(1000).snapshot()).toMatchObject({
      rowsOn: [1, 2],
      mostRowsOn: 2,
    });
  });

  it('reaches an LED on the supply itself with no row selected', () => {
    const leds = [
      { chip: 1, output: 0, row: 2, unswitched: true },
      { chip: 1, output: 1, row: 2 },
    ];
    expect(scanned(DIRECT, {}, { leds }).latch([0, 1]).set('GATE', 0).lit()).toEqual([8]);
  });

  it('is a PWM chip’s value for a whole period, wherever the counter stands', () => {
    const rows = { lines: ['GP7', 'GP8'], select: ['10', '01'], off: '00' };
    const pins = new BoardPins({ chain: [{ part: 'STP1612PW05' }], rows }).rows('00');
    pins.model.freeRun(pins.timeNs, 100);
    const startNs = pins.timeNs;
    for (let turn = 0; turn < 6; turn++) {
      for (let output = 15; output >= 0; output--)
        pins.send([output ? 0 : [1024, 3000][turn % 2]], output ? 1 : 3);
      pins
        .wait(1000)
        .rows(rows.select[turn % 2])
        .wait(409_600 - 2000)
        .rows('00')
        .wait(5000);
    }
    const passNs = (pins.timeNs - startNs) / 3;
    const { duty } = pins.model.snapshot(pins.timeNs, passNs);
    expect((duty[0] * passNs) / 100).toBeCloseTo(1024, 1);
    expect((duty[16] * passNs) / 100).toBeCloseTo(3000, 1);
  });
});

describe('the peaks', () => {
  it('count a row as left on through short gaps, until it has rested', () => {
    const pins = scanned().latch([0]).rows('011');
    for (let pulse = 0; pulse < 20; pulse++) pins.flash(900_000).wait(100_000);
    pins.wait(2e6).flash(5e6);
    expect(pins.snapshot().longestRowLitNs).toBe(19.9e6);
    pins.model.clearPeak();
    expect(pins.wait(1e6).snapshot().longestRowLitNs).toBe(0);
  });

  it('see a repeating program that never leaves its row', () => {
    const pins = scanned().latch([0]).rows('011');
    for (let pulse = 0; pulse < 3; pulse++) pins.wait(1000).flash(9000);
    pins.model.stand(pins.timeNs, 10_000);
    expect(pins.snapshot().longestRowLitNs).toBe(Infinity);
  });

  it('keep the highest average of a picture that has passed', () => {
    const pins = scanned().latch(range(8)).rows('011');
    for (let pulse = 0; pulse < 400; pulse++) pins.flash(25_000).wait(75_000);
    const seen = pins.wait(300e6).snapshot();
    expect(seen).toMatchObject({ averageMa: 0, peakMa: 160 });
    expect(seen.peakAverageMa).toBeCloseTo(40, 0);
  });
});

it('turns low-active rows on while the pins are undriven, unless resistors hold them', () => {
  const rowsOn = (rowResistors) =>
    new BoardPins({ chain, rows: DIRECT }, { rowResistors }).snapshot().rowsOn;
  expect(rowsOn(false)).toEqual([1, 2, 3]);
  expect(rowsOn(true)).toEqual([]);
});

it('detects in the row that has its supply', () => {
  const faults = [
    { kind: 'short', chip: 1, output: 3, row: 2 },
    { kind: 'dead-output', chip: 1, output: 5 },
    { kind: 'dead-row', row: 3 },
  ];
  const read = (pattern) =>
    scanned(DIRECT, { faults }).key('entry').rows(pattern).latch(range(8)).testAndRead();
  expect([...DIRECT.select, DIRECT.off].map(read)).toEqual([[5], [3, 5], range(8), range(8)]);
});
