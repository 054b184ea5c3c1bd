/** Hosts that come, go and misbehave. */
import { describe, expect, it } from 'vitest';
import { encodeFrame } from '../../src/lib/protocol/index.ts';
import {
  BAD_ARGUMENT,
  BAD_FRAME,
  BAD_LENGTH,
  BOOT,
  boot,
  CANCELLED,
  FAILSAFE,
  greeted,
  HELLO,
  hostOn,
  latch,
  light,
  OK,
  setBaud,
  setDtr,
  STATUS,
  TOO_LARGE,
  wait,
} from './support.ts';

async function litWithFailsafe(timeoutMs = 0, port = 'cdc') {
  const link = await greeted(port);
  link.host.failsafe(latch(0), timeoutMs);
  link.host.play(light(1));
  expect(await link.host.statuses()).toEqual([OK, OK]);
  return link;
}

async function signal(bench, event) {
  bench.board.mcu.usb.signal(event);
  await bench.advance(1);
}

const LEAVINGS = [
  ['DTR falls', (bench) => bench.control(setDtr(0))],
  ['the bus is suspended', (bench) => signal(bench, 'suspend')],
  ['the bus is reset', (bench) => signal(bench, 'reset')],
];

describe('the failsafe', () => {
  it.each(['cdc', 'vendor'])(
    'plays once after silence on %s, and again after a new program',
    async (port) => {
      const { bench, host, latched } = await litWithFailsafe(500, port);
      for (let beat = 0; beat < 3; beat++) {
        await bench.advance(490);
        await host.send(STATUS);
      }
      expect(latched).toEqual([1]);
      await bench.advance(610);
      expect(latched).toEqual([1, 0]);
      await bench.advance(2000);
      host.play(light(2));
      await bench.advance(610);
      expect(latched).toEqual([1, 0, 2, 0]);
      expect(await host.counters()).toMatchObject({ failsafes: 2 });
    },
  );

  it('is not put off by noise', async () => {
    const { bench, host, latched } = await litWithFailsafe(500);
    for (let beat = 0; beat < 4; beat++) {
      await host.write(Uint8Array.of(1, 2, 0));
      await bench.advance(160);
    }
    expect(latched).toEqual([1, 0]);
  });

  it('does not count the time that a program plays', async () => {
    const { bench, host, latched } = await litWithFailsafe(500);
    host.play([wait(900), ...latch(2)]);
    expect(await host.statuses()).toEqual([OK]);
    await bench.advance(300);
    expect(latched).toEqual([1, 2]);
  });

  it('ends a repeat', async () => {
    const { bench, host, latched } = await litWithFailsafe(100);
    host.play([{ op: 'loop' }, ...latch(2), wait(20), ...latch(3)]);
    await bench.advance(400);
    expect(latched.join('')).toMatch(/^1(23)+0$/);
  });

  it.each(LEAVINGS)('has the last word when %s with programs still to come', async (_, leave) => {
    const { bench, host, latched } = await litWithFailsafe();
    host.play([...latch(2), wait(50), ...latch(3)]);
    // One waits compiled, one in the request buffer, and the rest in USB's own queue.
    await Promise.all([4, 5, 6, 7, 8, 9].map((word) => host.play(latch(word))));
    await leave(bench);
    await bench.advance(500);
    expect(latched).toEqual([1, 2, 3, 0]);
  });

  it.each(LEAVINGS)('holds the picture when it is empty and %s', async (_, leave) => {
    const { bench, host, latched } = await litWithFailsafe(100);
    host.failsafe([], 100);
    await host.replies();
    await leave(bench);
    await bench.advance(500);
    expect(latched).toEqual([1]);
    expect((await bench.snapshot()).duty[0]).toBe(1);
  });

  it('ignores DTR while the vendor port is in use', async () => {
    const { bench, latched } = await litWithFailsafe(0, 'vendor');
    await (await bench.open('cdc')).close();
    await bench.advance(200);
    expect(latched).toEqual([1]);
  });

  it('stays in force when a new one is refused', async () => {
    const { bench, host, latched } = await litWithFailsafe();
    host.failsafe([{ op: 'loop' }, wait(1)]);
    host.failsafe([{ op: 'clocks', levels: [12] }]);
    host.failsafe([{ op: 'shift', words: new Uint16Array(2304) }]);
    host.send(FAILSAFE, [0]);
    expect(await host.statuses()).toEqual([BAD_ARGUMENT, BAD_ARGUMENT, TOO_LARGE, BAD_LENGTH]);
    await bench.unplug();
    await bench.advance(1);
    expect(latched).toEqual([1, 0]);
  });
});

