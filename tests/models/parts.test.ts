/** Each part against figures read from its datasheet. */
import { describe, expect, it } from 'vitest';
import { ALL_PART_NAMES } from '../../src/lib/chips/part-table.ts';
import { PART_MODELS } from '../../src/lib/virtual/models/part-models.ts';
import { BoardPins, bitsOf, PwmPins, range } from './pins.ts';

const one = (part, more = {}, options = {}) =>
  new BoardPins({ chain: [{ part }], ...more }, options);

it('has a model of every part that the drivers know', () => {
  expect(ALL_PART_NAMES.filter((part) => !(part in PART_MODELS))).toEqual([]);
});

it.each([
  ['STP16DP05', 16, 976, 20],
  ['STP16DPS05', 16, 4270, 5],
  ['STP08DP05', 8, 386, 50],
  ['STP16CP05', 16, 251, 80],
  ['STP16CPC26', 16, 471, 40],
  ['TLC5916', 8, 720, 26],
  ['TLC5927', 16, 360, 52],
  ['CAT4016', 16, 3000, 20],
  ['MBI5026', 16, 720, 26.25],
])('the %s has %i outputs, and at %i Ω sinks %i mA', (part, outputs, rextOhms, currentMa) => {
  const pins = one(part, { rextOhms })
    .latch([1, outputs - 1])
    .set('GATE', 0);
  expect(pins.bits).toBe(outputs);
  expect(pins.lit()).toEqual([1, outputs - 1]);
  expect(pins.snapshot().peakOutputMa / currentMa).toBeCloseTo(1, 2);
  expect(pins.snapshot().peakMa / currentMa).toBeCloseTo(2, 1);
  expect(pins.rules()).toEqual([]);
});

it.each([
  ['STP16CP05', {}, [1]],
  ['74HC595', {}, [0]],
  ['generic-8', { genericLatch: 'edge' }, [0]],
  ['generic-8', { genericLatch: 'level' }, [1]],
])('a clock while LE is high leaves the %s %o lighting %o', (part, switches, lit) => {
  const pins = one(part, {}, { switches }).set('GATE', 0).load([0]);
  pins.shift([0], 1);
  expect(pins.lit()).toEqual(lit);
});

it('a latch of two stages shows its data only when OE next falls', () => {
  const pins = one('generic-16', {}, { switches: { genericLatch: 'oe' } }).set('GATE', 0);
  expect(pins.latch([3]).lit()).toEqual([]);
  expect(pins.set('GATE', 1).wait(1000).set('GATE', 0).lit()).toEqual([3]);
});

it('a 74HC595 passes what its resistor lets through', () => {
  const board = { ledSupplyV: 5, forwardV: 2, seriesOhms: 470 };
  const { ledMa } = one('74HC595', board).latch([0]).set('GATE', 0).wait(1000).snapshot();
  expect(Math.abs(ledMa[0] - (1000 * (5 - 2)) / 470)).toBeLessThan(0.3);
});

describe('timing', () => {
  it('wants 800 ns after the latch of a CAT4016', () => {
    const pins = one('CAT4016').pulseLe();
    pins.shift([0]);
    expect(pins.rules()).toEqual(['tsu(latch)']);
  });

  it.each([
    ['TLC5916', 720, 500],
    ['TLC5916', 200, 700],
    ['TLC5926', 720, 1000],
    ['STP08DP05', 720, 200],
  ])('the %s at %i Ω wants an OE pulse of %i ns', (part, rextOhms, ns) => {
    expect(one(part, { rextOhms }).flash(ns).rules()).toEqual([]);
    expect(
      one(part, { rextOhms })
        .flash(ns - 1)
        .rules(),
    ).toEqual(['tw(OE)']);
  });

  it.each([
    [3.3, true],
    [5, false],
  ])('a 74HC595 on %f V finds 10 MHz too fast: %s', (logicSupplyV, tooFast) => {
    const pins = new BoardPins({
      chain: [{ part: 'STP16CP05' }, { part: '74HC595' }],
      logicSupplyV,
    });
    pins.halfNs = 50;
    expect(pins.load([1]).rules().includes('fCLK')).toBe(tooFast);
  });
});

