/** What lies between the bridge and the LEDs, as it should be and as beginners get it wrong. */
import { describe, expect, it } from 'vitest';
import { loadPreset, PRESETS } from '../../src/lib/board/presets.ts';
import { geometryOf } from '../../src/lib/board/geometry.ts';
import { PIN } from '../../src/lib/virtual/models/types.ts';
import { BoardPins, range } from './pins.ts';

const chain = [{ part: 'STP08DP05' }];
const eight = (more = {}, ...faults) =>
  new BoardPins({ chain, ...more }, { faults, switches: { firstBit: 'early' } });

describe('a board', () => {
  it('counts a mixed chain in bits, and lights an active-low output with a 0', () => {
    const pins = new BoardPins({
      chain: [{ part: 'STP16CP05' }, { part: '74HC595', activeLow: true }],
    });
    expect(pins.latch([2, 16, 17, 18, 19, 20, 21]).set('GATE', 0).lit()).toEqual([2, 22, 23]);
    expect(pins.shift([1, ...Array(47).fill(0)]).lastIndexOf(1)).toBe(24);
  });

  it('ignores the pin of a grounded OE, and leaves an unwired SDO floating', () => {
    const pins = eight({ oe: 'grounded', sdo: 'unwired' });
    expect(pins.latch([1]).lit()).toEqual([1]);
    expect(pins.model.sdo(pins.timeNs)).toBeNull();
  });

  it.each(['CLK', 'SDI', 'LE', 'OE'])('has an inverter on %s', (signal) => {
    const pins = eight({ invert: [signal] });
    const drive = pins.model.drive.bind(pins.model);
    pins.model.drive = (timeNs, levels) => drive(timeNs, levels ^ (PIN[signal] ?? PIN.GATE));
    expect(pins.set('GATE', 1).latch([1, 6]).lit()).toEqual([]);
    expect(pins.set('GATE', 0).lit()).toEqual([1, 6]);
  });

  it('gives each colour its forward voltage', () => {
    const leds = [
      { chip: 1, output: 0, colour: 'red' },
      { chip: 1, output: 1, colour: 'blue' },
    ];
    const read = (ledSupplyV) =>
      eight({ leds, ledSupplyV, forwardV: { red: 2, blue: 3.2 } })
        .key('entry')
        .latch([0, 1])
        .testAndRead();
    // 5 V leaves 3 V on the red LED's pin, and 2.8 V starves the blue one. The rest are not fitted.
    expect(read(5)).toEqual([0, 2, 3, 4, 5, 6, 7]);
    expect(read(4)).toEqual([2, 3, 4, 5, 6, 7]);
    expect(read(2.8)).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });

  it('lets a sagging supply hide a short under a full load', () => {
    const faults = [
      { kind: 'short', chip: 1, output: 0 },
      { kind: 'sagging-supply', ohms: 6.5 },
    ];
    const read = (on) =>
      eight({ ledSupplyV: 3.3 }, ...faults)
        .key('entry')
        .latch(on)
        .testAndRead();
    expect(read(range(8))).toEqual([]);
    expect(read([0])).toContain(0);
  });

  it('takes new components, keeps its LEDs, and refuses other wiring', () => {
    const pins = eight({ notFitted: '1:0' }).latch([0, 1]).set('GATE', 0);
    expect(pins.lit()).toEqual([1]);
    pins.model.refit(pins.timeNs, { chain, rextOhms: 1913, notFitted: '1:1' }, {});
    expect(pins.lit()).toEqual([0, 1]);
    expect(pins.snapshot().averageMa).toBeCloseTo(20);
    expect(() => pins.model.refit(pins.timeNs, { chain, oe: 'grounded' }, {})).toThrow(
      /wired differently/,
    );
  });

  it.each(PRESETS)(
    '$name has the channels that the drivers count, and its LEDs can light',
    async ({ id }) => {
      const board = await loadPreset(id);
      const { ledMa } = new BoardPins(board).snapshot();
      expect([...ledMa].map((currentMa) => +(currentMa > 0))).toEqual([
        ...geometryOf(board).fitted,
      ]);
    },
  );

  it.each([
    [{ chain: [] }, /at least one part/],
    [{ chain: [{ part: 'WS2812' }] }, /no model of the part "WS2812"/],
    [{ chain: [{ part: 'MBI5030' }, { part: '74HC595' }] }, /cannot share a chain/],
    [{ chain, rows: { lines: ['GP3'], select: ['1'], off: '0' } }, /row line "GP3"/],
    [{ chain, rows: { lines: ['GP7'], select: ['10'], off: '0' } }, /pattern "10"/],
    [{ chain, leds: [{ chip: 1, output: 8 }] }, /no output 8/],
  ])('%j is refused', (board, message) => {
    expect(() => new BoardPins(board)).toThrow(message);
  });
});

describe('a fault', () => {
  it.each([
    [{ kind: 'oe-unwired', level: 1 }, [], []],
    [{ kind: 'oe-unwired', level: 0 }, [1, 2], [1, 2]],
    [{ kind: 'oe-stuck-low' }, [1, 2], [1, 2]],
    [{ kind: 'clk-sdi-crossed' }, [], []],
    [{ kind: 'reversed' }, [], []],
    [{ kind: 'to-ground', chip: 1, output: 1 }, [], [2]],
    [{ kind: 'dead-output', chip: 1, output: 2 }, [], [1]],
    [{ kind: 'stuck-on', chip: 1, output: 7 }, [7], [1, 2, 7]],
    [{ kind: 'bridged', chip: 1, output: 2, to: { chip: 1, output: 3 } }, [], [1, 2, 3]],
  ])('%j lights %j with OE high and %j with OE low', (fault, high, low) => {
    const pins = eight({}, fault).latch([1, 2]);
    expect(pins.lit()).toEqual(high);
    expect(pins.set('GATE', 0).lit()).toEqual(low);
  });

  it('inverts SDO, or undoes the inverter that the board should have', () => {
    const read = (...args) =>
      eight(...args)
        .load([7])
        .shift([0, 0]);
    expect(read({}, { kind: 'sdo-inverted' })).toEqual([0, 1]);
    expect(read({ invert: ['SDO'] })).toEqual([0, 1]);
    expect(read({ invert: ['SDO'] }, { kind: 'sdo-inverted' })).toEqual([1, 0]);
  });

  it('dims an LED unseen by the chip', () => {
    const pins = eight({}, { kind: 'dim', chip: 1, output: 0, share: 0.25 });
    expect(pins.key('entry').latch(range(8)).testAndRead()).toEqual([]);
    expect([...pins.snapshot().ledMa.slice(0, 2)]).toEqual([5, 20]);
  });

  it.each([
    [{ kind: 'dim', chip: 1, output: 0 }, /share/],
    [{ kind: 'sagging-supply', ohms: -1 }, /ohms/],
    [{ kind: 'heat', junctionC: 100 }, /chip/],
    [{ kind: 'open', chip: 1, output: 0, row: 2 }, /no row 2/],
  ])('%j is refused', (fault, message) => {
    expect(() => eight({}, fault)).toThrow(message);
  });
});
