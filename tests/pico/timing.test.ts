import { describe, expect, it } from 'vitest';
import { LEVEL } from '../../src/lib/protocol/index.ts';
import { PIN } from '../../src/lib/virtual/index.ts';
import { startBench } from '../support/bench.ts';
import { connected, CYCLE_NS, cyclesBetween, edges, ON_OFF, recorded, SDO } from './support.ts';

const clock = (hz) => ({ op: 'clock', hz });
const shift = (words, more = {}) => ({ op: 'shift', words: Uint16Array.from(words), ...more });
const RATES_HZ = [100e3, 123_456, 1e6, 4.9e6, 7e6, 10e6, 19.99e6, 20e6, 29.99e6, 30e6];

describe('edges', () => {
  it('holds CLK, SDI and LE low and OE high through a boot', async () => {
    const bench = await startBench(ON_OFF);
    await bench.startRecording();
    const touch = { requestType: 0x21, request: 0x20, data: Uint8Array.of(0xb0, 4, 0, 0, 0, 0, 8) };
    await bench.control(touch);
    await bench.advance(400);
    expect((await bench.status()).mode).toBe('bootloader');
    await bench.replug();
    await bench.advance(500);
    const { levels, freeRuns } = await bench.stopRecording();
    expect([...levels]).toEqual([PIN.GATE]);
    expect(freeRuns).toEqual([]);
  });

  it('puts every edge of a burst on its cycle, with data changing as CLK falls', async () => {
    const pins = await recorded(await connected(), [clock(20e6), shift([0xaaaa, 0xaaaa, 0xaaaa])]);
    const rises = edges(pins, PIN.CLK);
    const falls = edges(pins, PIN.CLK, false);
    expect(cyclesBetween(rises)).toEqual(Array(47).fill(6));
    expect(rises.map((ns, i) => cyclesBetween([ns, falls[i]])[0])).toEqual(Array(48).fill(3));
    expect(edges(pins, PIN.SDI, false)).toEqual(falls.filter((_, i) => i % 2 === 0));
  });

  it('gives an instruction from the stream one tick to fetch and one to run', async () => {
    // Each single clock is three instructions: OE, then SDI and LE, then CLK.
    const levels = [LEVEL.OE, LEVEL.OE, LEVEL.OE];
    const pins = await recorded(await connected(), [clock(30e6), { op: 'clocks', levels }]);
    expect(cyclesBetween(edges(pins, PIN.CLK))).toEqual([12, 12]);
  });

  it.each([200, 1000, 12_350, 4_000_000, 700_000_000])('holds OE low for %i ns', async (ns) => {
    const pins = await recorded(await connected(), [clock(20e6), { op: 'hold', ns }]);
    const [fell] = edges(pins, PIN.GATE, false);
    expect(edges(pins, PIN.GATE)[0] - fell).toBeCloseTo(ns, 2);
  });

  it('never makes CLK faster than asked, and reports the rate on the pin', async () => {
    const link = await connected();
    for (const hz of RATES_HZ) {
      const pins = await recorded(link, [clock(hz), shift([1, 2, 3, 4], { latchClocks: 3 })]);
      const fastestHz = 120e6 / Math.min(...cyclesBetween(edges(pins, PIN.CLK)));
      expect(fastestHz).toBeLessThanOrEqual(hz);
      expect(fastestHz).toBeGreaterThan(120e6 / (120e6 / hz + 2));
      expect(Math.abs(pins.clockHz - fastestHz)).toBeLessThan(1);
    }
  });
});

describe('PWCLK', () => {
  const PWM = { part: 'STP1612PW05', chips: 1 };

  it('is derived as it is stepped, never faster than asked, and with no runt pulse', async () => {
    const derived = await connected(PWM);
    const stepped = await connected({ ...PWM, stepPwclk: true });
    for (const hz of RATES_HZ) {
      const program = [
        { op: 'pwclk', hz },
        { op: 'wait', ns: 100_000 },
        { op: 'pwclk', hz: 0 },
      ];
      const { freeRuns } = await recorded(derived, program);
      const pins = await recorded(stepped, program);
      const [{ periodNs }, end] = freeRuns;
      const falls = edges(pins, PIN.GATE, false);
      expect(end.periodNs).toBeNull();
      expect(pins.freeRuns).toEqual([]);
      expect(new Set(cyclesBetween(falls))).toEqual(new Set([Math.round(periodNs / CYCLE_NS)]));
      // The two runs may differ by an interrupt's latency.
      const runNs = end.timeNs - freeRuns[0].timeNs;
      expect(Math.abs(falls.length * periodNs - runNs)).toBeLessThan(periodNs + 3000);
      expect(1e9 / periodNs).toBeLessThanOrEqual(hz * (1 + 1e-12));
      const everyEdge = [...falls, ...edges(pins, PIN.GATE)].sort((a, b) => a - b);
      const shortestNs = Math.min(...cyclesBetween(everyEdge)) * CYCLE_NS;
      expect(shortestNs).toBeGreaterThanOrEqual(Math.min(periodNs / 2, 100) - 0.01);
    }
  });

  it.each([false, true])('lights a frame alike when stepPwclk is %s', async (stepPwclk) => {
    const { bench, bridge } = await connected({ ...PWM, stepPwclk });
    const rounds = Array.from({ length: 15 }, (_, i) => (15 - i) * 256);
    await bridge.play([
      { op: 'pwclk', hz: 10e6 },
      shift(rounds, { rounds: 15, latchClocks: 1 }),
      shift([0], { latchClocks: 3 }),
    ]);
    const { duty, violations } = await bench.snapshot();
    // The part powers on at 12-bit depth.
    expect([...duty]).toEqual(Array.from({ length: 16 }, (_, output) => output / 16));
    expect(violations).toEqual([]);
  });
});

describe('SDO', () => {
  const readBack = (hz) => [clock(1e6), shift([0x5555]), clock(hz), shift([0], { capture: true })];

  it('is recorded a propagation delay after the clock that moves it', async () => {
    const pins = await recorded(await connected(), [shift([0x8000])]);
    const delayNs = edges(pins, SDO)[0] - edges(pins, PIN.CLK)[15];
    expect(delayNs).toBeGreaterThan(10);
    expect(delayNs).toBeLessThanOrEqual(46);
  });

  it('is read two cycles before the instruction, through the synchroniser', async () => {
    const link = await connected();
    const { model } = link.bench;
    const sdo = model.sdo.bind(model);
    const drive = model.drive.bind(model);
    const leads = [];
    let askedNs = null;
    model.sdo = (timeNs) => sdo((askedNs = timeNs));
    model.drive = (timeNs, levels) => {
      if (askedNs !== null) leads.push(...cyclesBetween([askedNs, timeNs]));
      askedNs = null;
      drive(timeNs, levels);
    };
    const { samples } = await link.bridge.play(readBack(20e6));
    expect(samples.join('')).toBe('01'.repeat(8));
    expect(leads).toEqual(Array(16).fill(2));
  });

  it('follows the pull while nothing drives it, and only then', async () => {
    const { bench, bridge } = await connected();
    const read = async (pull) => {
      const { samples } = await bridge.play([{ op: 'pull', pull }, ...readBack(1e6)]);
      return samples.join('');
    };
    expect(await read('up')).toBe('01'.repeat(8));
    await bench.setFaults([{ kind: 'sdo-unwired' }]);
    expect(await read('up')).toBe('1'.repeat(16));
    expect(await read('down')).toBe('0'.repeat(16));
  });
});
