import { describe, expect, it } from 'vitest';
import { bitsOf, PwmPins, wordsOf } from './pins.ts';

const DEFAULT = 0x1eac;
const ramp = (chip: number, output: number) => chip * 1000 + output * 7 + 1;
const counts = (pins: PwmPins, period = 4096) =>
  [...pins.snapshot().duty].map((duty) => duty * period);
const rampOf = (chips: number) =>
  Array.from({ length: chips * 16 }, (_, i) => ramp((i >> 4) + 1, i & 15));

describe('commands', () => {
  it.each([4, 5])('reads the power-on word with %i clocks', (clocks) => {
    expect(new PwmPins({ chips: 2 }).command(clocks).readOut()).toEqual([DEFAULT, DEFAULT]);
    expect(new PwmPins({ powerOnWord: 0x02ac }).command(clocks).readOut()).toEqual([0x02ac]);
  });

  it.each([10, 11])('writes every bit but the thermal flag with %i clocks', (clocks) => {
    const pins = new PwmPins({ chips: 3 }).send([0x7fff, 0x0000, 0x2a55], clocks);
    expect(pins.command(5).readOut()).toEqual([0x3fff, 0x0000, 0x2a55]);
    expect(pins.rules()).toEqual([]);
  });

  it('on a late part, shows the word a clock later and takes nothing in at that clock', () => {
    const pins = new PwmPins({ switches: { firstBit: 'late' } }).command(5);
    const samples = pins.shift([1, ...bitsOf([0x1234, 0])]);
    expect(wordsOf(samples.slice(1))).toEqual([DEFAULT, 0x1234]);
  });

  it('shows a frame only at the global latch, OUT15 and the farthest chip first', () => {
    const pins = new PwmPins({ chips: 3 }).run();
    const seen: number[][] = [];
    pins.model.onLatch = (values) => seen.push([...values]);
    pins.frame(ramp).fill(99, 1);
    expect(counts(pins)).toEqual(rampOf(3));
    expect(seen).toEqual([rampOf(3)]);
    expect(pins.snapshot()).toMatchObject({ latches: 1, periodNs: 409_600, violations: [] });
  });

  it('garbles the frame after half a frame, and recovers at its global latch', () => {
    const pins = new PwmPins().run().fill(5, 1).frame(ramp);
    expect(counts(pins)).not.toEqual(rampOf(1));
    expect(counts(pins.frame(ramp))).toEqual(rampOf(1));
  });

  it('takes the low 12 bits at 12-bit depth, and all 16 at 16-bit depth', () => {
    const pins = new PwmPins().run().frame(() => 0xabcd);
    expect(counts(pins)[3]).toBe(0xbcd);
    expect(counts(pins.fill(DEFAULT | 0x2000, 11), 65_536)[3]).toBe(0xabcd);
  });

  it.each([
    [0x00, 0.125],
    [0x7f, 0.497],
    [0xab, 1.004],
    [0xc0, 1.25],
    [0xff, 1.988],
  ])('gain code %i gives %f times 10 mA at 69.6 kΩ', (code, gain) => {
    const pins = new PwmPins({ electrical: { rextOhms: 69_600 } }).fill(0x1c00 | (code << 2), 11);
    expect(pins.snapshot().ledMa[0]).toBeCloseTo(10 * gain, 1);
  });
});

