import { describe, expect, it } from 'vitest';
import {
  Bridge,
  decodeReply,
  encodeFrame,
  encodeProgram,
  encodeRequest,
  FrameDecoder,
  REQUEST,
} from '../../src/lib/protocol/index.ts';
import { openNodeSerial } from '../../src/lib/transport/node-serial.ts';
import { startBench } from '../support/bench.ts';
import { benchOnPty } from '../support/pty.ts';
import { lacks } from '../support/tools.ts';
import { connected, ON_OFF } from './support.ts';

const request = (type, sequence, body = new Uint8Array()) =>
  encodeFrame(encodeRequest(type, sequence, body));
const play = (sequence, program) => request(REQUEST.play, sequence, encodeProgram(program, [0]));

/** A port with no Bridge on it, whose nudges would shake a held packet loose. */
async function rawPort(options = {}, name = 'cdc') {
  const bench = await startBench({ ...ON_OFF, ...options });
  const port = await bench.open(name);
  const heard = { bytes: [], lost: [] };
  port.listen({ data: (bytes) => heard.bytes.push(...bytes), lost: (e) => heard.lost.push(e) });
  const exchange = async (bytes) => {
    await port.write(bytes);
    await bench.snapshot();
    return Uint8Array.from(heard.bytes.splice(0));
  };
  await exchange(request(REQUEST.hello, 1));
  return { bench, port, heard, exchange };
}

const repliesIn = (bytes) => new FrameDecoder().push(bytes).map(decodeReply);

describe.each(['cdc', 'vendor'])('the %s port', (name) => {
  it.each([63, 64, 65, 128])('carries %i bytes each way', async (length) => {
    const { exchange } = await rawPort({}, name);
    // Framing, header, rates and CRC make 19 bytes of a reply; each eight captures add one.
    const program = [{ op: 'fill', level: 1, count: (length - 19) >> 1, capture: true }];
    if ((length - 19) & 1) program.push({ op: 'clocks', levels: [12] });
    const frame = play(2, program);
    const padded = new Uint8Array(length);
    padded.set(frame, length - frame.length);
    const reply = await exchange(padded);
    expect(reply.length).toBe(length);
    expect(repliesIn(reply)).toMatchObject([{ sequence: 2, status: 0 }]);
  });

  it('opens once at a time, and writes nothing once closed', async () => {
    const { bench, port, heard } = await rawPort({}, name);
    await expect(bench.open(name)).rejects.toMatchObject({ kind: 'open' });
    await port.close();
    await port.close();
    await expect(port.write(Uint8Array.of(0))).rejects.toMatchObject({ kind: 'disconnected' });
    const bridge = await Bridge.open(await bench.open(name));
    expect(Buffer.from(bridge.info.boardId, 'hex').toString()).toBe('VIRTUAL1');
    expect(heard.lost).toEqual([]);
  });
});

describe('the bus', () => {
  it('holds a write until the firmware has room for it', async () => {
    const { bench, port, exchange } = await rawPort();
    const startMs = (await bench.status()).uptimeMs;
    for (const sequence of [2, 3, 4]) void port.write(play(sequence, [{ op: 'wait', ns: 5e8 }]));
    await port.write(new Uint8Array(8192));
    expect(bench.board.status.uptimeMs - startMs).toBeGreaterThan(500);
    expect(repliesIn(await exchange(new Uint8Array())).map((r) => r.sequence)).toEqual([2, 3, 4]);
  });

  it.each([
    [1_216_000, 19],
    [400_000, 6.25],
  ])('at %i bytes a second moves %f packets a frame', async (usbBytesPerSecond, packets) => {
    const { bench, port } = await rawPort({ usbBytesPerSecond });
    // One long block after another is the least work that bytes can be for the firmware.
    const bytes = new Uint8Array(64 * packets * 20).fill(0xff);
    const startMs = Math.ceil(bench.board.status.uptimeMs - 0.001);
    await port.write(bytes);
    // Slots of a rate that is not a whole number a frame straddle the first frame's start.
    const frames = Number.isInteger(packets) ? [20] : [20, 21];
    expect(frames).toContain(+(bench.board.status.uptimeMs - startMs).toFixed(2));
  });

  it('refuses a rate that full speed cannot carry', async () => {
    for (const usbBytesPerSecond of [0, NaN, 1_216_001]) {
      const started = startBench({ ...ON_OFF, usbBytesPerSecond });
      await expect(started).rejects.toMatchObject({ kind: 'input' });
    }
  });

  it('carries control transfers both ways, and goes on after a stall', async () => {
    const bench = await startBench(ON_OFF);
    const unknown = bench.control({ requestType: 0x80, request: 6, value: 0x7700, length: 9 });
    await expect(unknown).rejects.toThrow(/stalled/);
    const coding = Uint8Array.of(0x80, 0x25, 0, 0, 0, 0, 8);
    await bench.control({ requestType: 0x21, request: 0x20, data: coding });
    expect(await bench.control({ requestType: 0xa1, request: 0x21, length: 7 })).toEqual(coding);
  });
});

