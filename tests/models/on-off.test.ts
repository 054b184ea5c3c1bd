import { describe, expect, it } from 'vitest';
import { bitsOf, OnOffPins, wordsOf } from './pins.ts';

const litWords = (pins: OnOffPins) =>
  wordsOf([...pins.wait(1e6).snapshot().duty].reverse()).reverse();

describe('latch and outputs', () => {
  it('lights what is latched while OE is low', () => {
    const pins = new OnOffPins({ chips: 2 }).send([0x8001, 0x00f0]).pulseLe().fill(0x5555);
    expect(litWords(pins)).toEqual([0, 0]);
    expect(litWords(pins.set('GATE', 0))).toEqual([0x8001, 0x00f0]);
    expect(pins.snapshot()).toMatchObject({ latches: 1, periodNs: null, violations: [] });
    expect(pins.snapshot().peakMa).toBeCloseTo(6 * 20);
  });

  it('follows the register for as long as LE is high', () => {
    const pins = new OnOffPins().set('GATE', 0).fill(1).wait(50).set('LE', 1);
    expect(litWords(pins)).toEqual([1]);
    expect(litWords(pins.set('CLK', 1))).toEqual([3]);
  });

  it.each([
    ['STP16DPS05', 976, 20],
    ['STP16DPS05', 389, 50],
    ['STP16DPS05', 229, 85],
    ['STP16DPPS05', 23_700, 1],
    ['STP16DPPS05', 6930, 3],
    ['STP16DPPS05', 497, 40],
  ] as const)('%s at %i Ω sinks %i mA', (part, rextOhms, currentMa) => {
    const pins = new OnOffPins({ part, electrical: { rextOhms, ledSupplyV: 5 } });
    expect(pins.snapshot().ledMa[0]).toBeCloseTo(currentMa, 3);
  });

  it('turns a chip off at 170 °C and keeps its data', () => {
    const pins = new OnOffPins({ chips: 2 }).fill(7).pulseLe().set('GATE', 0);
    pins.model.setFaults(pins.timeNs, [{ kind: 'heat', chip: 1, junctionC: 170 }]);
    expect(litWords(pins)).toEqual([0, 7]);
    pins.model.setFaults(pins.timeNs, [{ kind: 'heat', chip: 1, junctionC: 169 }]);
    expect(litWords(pins)).toEqual([7, 7]);
  });

  it('is lit half the time under a square wave on OE', () => {
    const pins = new OnOffPins().fill(1).pulseLe();
    pins.model.freeRun(pins.timeNs, 1000);
    expect([...pins.wait(5000).snapshot().duty.slice(0, 2)]).toEqual([0.5, 0]);
  });
});

describe('bit planes', () => {
  const PERIOD_NS = 2e6;

  /** OUT0 shows `level`. OUT1 is in every plane if `awake`, so that the chip never sleeps. */
  function repeat(
    pins: OnOffPins,
    level: number,
    { unitNs = 4000, planes = 8, awake = true, lateNs = 0 } = {},
  ) {
    const endNs = pins.timeNs + PERIOD_NS + lateNs;
    for (let plane = 0; plane < planes; plane++) {
      pins.fill(((level >> plane) & 1) | (awake ? 2 : 0)).pulseLe();
      pins
        .set('GATE', 0)
        .wait(unitNs << plane)
        .set('GATE', 1);
    }
    pins.timeNs = endNs;
  }
  const litNs = (pins: OnOffPins) => pins.snapshot().duty[0] * (pins.snapshot().periodNs ?? NaN);

  it('measures every level, each within two repeats of the one before', () => {
    const pins = new OnOffPins();
    for (let level = 0; level < 256; level++) {
      repeat(pins, level);
      repeat(pins, level);
      expect(pins.snapshot().duty[0]).toBeCloseTo((level * 4000) / PERIOD_NS, 12);
    }
    expect(pins.rules()).toEqual([]);
  });

  it('follows changes of depth and dimming, through jitter between repeats', () => {
    const pins = new OnOffPins();
    for (const [planes, unitNs] of [
      [12, 200],
      [8, 4000],
      [8, 2000],
      [1, 50_000],
      [3, 50_000],
    ]) {
      const level = 0xa5d & ((1 << planes) - 1);
      repeat(pins, level, { planes, unitNs, lateNs: 3000 });
      repeat(pins, level, { planes, unitNs });
      expect(litNs(pins)).toBeCloseTo(level * unitNs, 3);
      expect(pins.snapshot().periodNs).toBe(PERIOD_NS + 3000);
    }
  });

  it('loses what is left of the 1 µs wake-up after a plane of zeros', () => {
    const pins = new OnOffPins();
    for (let i = 0; i < 2; i++) repeat(pins, 0b0110, { awake: false });
    // OE falls 100 ns after LE rises, and only the first of the two lit planes follows zeros.
    expect(litNs(pins)).toBeCloseTo(6 * 4000 - 900, 3);
  });

  it('is steady again once OE stops', () => {
    const pins = new OnOffPins();
    for (let i = 0; i < 3; i++) repeat(pins, 255);
    expect(litWords(pins)).toEqual([0]);
    expect(litWords(pins.set('GATE', 0))).toEqual([3]);
    expect(pins.snapshot().periodNs).toBeNull();
  });
});