describe('the long register', () => {
  it.each([
    [0x9eac, 256, 16, 4096],
    [0x9eac, 192, 12, 4096],
    [0xbeac, 192, 16, 65_536],
  ] as const)('under word %i and switch %i has %i bits a value', (word, length, bits, period) => {
    const pins = new PwmPins({ chips: 2, switches: { longRegisterAt12Bit: length } }).run();
    pins.fill(word, 11).shift(bitsOf(rampOf(2).reverse(), bits), 2);
    expect(counts(pins, period)).toEqual(rampOf(2));
  });

  it.each([12, 13])('is per chip, and %i clocks end it', (clocks) => {
    const pins = new PwmPins({ chips: 2 }).send([0x9eac, DEFAULT], 11);
    const length = () =>
      pins.shift([...Array(600).fill(0), 1, ...Array(600).fill(0)]).lastIndexOf(1) - 600;
    expect(length()).toBe(272);
    pins.command(clocks);
    expect(length()).toBe(32);
    expect(pins.command(5).readOut()).toEqual([DEFAULT, DEFAULT]);
  });

  it.each([
    ['first', 0],
    ['last', 15],
    ['ignored', -1],
  ] as const)('holds the configuration %s', (longRegisterWord, index) => {
    const pins = new PwmPins({ switches: { longRegisterWord } }).fill(0x9eac, 11);
    pins.shift(Array(256).fill(0), 5);
    expect(wordsOf(pins.shift(Array(256).fill(0))).indexOf(0x9eac)).toBe(index);
    pins.shift(bitsOf(Array.from({ length: 16 }, (_, i) => 0x8100 + i)), 11);
    expect(pins.snapshot().configuration?.[0]).toBe(index < 0 ? 0x9eac : 0x8100 + index);
  });
});

describe('the counter', () => {
  it.each([
    [0b00, 64, 5, 63],
    [0b01, 16, 20, 252],
    [0b10, 4, 80, 1008],
    [0b11, 1, 323, 0],
  ])('in mode %i lights %i pulses of %i ticks', (mode, pulses, width, spacing) => {
    const pins = new PwmPins()
      .fill(0x06ac | (mode << 11), 11)
      .frame(() => 5 * 64 + 3)
      .tick(4095);
    const lit = Array.from(
      { length: 4096 },
      () => pins.tick().run(1e6).run(null).snapshot().duty[0],
    );
    const expected = Array(4096).fill(0);
    for (let i = 0; i < pulses; i++) expected.fill(1, i * spacing, i * spacing + width);
    if (mode !== 0b11) expected.fill(1, 4032, 4035);
    expect(lit).toEqual(expected);
  });

  it('gives the same picture under a stepped PWCLK as under a derived one', () => {
    const pins = new PwmPins().frame(ramp).tick(10);
    expect(counts(pins)).toEqual(rampOf(1));
    expect(pins.snapshot().periodNs).toBe(409_600);
  });

  it.each(['stepped', 'derived'])('with auto-synchronisation waits for the period (%s)', (how) => {
    const pins = new PwmPins().fill(DEFAULT & ~0x0400, 11).frame(ramp);
    const pass = (ticks: number) =>
      how === 'stepped' ? pins.tick(ticks) : pins.run().wait(ticks * 100);
    expect(counts(pass(4095))).toEqual(Array(16).fill(0));
    expect(counts(pass(1))).toEqual(rampOf(1));
    expect(pins.snapshot().latches).toBe(1);
  });

  it('freezes when PWCLK stops, even through a frame of zeros', () => {
    const pins = new PwmPins().frame((_, output) => output * 10).tick(75);
    const frozen = [...Array(8).fill(0), ...Array(8).fill(1)];
    expect(pins.frozen()).toEqual(frozen);
    expect(pins.frame(() => 0).frozen()).toEqual(frozen);
    expect(pins.tick().run(1e6).run(null).frozen()).toEqual(Array(16).fill(0));
  });

  it('times out after a second, and needs PWCLK and then a new frame', () => {
    const pins = new PwmPins({ chips: 2 })
      .send([DEFAULT, DEFAULT | 1], 11)
      .frame(() => 2048)
      .tick(5);
    const both = () => [pins.snapshot().duty[0], pins.snapshot().duty[16]];
    pins.wait(0.99e9);
    expect(both()).toEqual([1, 1]);
    pins.wait(0.02e9);
    expect(both()).toEqual([0, 1]);
    pins.frame(() => 2048).run();
    expect(both()).toEqual([0, 0.5]);
    pins.frame(() => 2048).wait(5e9);
    expect(both()).toEqual([0.5, 0.5]);
  });

  it('notes the peak of all that is on at once, not the mean', () => {
    const pins = new PwmPins().run().frame((_, output) => (output < 3 ? 1 : 0));
    pins
      .wait(500_000)
      .frame(() => 0)
      .wait(500_000);
    expect(pins.snapshot().peakMa).toBeCloseTo(3 * 20.09, 1);
    pins.model.clearPeak();
    expect(pins.wait(500_000).snapshot().peakMa).toBe(0);
  });

  it('does not add the e-PWM slot of the low bits to the pulses of the high bits', () => {
    const pins = new PwmPins()
      .fill(0x06ac, 11)
      .run()
      .frame((_, output) => (output < 5 ? 1 : output < 7 ? 64 : 0));
    expect(pins.wait(500_000).snapshot().peakMa).toBeCloseTo(5 * 20.09, 1);
  });
});

