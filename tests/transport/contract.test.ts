/** What every transport promises, with the real firmware at the far end. */
import { describe, expect, onTestFinished, test } from 'vitest';
import * as protocol from '../../src/lib/protocol/index.ts';
import { openNodeSerial } from '../../src/lib/transport/node-serial.ts';
import { openWebSerial } from '../../src/lib/transport/web-serial.ts';
import { openWebUsb } from '../../src/lib/transport/web-usb.ts';
import { startBench } from '../support/bench.ts';
import { benchOnPty } from '../support/pty.ts';
import { lacks } from '../support/tools.ts';
import { FakeSerialPort } from './fake-serial-port.ts';
import { FakeUsbDevice } from './fake-usb-device.ts';
import { collect, Condition } from './far-end.ts';

const { Bridge, FrameDecoder, REQUEST, STATUS } = protocol;

/** Each makes the port that plugging the board in gives, and returns the way to open it. */
const TRANSPORTS = {
  'virtual CDC': async (bench) => () => bench.open('cdc'),
  'virtual vendor': async (bench) => () => bench.open('vendor'),
  'Web Serial': async (bench) => {
    const port = new FakeSerialPort(() => bench.open('cdc'));
    return () => openWebSerial(port);
  },
  WebUSB: async (bench) => {
    const device = new FakeUsbDevice(() => bench.open('vendor'));
    return () => openWebUsb(device);
  },
  'Node serial': async (bench) => {
    const pty = await benchOnPty(bench);
    onTestFinished(() => pty.close());
    return () => openNodeSerial(pty.path);
  },
};

const frame = (type: number, sequence: number, body = new Uint8Array()) =>
  protocol.encodeFrame(protocol.encodeRequest(type, sequence, body));
const playFrame = (sequence: number, program) =>
  frame(REQUEST.play, sequence, protocol.encodeProgram(program, [0]));

/** Bare frames: the client's retries would hide bytes that a transport holds back. */
function repliesOn(transport) {
  const [decoder, condition, replies] = [new FrameDecoder(), new Condition(), []];
  const heard = {
    bytes: 0,
    async next() {
      await condition.until(() => replies.length);
      return protocol.decodeReply(replies.shift())!;
    },
  };
  transport.listen({
    data(bytes) {
      heard.bytes += bytes.length;
      replies.push(...decoder.push(bytes));
      condition.changed();
    },
    lost() {},
  });
  return heard;
}

/** One chip is a 16-bit delay from SDI to SDO, so the words come back after one of zeros. */
function echo(count: number, salt: number) {
  const words = Uint16Array.from({ length: count }, (_, index) => index * 257 + salt);
  const program = [
    { op: 'clock', hz: 10e6 },
    { op: 'fill', level: 0, count: 1 },
    { op: 'shift', words, capture: true },
  ];
  return {
    program,
    samples: [0, ...words.slice(0, -1)].flatMap((word) => [word >> 8, word & 255]),
  };
}

for (const [name, plugIn] of Object.entries(TRANSPORTS)) {
  describe.skipIf(name === 'Node serial' && lacks('socat'))(name, () => {
    async function setUp() {
      const bench = await startBench({ part: 'STP16DPS05', chips: 1 });
      const open = await plugIn(bench);
      const transport = await open();
      onTestFinished(() => transport.close());
      return { bench, open, transport };
    }

    async function greeted() {
      const { transport } = await setUp();
      const heard = repliesOn(transport);
      await transport.write(frame(REQUEST.hello, 0));
      await heard.next();
      return { transport, heard };
    }

    test('carries 63, 64, 65 and 128 bytes each way, holding none back', async () => {
      const { transport, heard } = await greeted();
      const [sent, received] = [[], []];
      // Only the steps that bring a request or its reply near one of those lengths.
      const near = (step) => (step > 16 && step < 50) || (step > 80 && step < 112);
      for (const step of Array.from({ length: 120 }, (_, index) => index).filter(near)) {
        const { program, samples } = echo(Math.ceil(step / 2), step);
        // Seven more captured clocks make both lengths odd where they were even.
        if (step % 2) program.push({ op: 'clocks', levels: Array(7).fill(12) });
        const request = playFrame(step, program);
        heard.bytes = 0;
        await transport.write(request);
        const { status, sequence, body } = await heard.next();
        expect([status, sequence]).toEqual([STATUS.ok, step]);
        expect([...body.subarray(8, 8 + samples.length)]).toEqual(samples);
        sent.push(request.length);
        received.push(heard.bytes);
      }
      expect(sent).toEqual(expect.arrayContaining([63, 64, 65, 128]));
      expect(received).toEqual(expect.arrayContaining([63, 64, 65, 128]));
    });

    test('keeps the order of overlapping writes, of one byte or none', async () => {
      const { transport, heard } = await greeted();
      const { program, samples } = echo(40, 1);
      const pieces = [...playFrame(1, program)].flatMap((byte) => [[byte], []]);
      await Promise.all(pieces.map((piece) => transport.write(Uint8Array.from(piece))));
      expect([...(await heard.next()).body.subarray(8)]).toEqual(samples);
    });

    test('moves a burst both ways at once, through back-pressure', async () => {
      const { transport, heard } = await greeted();
      const bulk = { op: 'shift', words: new Uint16Array(2000).fill(0x1234) };
      const echoes = Array.from({ length: 6 }, (_, index) => echo(150, index));
      const writes = echoes.map(({ program }, index) =>
        transport.write(playFrame(index + 1, [program[0], bulk, ...program])),
      );
      for (const { samples } of echoes) {
        expect([...(await heard.next()).body.subarray(8)]).toEqual(samples);
      }
      await Promise.all(writes);
    });

    test('closes, more than once, with no word of a loss, and opens again', async () => {
      const { open, transport } = await setUp();
      const heard = collect(transport);
      await transport.write(frame(REQUEST.hello, 0).subarray(0, 5));
      await Promise.all([transport.close(), transport.close()]);
      await expect(transport.write(Uint8Array.of(0))).rejects.toThrow();
      for (let round = 0; round < 3; round++) {
        const bridge = await Bridge.open(await open(), { timeoutMs: 60_000 });
        expect(bridge.info.protocolVersion).toBe(1);
        await bridge.close();
      }
      expect(heard.losses).toEqual([]);
    });

    test('refuses a second opening', async () => {
      const { open } = await setUp();
      await expect(open()).rejects.toMatchObject({ kind: 'open' });
    });

    test.each(['idle', 'writing'])('tells once of an unplugging while %s', async (when) => {
      const { bench, transport } = await setUp();
      const heard = collect(transport);
      const writes = when === 'idle' ? [] : Array(20).fill(new Uint8Array(40_000).fill(1));
      const settled = Promise.allSettled(writes.map((bytes) => transport.write(bytes)));
      await bench.unplug();
      await heard.lost();
      expect((await settled).at(-1)?.status).not.toBe('fulfilled');
      await expect(transport.write(Uint8Array.of(0))).rejects.toThrow();
      await transport.close();
      expect(heard.losses).toEqual([expect.objectContaining({ kind: 'disconnected' })]);

      await bench.replug();
      const bridge = await Bridge.open(await (await plugIn(bench))(), { timeoutMs: 60_000 });
      expect(bridge.info.protocolVersion).toBe(1);
      await bridge.close();
    });
  });
}
