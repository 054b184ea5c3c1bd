import { describe, expect, it } from 'vitest';
import { OnOffPins, Pins, PwmPins } from './pins.ts';

const PARTS = ['STP1612PW05', 'STP16DPS05', 'STP16DPPS05'] as const;

/** Each rule with its shortest time on the three parts, and a waveform that takes a given time. */
const RULES: [string, number[], (pins: Pins, ns: number) => unknown][] = [
  ['tw(CLK)', [20, 8, 10], (pins, ns) => pins.set('CLK', 1).wait(ns).set('CLK', 0)],
  ['tw(LE)', [20, 6, 20], (pins, ns) => pins.set('LE', 1).wait(ns).set('LE', 0)],
  ['tw(GATE)', [20, 100, 100], (pins, ns) => pins.set('GATE', 0).wait(ns).set('GATE', 1)],
  ['tw(GATE)', [20, 100, 100], (pins, ns) => pins.model.freeRun(0, 2 * ns)],
  ['tsu(SDI)', [5, 10, 8], (pins, ns) => pins.set('SDI', 1).wait(ns).set('CLK', 1)],
  ['th(SDI)', [5, 5, 5], (pins, ns) => pins.set('CLK', 1).wait(ns).set('SDI', 1)],
  ['tsu(LE)', [5, 10, 8], (pins, ns) => pins.set('LE', 1).wait(ns).set('CLK', 1)],
  [
    'th(LE)',
    [7, 10, 8],
    (pins, ns) => pins.set('LE', 1).wait(50).set('CLK', 1).wait(ns).set('LE', 0),
  ],
  [
    'fCLK',
    [33.4, 33.4, 33.4],
    (pins, ns) =>
      pins
        .set('CLK', 1)
        .wait(16)
        .set('CLK', 0)
        .wait(ns - 16)
        .set('CLK', 1),
  ],
];

describe.each(PARTS.map((part, index) => ({ part, index })))('$part', ({ part, index }) => {
  it.each(RULES)('checks %s', (name, limitsNs, play) => {
    const rule = name.replace('GATE', index === 0 ? 'PWCLK' : 'OE');
    const rulesAt = (ns: number) => {
      const pins = new Pins({ part, chips: 1 });
      play(pins, ns);
      return pins.rules();
    };
    expect(rulesAt(limitsNs[index])).not.toContain(rule);
    expect(rulesAt(limitsNs[index] - 1)).toContain(rule);
  });

  it('delays SDO, and remembers it across later clocks', () => {
    const pins = new Pins({ part, chips: 1 });
    pins.shift([1, ...Array(14).fill(0)]);
    const edgeNs = pins.wait(100).set('CLK', 1).timeNs + [45, 38, 36][index];
    pins.wait(25).set('CLK', 0).wait(25).set('CLK', 1);
    expect([-1, 0, 49, 50].map((ns) => pins.model.sdo(edgeNs + ns))).toEqual([0, 1, 1, 0]);
  });
});

describe('rules of one family', () => {
  it('refuses an LE pulse that is no command', () => {
    expect(new PwmPins().pulseLe().command(14).command(13).rules()).toEqual(['command', 'command']);
  });

  it('wants 45 ns from a read command to the next clock', () => {
    const rulesAt = (ns: number) => new PwmPins().command(5).wait(ns).set('CLK', 1).rules();
    expect([rulesAt(44), rulesAt(45)]).toEqual([['tPD2'], []]);
  });

  it('wants 1 µs for a detection', () => {
    // A command begins with 50 ns of rest.
    const pwm = (ns: number) =>
      new PwmPins()
        .command(7)
        .wait(ns - 50)
        .command(9)
        .rules();
    expect([pwm(999), pwm(1000)]).toEqual([['tDEC'], []]);
    // The capture clock rises 500 ns after OE falls, plus the wait.
    const onOff = (ns: number) =>
      new OnOffPins()
        .test({ windowNs: ns - 500 })
        .key('exit')
        .rules();
    expect([onOff(999), onOff(1000)]).toEqual([['tDEC'], []]);
  });

  it('wants three clocks in a detection', () => {
    const pins = new OnOffPins().key('entry').set('GATE', 0);
    pins.shift([0, 0]);
    expect(pins.key('exit').rules()).toEqual(['test clocks']);
  });

  it('wants an exit between two entries, and minds no spare exit', () => {
    expect(new OnOffPins().key('exit').key('entry').key('exit').key('entry').rules()).toEqual([]);
    expect(new OnOffPins().key('entry').key('entry').rules()).toEqual(['entry key']);
  });

  it("minds neither family's signals on the other", () => {
    expect(new OnOffPins({ part: 'STP1612PW05' }).key('entry').key('exit').rules()).toEqual([]);
    expect(new OnOffPins().command(13).command(5).snapshot()).toMatchObject({
      inDetectionMode: false,
      violations: [],
    });
  });

  it('keeps the first hundred', () => {
    const pins = new PwmPins();
    for (let i = 0; i < 150; i++) pins.pulseLe();
    expect(pins.rules()).toHaveLength(100);
  });
});
