import { describe, expect, it } from 'vitest';
import { encodeFrame, encodeProgram, encodeRequest } from '../../src/lib/protocol/index.ts';
import { PIN } from '../../src/lib/virtual/index.ts';
import { edges } from '../pico/support.ts';
import vectors from '../protocol/vectors.json' with { type: 'json' };
import {
  BAD_ARGUMENT,
  BAD_FRAME,
  BAD_LENGTH,
  CANCELLED,
  greeted,
  HELLO,
  latch,
  light,
  OK,
  PLAY,
  STALE,
  STALLED,
  TOO_LARGE,
  TOO_LONG,
  UNKNOWN_OP,
  UNKNOWN_TYPE,
  wait,
} from './support.ts';

const LOOP = { op: 'loop' };
const FAST = { op: 'clock', hz: 30e6 };
const ops = (...program) => [...encodeProgram(program)];
const zeros = (count) => ({ op: 'shift', words: new Uint16Array(count) });

describe('a program', () => {
  it.each(vectors.programs)('plays the vector "$name"', async ({ bytes, sdi, le, oe }) => {
    const { bench, host } = await greeted();
    await bench.startRecording();
    host.send(PLAY, [0, ...Buffer.from(bytes, 'hex')]);
    expect(await host.statuses()).toEqual([OK]);
    const { levels } = await bench.stopRecording();
    const clocks = [...levels].filter((now, i) => now & ~levels[i - 1] & PIN.CLK);
    const wire = (pin) => clocks.map((now) => (now & pin ? 1 : 0)).join('');
    expect([wire(PIN.SDI), wire(PIN.LE), wire(PIN.GATE)]).toEqual([sdi, le, oe]);
  });

  it('gives its samples first in the MSB, filled out with zeros', async () => {
    const { host } = await greeted();
    const read = { op: 'fill', level: 1, count: 1, capture: true };
    host.play([...latch(0xc501), read, { op: 'clocks', levels: [12, 12, 12] }]);
    const [{ body }] = await host.replies();
    expect([...body.subarray(8)]).toEqual([0xc5, 0x01, 0xe0]);
  });

  it('may be as large as the limits that HELLO gives', async () => {
    const { host } = await greeted();
    // 10 bytes of ops, and a PINS to make up the 49,152.
    host.play([FAST, zeros(24_570), { op: 'pins', levels: 4 }]);
    host.play([FAST, { op: 'fill', level: 1, count: 196_608 / 16, capture: true }]);
    const [largest, capture] = await host.replies();
    expect([largest.status, capture.status]).toEqual([OK, OK]);
    expect(Buffer.from(capture.body.subarray(8)).toString('hex')).toBe('0000'.padEnd(49_152, 'f'));
  });
});

