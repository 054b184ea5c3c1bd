import { createChainModel } from '../../src/lib/virtual/models/index.ts';
import { PIN, type ModelOptions } from '../../src/lib/virtual/models/types.ts';

export const bitsOf = (words: number[], width = 16) =>
  words.flatMap((word) => Array.from({ length: width }, (_, i) => (word >> (width - 1 - i)) & 1));

export const wordsOf = (bits: number[]) =>
  Array.from({ length: bits.length >> 4 }, (_, i) =>
    parseInt(bits.slice(i * 16, i * 16 + 16).join(''), 2),
  );

/** Works a model's pins as the datasheets draw them. Lists of words are chip 1 first. */
export class Pins {
  model;
  chips;
  timeNs = 1000;
  halfNs = 100;
  levels: number = PIN.GATE;

  constructor(options) {
    this.model = createChainModel(options);
    this.chips = options.chips;
  }

  wait(ns: number) {
    this.timeNs += ns;
    return this;
  }

  set(pin: keyof typeof PIN, level: number | boolean) {
    this.levels = level ? this.levels | PIN[pin] : this.levels & ~PIN[pin];
    this.model.drive(this.timeNs, this.levels);
    return this;
  }

  /** Clocks the bits in, LE high over the last few, and returns SDO from before each clock. */
  shift(bits: number[], clocksUnderLe = 0) {
    const samples = bits.map((bit, i) => {
      this.set('SDI', bit)
        .set('LE', i >= bits.length - clocksUnderLe)
        .wait(this.halfNs);
      const sample = this.model.sdo(this.timeNs) as number;
      this.set('CLK', 1).wait(this.halfNs).set('CLK', 0);
      return sample;
    });
    this.set('LE', 0);
    return samples;
  }

  send(words: number[], clocksUnderLe = 0) {
    this.shift(bitsOf([...words].reverse()), clocksUnderLe);
    return this;
  }

  fill(word: number, clocksUnderLe = 0) {
    return this.send(Array(this.chips).fill(word), clocksUnderLe);
  }

  command(clocks: number) {
    this.wait(50).shift(Array(clocks).fill(0), clocks);
    return this;
  }

  readOut(skip = 0) {
    return wordsOf(this.shift(Array(this.chips * 16 + skip).fill(0)).slice(skip)).reverse();
  }

  pulseLe() {
    return this.wait(50).set('LE', 1).wait(50).set('LE', 0).wait(50);
  }

  key(kind: 'entry' | 'exit') {
    [1, 0, 1, 1, 1].forEach((oe, i) =>
      this.set('GATE', oe).shift([0], kind === 'entry' && i === 3 ? 1 : 0),
    );
    return this;
  }

  snapshot() {
    return this.model.snapshot(this.timeNs);
  }

  rules() {
    return this.snapshot().violations.map((violation) => violation.rule);
  }
}

export class PwmPins extends Pins {
  constructor(options: Partial<ModelOptions> = {}) {
    super({ part: 'STP1612PW05', chips: 1, ...options });
  }

  frame(valueOf: (chip: number, output: number) => number) {
    for (let output = 15; output >= 0; output--) {
      this.send(
        Array.from({ length: this.chips }, (_, i) => valueOf(i + 1, output)),
        output ? 1 : 3,
      );
    }
    return this;
  }

  run(periodNs: number | null = 100) {
    this.model.freeRun(this.timeNs, periodNs);
    return this;
  }

  tick(count = 1) {
    for (let i = 0; i < count; i++) this.set('GATE', 0).wait(50).set('GATE', 1).wait(50);
    return this;
  }

  /** The outputs as they stand, once a stepped PWCLK has paused. */
  frozen() {
    return [...this.wait(100_000).snapshot().duty];
  }

  detect(skip = 0) {
    return this.command(7).wait(1000).command(9).readOut(skip);
  }
}

export class OnOffPins extends Pins {
  constructor(options: Partial<ModelOptions> = {}) {
    super({
      part: 'STP16DPS05',
      chips: 1,
      ...options,
      switches: { firstBit: 'early', ...options.switches },
    });
  }

  /** Enters detection mode and tests what `word` lights, up to the point of reading. */
  test({ word = 0xffff, wakeNs = 10_000, windowNs = 1000 } = {}) {
    this.key('entry').fill(word).pulseLe().wait(wakeNs).set('GATE', 0);
    this.shift([0, 0]);
    this.wait(windowNs).shift([0]);
    return this.set('GATE', 1);
  }

  detect(word = 0xffff) {
    const status = this.test({ word }).readOut();
    this.key('exit');
    return status;
  }
}

/** Any board. Outputs are given by their positions in the chain. */
export class BoardPins extends Pins {
  bits;

  constructor(board, options = {}) {
    super({ board, ...options });
    this.bits = this.snapshot().duty.length / (board.rows?.select.length ?? 1);
    this.halfNs = 250;
  }

  load(ones: number[]) {
    this.shift(Array.from({ length: this.bits }, (_, i) => +ones.includes(this.bits - 1 - i)));
    return this;
  }

  latch(ones: number[]) {
    return this.load(ones).wait(100).set('LE', 1).wait(100).set('LE', 0).wait(1000);
  }

  /** Character i is the level of GP(7 + i). */
  rows(pattern: string) {
    const levels = parseInt([...pattern].reverse().join(''), 2);
    this.model.driveRows(this.timeNs, levels, 2 ** pattern.length - 1);
    return this;
  }

  flash(ns: number) {
    return this.set('GATE', 0).wait(ns).set('GATE', 1);
  }

  /** The channels that give light once all has settled. */
  lit() {
    const { duty, ledMa } = this.wait(300e6).snapshot();
    return [...duty.keys()].filter((channel) => duty[channel] * ledMa[channel] > 0);
  }

  /** Three clocks with OE low, and then the positions that read as faulty. */
  testAndRead(waitNs = 2000) {
    this.set('GATE', 0).shift([0, 0]);
    this.wait(waitNs).shift([0]);
    const status = this.set('GATE', 1).shift(Array(this.bits).fill(0)).reverse();
    return [...status.keys()].filter((position) => status[position] === 0);
  }
}

export const range = (count: number) => [...Array(count).keys()];