describe('the boot loader', () => {
  it('comes after the reply to BOOT and the failsafe, and nothing plays after that', async () => {
    const { bench, host, latched } = await litWithFailsafe();
    host.send(BOOT);
    host.play(light(2));
    expect(await host.statuses()).toEqual([OK, CANCELLED]);
    await bench.advance(300);
    expect((await bench.status()).mode).toBe('bootloader');
    expect(latched).toEqual([1, 0]);
  });

  it('comes at 1200 baud and at no other, after the failsafe', async () => {
    const { bench, latched } = await litWithFailsafe();
    for (const [baud, mode] of [
      [9600, 'running'],
      [65_536 + 1200, 'running'],
      [1200, 'bootloader'],
    ]) {
      await bench.control(setBaud(baud));
      await bench.advance(300);
      expect((await bench.status()).mode).toBe(mode);
    }
    expect(latched).toEqual([1, 0]);
  });

  it('cancels a program that is being compiled when 1200 baud comes', async () => {
    const { bench, host, latched } = await litWithFailsafe();
    const slow = { op: 'shift', words: new Uint16Array(25_000), rounds: 250, packed: true };
    await host.play([slow, ...light(2)]);
    await bench.advance(1.5);
    await bench.control(setBaud(1200));
    expect(await host.statuses()).toEqual([CANCELLED]);
    expect(latched).toEqual([1, 0]);
  });

  it('waits for a long program for two seconds at most', async () => {
    const { bench, host } = await greeted();
    await host.play(Array(20).fill(wait(1000)));
    await bench.control(setBaud(1200));
    await bench.advance(2300);
    expect(bench.board.status.mode).toBe('bootloader');
  });
});

describe('the ports', () => {
  it('work with DTR low', async () => {
    const { bench, host } = await greeted();
    await bench.control(setDtr(0));
    host.play([
      { op: 'clock', hz: 20e6 },
      { op: 'fill', level: 0, count: 2000, capture: true },
    ]);
    const [{ status, body }] = await host.replies();
    expect([status, body.length]).toEqual([OK, 8 + 4000]);
  });

  it("say nothing to a modem manager's AT commands, and understand the next frame", async () => {
    const bench = await boot();
    const host = await hostOn(bench);
    host.write(Buffer.from('AT\rAT+GCAP\rATE1 E0\r'.repeat(5)));
    expect(await host.replies()).toEqual([]);
    host.send(HELLO);
    expect((await host.replies()).at(-1)).toMatchObject({ type: HELLO, status: OK });
    host.write(Buffer.from('AT\r'));
    host.send(STATUS);
    expect(await host.statuses()).toEqual([BAD_FRAME, OK]);
  });

  it('do not answer the echo of a reply', async () => {
    const { host } = await greeted();
    host.write(encodeFrame(Uint8Array.of(0x82, 9, 0, 0)));
    expect(await host.replies()).toEqual([]);
    expect(await host.counters()).toMatchObject({ badFrames: 1 });
  });

  it('serve whichever last said HELLO', async () => {
    const { bench, host: cdc, latched } = await greeted();
    const vendor = await hostOn(bench, 'vendor');
    vendor.play(latch(1));
    expect(await vendor.replies()).toEqual([]);
    vendor.send(HELLO);
    vendor.play(latch(2));
    expect(await vendor.statuses()).toEqual([OK, OK]);
    cdc.play(latch(3));
    expect(await cdc.replies()).toEqual([]);
    expect(latched).toEqual([2]);
  });

  it.each(['cdc', 'vendor'])('%s hears again after a suspend with its queue full', async (port) => {
    const { bench, host } = await litWithFailsafe(0, port);
    for (let count = 0; count < 3; count++) await host.play([wait(20)]);
    // This fills USB's own queue, which the firmware then empties while the bus is suspended.
    await host.write(new Uint8Array(2048));
    await signal(bench, 'suspend');
    await bench.advance(100);
    await signal(bench, 'resume');
    await host.replies();
    host.send(HELLO);
    expect((await host.replies()).at(-1)).toMatchObject({ type: HELLO });
  });

  it.each(['cdc', 'vendor'])('%s survives a bus reset at any point of a packet', async (port) => {
    const bench = await boot();
    for (let delayUs = 0; delayUs < 120; delayUs += 4) {
      const host = await hostOn(bench, port);
      await host.send(HELLO);
      await bench.advance(delayUs / 1000);
      bench.board.host.lose('The host reset the bus.');
      await signal(bench, 'reset');
      await bench.board.host.plug();
    }
    const host = await hostOn(bench, port);
    host.send(HELLO);
    expect(await host.statuses()).toEqual([OK]);
  });
});

describe("the Pico's LED", () => {
  /** In how many tenths of a second of its 1.6 s cycle it is lit. */
  async function litTenths(bench) {
    let lit = 0;
    for (let tenth = 0; tenth < 16; tenth++) {
      await bench.advance(100);
      lit += (await bench.status()).ledOn;
    }
    return lit;
  }

  it('blinks evenly with no host, is steady with one, and flashes with power only', async () => {
    const bench = await boot();
    expect(await litTenths(bench)).toBe(8);
    (await hostOn(bench)).send(HELLO);
    expect(await litTenths(bench)).toBe(16);
    await bench.advance(1600);
    expect(await litTenths(bench)).toBe(8);
    await signal(bench, 'suspend');
    expect(await litTenths(bench)).toBe(0);
    await signal(bench, 'reset');
    expect(await litTenths(bench)).toBe(1);
  });
});
