/** What real hosts and clone boards do. The virtual bus stops the board at a wrong data toggle. */
import { afterEach, describe, expect, it, vi } from 'vitest';
import { decodeHello } from '../../src/lib/protocol/messages.ts';
import { FlashPort } from '../../src/lib/virtual/mcu/flash.ts';
import { greeted, HELLO, hostOn, OK, STATUS, wait } from './support.ts';

const halt = (index) => ({ requestType: 2, request: 3, index });
const clearHalt = (index) => ({ requestType: 2, request: 1, index });
const PORTS = [
  { port: 'cdc', number: 1, output: 0x02, input: 0x82 },
  { port: 'vendor', number: 2, output: 0x03, input: 0x83 },
];

describe.each(PORTS)('data toggles on $port', ({ port, number, output, input }) => {
  it.each([
    ['SET_CONFIGURATION', [{ requestType: 0, request: 9, value: 1 }]],
    ['SET_INTERFACE', [{ requestType: 1, request: 11, index: number }]],
    ["the other's SET_INTERFACE", [{ requestType: 1, request: 11, index: 3 - number }]],
    ['a cleared halt that was not set', [clearHalt(input), clearHalt(output)]],
    ['a halt of OUT', [halt(output), clearHalt(output)]],
    ['a halt of IN', [halt(input), clearHalt(input)]],
  ])('stay in step through %s, idle or with a reply on offer', async (_, requests) => {
    const { bench, host: first } = await greeted(port);
    let host = first;
    // One packet each way and then two, so that both toggles are met.
    for (const packets of [1, 2, 1, 2]) {
      const replyWaits = host !== first;
      if (replyWaits) await host.play([wait(1)]);
      // Without reads, as a host cancels them first. DTR plays no part here.
      await host.port.close();
      await bench.advance(3);
      for (const request of requests) await bench.control(request);
      const { sequence } = host;
      host = Object.assign(await hostOn(bench, port), { sequence });
      expect(await host.statuses()).toEqual(replyWaits ? [OK] : []);
      for (let sent = 0; sent < packets; sent++) {
        host.send(STATUS);
        expect(await host.statuses()).toEqual([OK]);
      }
    }
  });

  it('stays halted until it is cleared, and then gives the reply that came meanwhile', async () => {
    const { bench, host } = await greeted(port);
    await host.play([wait(2)]);
    await host.port.close();
    await bench.control(halt(input));
    await bench.advance(5);
    await expect(bench.board.host.transfer(input, new Uint8Array(64))).rejects.toThrow(/stalled/);
    const status = await bench.control({ requestType: 0x82, request: 0, index: input, length: 2 });
    expect([...status]).toEqual([1, 0]);
    await bench.control(clearHalt(input));
    expect(await (await hostOn(bench, port)).statuses()).toEqual([OK]);
  });
});

it('offers no reply in the last fifth of a frame, after any pause (RP2040-E15)', async () => {
  const { bench, host } = await greeted();
  const { usb, clock } = bench.board.mcu;
  const phasesUs = [];
  const { onChange } = usb;
  let offered = false;
  usb.onChange = () => {
    if (usb.hasUnreadPacket && !offered) phasesUs.push((clock.nanos / 1000) % 1000);
    offered = usb.hasUnreadPacket;
    onChange();
  };
  for (const pauseMs of [0, 3, 40]) {
    for (let tenth = 0; tenth < 10; tenth++) {
      await bench.advance(pauseMs + 1 + tenth / 10 - ((clock.nanos / 1e6) % 1));
      offered = false;
      host.send(STATUS);
      await host.replies();
    }
  }
  expect(phasesUs).toHaveLength(30);
  // TinyUSB looks at the time some microseconds before it has filled the buffer.
  expect(Math.max(...phasesUs)).toBeLessThan(815);
  // A reply that follows another closely does not have to wait for a frame.
  expect(phasesUs.slice(10, 20).filter((us) => us > 100).length).toBeGreaterThan(4);
});

describe('a flash with no unique id', () => {
  afterEach(() => void vi.restoreAllMocks());
  let floating = 0;

  it.each([
    ['ones', () => 0xff],
    ['zeros', () => 0],
    ['noise', () => floating++ & 0xff],
  ])('that reads as %s gives an id that lasts, and that no other board has', async (_, read) => {
    vi.spyOn(FlashPort.prototype, 'uniqueIdByte').mockImplementation(read);
    const idOf = ({ body }) => decodeHello(body).boardId;
    const [one, other] = [await greeted(), await greeted()];
    expect(idOf(one.hello)).toMatch(/^[\dA-F]{16}$/);
    expect(idOf(one.hello)).not.toBe(idOf(other.hello));

    const { bench } = one;
    bench.flash = bench.board.mcu.flash.slice(0, 0x20000);
    await bench.unplug();
    bench.board = bench.boot(bench.timeNs);
    await bench.replug();
    const host = await hostOn(bench);
    host.send(HELLO);
    expect(idOf((await host.replies())[0])).toBe(idOf(one.hello));
  });
});