describe('losing the host', () => {
  const OUTPUTS = (on) => [
    { op: 'fill', level: on, count: 1 },
    { op: 'pins', levels: 6 },
    { op: 'pins', levels: 0 },
  ];

  it.each(['close', 'unplug'])('the firmware sees %s at once', async (how) => {
    const { bench, bridge } = await connected();
    await bridge.setFailsafe(OUTPUTS(0), 0);
    await bridge.play(OUTPUTS(1));
    expect((await bench.snapshot()).duty[0]).toBe(1);
    await (how === 'close' ? bridge.close() : bench.unplug());
    expect((await bench.snapshot()).duty[0]).toBe(0);
  });

  it('an unplug loses the port once, and a replug finds the board still running', async () => {
    const { bench, port, heard } = await rawPort();
    await bench.advance(1000);
    const unfinished = port.write(new Uint8Array(4096)).catch((error) => error.kind);
    await bench.unplug();
    await bench.unplug();
    expect(await unfinished).toBe('disconnected');
    expect(heard.lost).toMatchObject([{ kind: 'disconnected' }]);
    await expect(bench.open()).rejects.toMatchObject({ kind: 'open' });
    await bench.replug();
    const bridge = await Bridge.open(await bench.open());
    expect((await bridge.status()).uptimeMs).toBeGreaterThan(1000);
  });

  it('the boot loader takes the board off the bus until a replug', async () => {
    const { bench, heard, exchange } = await rawPort();
    await exchange(request(REQUEST.boot, 2));
    await bench.advance(400);
    expect(heard.lost).toHaveLength(1);
    expect((await bench.status()).mode).toBe('bootloader');
    await expect(bench.open()).rejects.toMatchObject({ kind: 'open' });
    await bench.replug();
    const bridge = await Bridge.open(await bench.open());
    expect((await bridge.status()).uptimeMs).toBeLessThan(400);
  });

  it('a watchdog reset is an error, not a quiet restart', async () => {
    const { bench, heard } = await rawPort();
    // With no interrupt to wake it, the firmware sleeps through its watchdog.
    bench.board.mcu.core.enabledInterrupts = 0;
    await expect(bench.advance(3000)).rejects.toThrow(/watchdog/);
    await expect(bench.snapshot()).rejects.toThrow(/watchdog/);
    expect(heard.lost[0].message).toMatch(/watchdog/);
    expect(await bench.status()).toMatchObject({ mode: 'crashed' });
    await bench.replug();
    expect(await bench.status()).toMatchObject({ mode: 'running' });
  });
});

describe.skipIf(lacks('socat'))('a pseudo-terminal', () => {
  it('serves one program after another', async () => {
    const pty = await benchOnPty(await startBench(ON_OFF));
    try {
      for (const programs of [1, 2]) {
        const bridge = await Bridge.open(await openNodeSerial(pty.path), { timeoutMs: 60_000 });
        await bridge.play([{ op: 'shift', words: new Uint16Array(8000).fill(0x0a0d) }]);
        expect(await bridge.status()).toMatchObject({ programs, badFrames: 0 });
        await bridge.close();
      }
    } finally {
      await pty.close();
    }
  });
});