describe("TI's special mode", () => {
  const faults = [
    { kind: 'open', chip: 1, output: 2 },
    { kind: 'short', chip: 1, output: 5 },
  ];

  it.each([
    ['TLC5916', [2]],
    ['TLC5917', [2, 5]],
    ['TLC5926', [2]],
    ['TLC5927', [2, 5]],
  ])('on the %s finds %o', (part, found) => {
    const pins = one(part, {}, { faults });
    expect(pins.latch(range(16)).key('entry').testAndRead()).toEqual(found);
    expect(pins.rules()).toEqual([]);
  });

  it('has no status before 2 µs', () => {
    const pins = one('TLC5916').latch(range(8)).key('entry');
    expect(pins.testAndRead(0)).toEqual(range(8));
    expect(pins.rules()).toEqual(['tDEC']);
  });

  it.each([
    [0xff, 0.992],
    [0x07, 0.75],
    [0x03, 0.5],
    [0xfe, 0.331],
    [0x00, 1 / 12],
  ])('takes the latch of %i as a gain of %f, and not as a picture', (code, gain) => {
    const pins = one('TLC5916', { rextOhms: 945 }).latch([4]).key('entry');
    pins.shift(bitsOf([code], 8));
    pins.pulseLe().key('exit').set('GATE', 0);
    expect(pins.lit()).toEqual([4]);
    expect(pins.snapshot().ledMa[4]).toBeCloseTo(20 * gain, 1);
    pins.model.brownOut(pins.timeNs);
    expect(pins.snapshot().gain[0]).toBeCloseTo(0.992, 3);
  });

  it('remembers heat until the exit key', () => {
    const pins = one('TLC5916').latch(range(8)).key('entry');
    pins.model.setFaults(pins.timeNs, [{ kind: 'heat', chip: 1, junctionC: 175 }]);
    pins.model.setFaults(pins.timeNs, []);
    expect(pins.testAndRead()).toEqual(range(8));
    expect(pins.key('exit').key('entry').testAndRead()).toEqual([]);
  });
});

it('a plain chip in a mixed chain shifts on while the others are tested', () => {
  const chain = [{ part: 'STP08DP05' }, { part: 'STP16CP05' }];
  const faults = [{ kind: 'open', chip: 1, output: 6 }];
  const pins = new BoardPins({ chain }, { faults, switches: { firstBit: 'early' } });
  const read = pins.key('entry').latch(range(24)).testAndRead();
  expect(read.filter((position) => position < 8)).toEqual([6]);
});

it("reads the STP16DPS05's open threshold from its tables 14 and 15", () => {
  // At 10 mA set, 6.79 mA reads as open. This LED is starved to about 6 mA, which is over half.
  const board = { rextOhms: 2056, ledSupplyV: 3.3, forwardV: 2, seriesOhms: 245 };
  const read = (part) =>
    one(part, board, { switches: { firstBit: 'early' } })
      .key('entry')
      .latch(range(16))
      .testAndRead();
  expect(read('STP16DPS05')).toEqual(range(16));
  expect(read('STP16DP05')).toEqual([]);
});

describe('the MBI5030', () => {
  const mbi = (options = {}) =>
    new PwmPins({ board: { chain: [{ part: 'MBI5030' }], rextOhms: 710 }, ...options } as never);

  it('powers on with 0x02AC, at 16 bits and 20 mA', () => {
    const pins = mbi().run();
    expect(pins.command(5).readOut()).toEqual([0x02ac]);
    const { duty, ledMa } = pins
      .frame(() => 0x4000)
      .wait(14e6)
      .snapshot();
    expect(duty[0]).toBe(0.25);
    expect(ledMa[0]).toBeCloseTo(20, 0);
  });

  it('counts to 12 bits with bit 13 set', () => {
    expect(
      mbi()
        .fill(0x26ac, 11)
        .run()
        .frame(() => 0x400)
        .wait(1e6)
        .snapshot().duty[0],
    ).toBe(0.25);
  });

  it('finds an open LED in a dark picture, and no short', () => {
    const faults = [
      { kind: 'open', chip: 1, output: 0 },
      { kind: 'short', chip: 1, output: 1 },
    ];
    expect(mbi({ faults }).detect()).toEqual([0xfffe]);
  });

  it('falls to a quarter of its current when hot, if asked', () => {
    const pins = mbi({ faults: [{ kind: 'heat', chip: 1, junctionC: 155 }] });
    expect(pins.snapshot().ledMa[0]).toBeCloseTo(20, 0);
    expect(pins.fill(0x02ae, 11).snapshot().ledMa[0]).toBeCloseTo(5, 0);
  });
});