describe('whole or nothing', () => {
  const GOOD = ops(...light(0xffff));
  const capture = { op: 'fill', level: 0, count: 1, capture: true };

  // The last column is where the fault is, counted from the end of the good part.
  it.each([
    ['op 0', [0], UNKNOWN_OP, 0],
    ['op 12', [12], UNKNOWN_OP, 0],
    ['an argument cut short', [8, 1, 2, 3], BAD_LENGTH, 0],
    ['data cut short', ops(zeros(2)).slice(0, -1), BAD_LENGTH, 0],
    ['levels cut short', [5, 2, 4], BAD_LENGTH, 0],
    ['a CLK too slow', ops({ op: 'clock', hz: 99_999 }), BAD_ARGUMENT, 0],
    ['a PWCLK too fast', ops({ op: 'pwclk', hz: 30_000_001 }), BAD_ARGUMENT, 0],
    ['an unknown pull', [3, 3], BAD_ARGUMENT, 0],
    ['an unknown level', [4, 8], BAD_ARGUMENT, 0],
    ['an unknown flag', [7, 0x80, 1, 0], BAD_ARGUMENT, 0],
    ['no words', ops(zeros(0)), BAD_ARGUMENT, 0],
    ['a capture with LE', ops({ ...capture, latchClocks: 1 }), BAD_ARGUMENT, 0],
    ['a wait over a second', ops({ op: 'wait', ns: 1e9 + 1 }), BAD_ARGUMENT, 0],
    ['two loops', ops(LOOP, wait(1), LOOP), BAD_ARGUMENT, 6],
    ['a capture in a loop', ops(LOOP, capture), BAD_ARGUMENT, 1],
    ['a loop under 50 µs', ops(LOOP, wait(0.04)), BAD_ARGUMENT, 6],
    ['a loop over a second', ops(LOOP, wait(1000), wait(1)), TOO_LONG, 11],
    ['over 30 seconds', ops(...Array(30).fill(wait(1000))), TOO_LONG, 145],
    ['too many samples', ops({ ...capture, count: 12_289 }), TOO_LARGE, 0],
    [
      'too many compiled words',
      ops(...Array(33).fill({ op: 'clocks', levels: Array(255).fill(4) })),
      TOO_LARGE,
      32 * 257,
    ],
    ['one byte too many', Array(49_153 - GOOD.length).fill(4), TOO_LARGE, -GOOD.length],
  ])('refuses a program with %s before its first edge', async (_, tail, status, offset) => {
    const { bench, host, latched } = await greeted();
    await bench.startRecording();
    host.send(PLAY, [0, ...GOOD, ...tail]);
    const [reply] = await host.replies();
    expect([reply.status, Buffer.from(reply.body).readUint32LE()]).toEqual([
      status,
      GOOD.length + offset,
    ]);
    expect([...(await bench.stopRecording()).levels]).toEqual([PIN.GATE]);
    host.play(light(1));
    expect(await host.counters()).toMatchObject({ programs: 1, refused: 1, badFrames: 0 });
    expect(latched).toEqual([1]);
  });

  it('refuses a request of an unknown type, with an unknown flag, or with no body', async () => {
    const { host, latched } = await greeted();
    host.send(9);
    host.play(light(1), 2);
    host.send(PLAY);
    expect(await host.statuses()).toEqual([UNKNOWN_TYPE, BAD_ARGUMENT, BAD_LENGTH]);
    expect(latched).toEqual([]);
  });

  it('plays no frame that is cut or damaged, at any byte', async () => {
    const { host, latched } = await greeted();
    const frame = encodeFrame(encodeRequest(PLAY, 2, encodeProgram(light(0xffff), [0])));
    for (let at = 2; at < frame.length - 1; at++) {
      host.write(frame.subarray(0, at));
      host.write(frame.with(at, frame[at] ^ 0x10));
    }
    host.play(light(1));
    const statuses = await host.statuses();
    expect(statuses.pop()).toBe(OK);
    expect(new Set(statuses)).toEqual(new Set([BAD_FRAME]));
    expect(latched).toEqual([1]);
  });

  it('acts only on a number 1 to 32,768 ahead', async () => {
    const { host, latched } = await greeted();
    for (const sequence of [1, 0, 32_770, 32_769, 1, 1]) {
      host.sequence = sequence - 1;
      host.play(latch(sequence));
    }
    expect(await host.statuses()).toEqual([STALE, STALE, STALE, OK, OK, STALE]);
    expect(latched).toEqual([32_769, 1]);
  });

  it('gives up a program that stalls, with the pins as after reset', async () => {
    const { bench, host, latched } = await greeted();
    host.play([
      { op: 'pins', levels: 3 },
      { op: 'pwclk', hz: 1e6 },
    ]);
    await host.replies();
    await bench.startRecording();
    // Nothing that a host can send stalls it, so stop its state machine through PIO0's CTRL.
    bench.board.mcu.writeUint32(0x50200000, 0);
    host.play([{ op: 'fill', level: 0, count: 9, capture: true }]);
    await bench.advance(1500);
    expect(await host.statuses()).toEqual([STALLED]);
    expect((await bench.stopRecording()).levels.at(-1)).toBe(PIN.GATE);
    host.play(light(5));
    expect(await host.counters()).toMatchObject({ stalls: 1, pwclkHz: 0 });
    expect(latched.at(-1)).toBe(5);
  });
});

describe('one program after another', () => {
  it('receives the next while it plays one', async () => {
    const { bench, host } = await greeted();
    await bench.startRecording();
    const pulse = { op: 'hold', ns: 10e6 };
    // Its 4 kB need over 3 ms of USB.
    host.play([pulse]);
    host.play([pulse, FAST, zeros(2000)]);
    expect(await host.statuses()).toEqual([OK, OK]);
    const pins = await bench.stopRecording();
    expect(edges(pins, PIN.GATE, false)[1] - edges(pins, PIN.GATE)[0]).toBeLessThan(100_000);
  });

  it('repeats only what follows LOOP, and swaps between two passes', async () => {
    const { bench, host, latched } = await greeted();
    const planes = (first) => [LOOP, ...latch(first), wait(0.3), ...latch(first + 1), wait(0.4)];
    host.play([...latch(9), ...planes(1)]);
    for (const first of [3, 5]) {
      await bench.advance(2.9);
      host.play(planes(first));
    }
    await bench.advance(3);
    expect(await host.counters()).toMatchObject({ repeating: true, programs: 3 });
    host.play(latch(7));
    expect(await host.counters()).toMatchObject({ repeating: false });
    expect(latched.join('')).toMatch(/^9(12){2,}(34){2,}(56){2,}7$/);
  });

  it('goes on repeating when the next is refused', async () => {
    const { host } = await greeted();
    host.play([LOOP, wait(1)]);
    host.send(PLAY, [0, 12]);
    expect(await host.counters()).toMatchObject({ repeating: true, refused: 1 });
  });

  it('lets an urgent program overtake one that waits, but not one that has begun', async () => {
    const { host, latched } = await greeted();
    host.play([...latch(1), wait(50), ...latch(2)]);
    host.play(latch(3));
    host.play(latch(4), 1);
    expect(await host.statuses()).toEqual([OK, CANCELLED, OK]);
    expect(latched).toEqual([1, 2, 4]);
  });

  it('answers a HELLO at once, forgets what waits, and finishes what has begun', async () => {
    const { host, latched } = await greeted();
    host.play([...latch(1), wait(50), ...latch(2)]);
    host.play(latch(3));
    host.send(HELLO);
    host.play(latch(4));
    expect((await host.replies()).map(({ sequence }) => sequence)).toEqual([4, 5]);
    expect(latched).toEqual([1, 2, 4]);
  });
});