describe('detection', () => {
  it.each([
    ['early', 0],
    ['late', 1],
  ] as const)('reads 0 for open, shorted and unlit outputs (%s)', (firstBit, skip) => {
    const pins = new PwmPins({
      chips: 2,
      switches: { firstBit },
      faults: [
        { kind: 'open', chip: 1, output: 0 },
        { kind: 'short', chip: 2, output: 14 },
      ],
    });
    pins.run().frame((chip, output) => (chip === 1 && output === 4 ? 0 : 4095));
    expect(pins.detect(skip)).toEqual([0xffee, 0xbfff]);
    expect(pins.rules()).toEqual([]);
  });

  it('fails every output in the one tick that full scale is off', () => {
    const pins = new PwmPins().frame(() => 4095);
    expect(pins.detect()).toEqual([0]);
    expect(pins.tick(4094).detect()).toEqual([0xffff]);
    expect(pins.tick().detect()).toEqual([0]);
    expect(pins.tick().detect()).toEqual([0xffff]);
  });

  it('fails low headroom only at high current, and a high supply only at low current', () => {
    const pins = new PwmPins({
      electrical: { ledSupplyV: 5, forwardV: 3.5 },
      faults: [
        { kind: 'forward-voltage', chip: 1, output: 0, forwardV: 5 },
        { kind: 'forward-voltage', chip: 1, output: 1, forwardV: 2.9 },
      ],
    });
    pins.frame(() => 4095).tick();
    const at = (code: number) => pins.fill(0x1c00 | (code << 2), 11).detect()[0];
    expect([at(0x00), at(0xab), at(0xff)]).toEqual([0xfffd, 0xffff, 0xfffe]);
  });
});

describe('heat and power', () => {
  it('flags at 150 °C, shuts down only if asked, and recovers below 140 °C', () => {
    const pins = new PwmPins({ chips: 2 })
      .run()
      .send([DEFAULT, DEFAULT | 2], 11)
      .frame(() => 2048);
    const at = (junctionC: number) => {
      pins.model.setFaults(
        pins.timeNs,
        [1, 2].map((chip) => ({ kind: 'heat', chip, junctionC })),
      );
      const { duty } = pins.snapshot();
      return [pins.command(5).readOut()[0] >> 14, duty[0], duty[16]];
    };
    expect([149, 150, 140, 139, 149].map(at)).toEqual([
      [0, 0.5, 0.5],
      [1, 0.5, 0],
      [1, 0.5, 0],
      [0, 0.5, 0.5],
      [0, 0.5, 0.5],
    ]);
  });

  it('loses one chip to a brown-out', () => {
    const pins = new PwmPins({ chips: 2 })
      .run()
      .fill(0x1c00, 11)
      .frame(() => 1024);
    pins.model.brownOut(pins.timeNs, 2);
    expect(pins.command(5).readOut()).toEqual([0x1c00, DEFAULT]);
    expect([counts(pins)[0], counts(pins)[16]]).toEqual([1024, 0]);
  });

  it.each(['no-detection', 'le-dead'] as const)(
    'only passes data through a chip with %s',
    (kind) => {
      const pins = new PwmPins({ chips: 3, faults: [{ kind, chip: 2 }] });
      const last = kind === 'le-dead' ? 3 : DEFAULT;
      expect(pins.send([1, 2, 3], 5).readOut()).toEqual([DEFAULT, 2, last]);
    },
  );
});
