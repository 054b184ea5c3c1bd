import { describe, expect, it } from 'vitest';
import type { Fault } from '../../src/lib/virtual/models/types.ts';
import { OnOffPins } from './pins.ts';

const chain = (...faults: Fault[]) => new OnOffPins({ chips: 3, faults });

describe('faults', () => {
  it('holds SDO stuck, or leaves it undriven', () => {
    expect(chain({ kind: 'sdo-stuck', level: 1 }).readOut()).toEqual([0xffff, 0xffff, 0xffff]);
    expect(chain({ kind: 'sdo-stuck', level: 0 }).fill(9).readOut()).toEqual([0, 0, 0]);
    expect(chain({ kind: 'sdo-unwired' }).model.sdo(0)).toBeNull();
  });

  it.each(['broken-link', 'le-dead'] as const)('is dark from a chip with %s on', (kind) => {
    const pins = chain({ kind, chip: 2 }).fill(1).pulseLe().set('GATE', 0).wait(2000);
    expect([0, 16, 32].map((channel) => pins.snapshot().duty[channel])).toEqual([1, 0, 0]);
    expect(pins.readOut()).toEqual(kind === 'le-dead' ? [1, 1, 1] : [0, 0, 0]);
  });

  it('flips about one bit in twenty, only above the limit of the line', () => {
    const flips = (maxClockHz: number) =>
      chain({ kind: 'line-limit', maxClockHz }).shift(Array(4000).fill(0)).filter(Boolean).length;
    expect(flips(5e6)).toBe(0);
    expect(flips(4.9e6)).toBeGreaterThan(150);
    expect(flips(4.9e6)).toBeLessThan(250);
  });

  it('opens an intermittent LED in one detection of every three', () => {
    const pins = chain({ kind: 'intermittent', chip: 2, output: 0 });
    const reads = Array.from({ length: 6 }, () => pins.detect()[1]);
    expect(reads.slice(0, 3).sort()).toEqual([0xfffe, 0xffff, 0xffff]);
    expect(reads.slice(3)).toEqual(reads.slice(0, 3));
  });

  it('sags the supply under load, until healthy LEDs read as open', () => {
    const pins = chain({ kind: 'sagging-supply', ohms: 4 });
    expect(pins.detect(0x0003)).toEqual([3, 3, 3]);
    expect(pins.detect(0xffff)).toEqual([0, 0, 0]);
  });

  it('gives no light from an open or a shorted LED, though the short draws current', () => {
    const pins = chain({ kind: 'open', chip: 1, output: 0 }, { kind: 'short', chip: 1, output: 1 });
    const { ledMa, peakMa } = pins.send([7, 0, 0]).pulseLe().set('GATE', 0).wait(2000).snapshot();
    expect([...ledMa.slice(0, 3)]).toEqual([0, 0, 20]);
    expect(peakMa).toBeCloseTo(40);
  });

  it('refuses a fault that is not on the chain, and keeps the ones it had', () => {
    const { model } = chain({ kind: 'sdo-unwired' });
    expect(() => model.setFaults(0, [{ kind: 'open', chip: 4, output: 0 }])).toThrow('no chip 4');
    expect(() => model.setFaults(0, [{ kind: 'open', chip: 1, output: 16 }])).toThrow(
      'no output 16',
    );
    expect(model.sdo(0)).toBeNull();
  });
});