describe('detection', () => {
  const faults = [
    { kind: 'open', chip: 1, output: 15 },
    { kind: 'short', chip: 2, output: 1 },
  ] as const;

  it.each(['early', 'late'] as const)('puts the status and then SDI on SDO (%s)', (firstBit) => {
    const pins = new OnOffPins({ chips: 2, faults, switches: { firstBit } }).test();
    expect(pins.snapshot().inDetectionMode).toBe(true);
    const samples = pins.shift([0, ...bitsOf([0xc3a5, 0, 0])]);
    const from = firstBit === 'late' ? 1 : 0;
    expect(wordsOf(samples.slice(from, from + 32))).toEqual([0xfffd, 0x7fff]);
    expect(wordsOf(samples.slice(33))).toEqual([0xc3a5]);
    expect(pins.key('exit').snapshot()).toMatchObject({ inDetectionMode: false, violations: [] });
  });

  it.each([true, false])('latches on the entry key: %s', (keyLatches) => {
    const pins = new OnOffPins({ switches: { keyLatches } }).fill(0x0f0f).pulseLe().key('entry');
    expect(litWords(pins.set('GATE', 0))).toEqual([keyLatches ? 0xf0f0 : 0x0f0f]);
  });

  it('latches on an LE pulse that only began like the key', () => {
    const pins = new OnOffPins({ switches: { keyLatches: false } });
    for (const oe of [1, 0, 1]) pins.set('GATE', oe).shift([1]);
    expect(litWords(pins.pulseLe().set('GATE', 0))).toEqual([7]);
  });

  it.each([0, 1] as const)('reads %i for a channel that is latched off', (offChannelReads) => {
    const pins = new OnOffPins({ switches: { offChannelReads } });
    expect(pins.detect(0x00ff)).toEqual([offChannelReads ? 0xffff : 0x00ff]);
  });

  it('fails a chip that has not woken', () => {
    expect(new OnOffPins().test({ wakeNs: 0, windowNs: 0 }).readOut()).toEqual([0]);
  });

  it.each([
    ['STP16DPS05', 2.4],
    ['STP16DPPS05', 2.6],
  ] as const)('%s calls %f V on an output a short', (part, shortV) => {
    const at = (outputV: number) =>
      new OnOffPins({ part, electrical: { forwardV: 2, ledSupplyV: 2 + outputV } }).detect();
    expect([at(shortV - 0.01), at(shortV + 0.01)]).toEqual([[0xffff], [0]]);
  });

  it('shifts on through a chip with no detection', () => {
    const pins = new OnOffPins({ chips: 3, faults: [{ kind: 'no-detection', chip: 2 }] });
    // Chip 2 takes chip 1's top bit, a zero, at each of the three test clocks.
    expect(pins.detect(0x0f0f)).toEqual([0x0f0f, 0x7878, 0x0f0f]);
  });

  it('leaves detection mode at a brown-out', () => {
    const pins = new OnOffPins().test();
    pins.model.brownOut(pins.timeNs);
    expect(pins.snapshot().inDetectionMode).toBe(false);
    expect(litWords(pins.set('GATE', 0))).toEqual([0]);
  });
});
