/** The client against a scripted far end, on a fake clock. tests/abuse runs it on the firmware. */
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Bridge, encodeFrame, FrameDecoder } from '../../src/lib/protocol/index.ts';
import vectors from './vectors.json' with { type: 'json' };

const [HELLO, STATUS, PLAY] = [1, 2, 3];
const bodyOf = (name) => {
  const { reply } = vectors.conversation.find((turn) => turn.name === name);
  return new FrameDecoder().push(Buffer.from(reply, 'hex'))[0].subarray(4);
};
const BODIES = { [HELLO]: bodyOf('HELLO'), [STATUS]: bodyOf('STATUS'), [PLAY]: new Uint8Array(8) };
const PROGRAM = [{ op: 'pins', levels: 4 }];

const replyTo = (request, status = 0, body = BODIES[request[0]] ?? []) =>
  encodeFrame(Uint8Array.of(request[0] | 0x80, request[1], request[2], status, ...body));
const silent = () => [];
const healthy = (request) => [replyTo(request)];

/** `answer` turns each request into the chunks that come back. A test may replace it. */
function farEnd(answer = healthy) {
  const end = {
    answer,
    heard: [],
    closed: false,
    listener: null,
    listen: (listener) => (end.listener = listener),
    write: async (frame) => {
      const [request] = new FrameDecoder().push(frame);
      end.heard.push(request);
      await null;
      for (const chunk of end.answer(request, frame)) end.listener.data(chunk);
    },
    close: async () => void (end.closed = true),
    count: (type) => end.heard.filter((request) => request[0] === type).length,
  };
  return end;
}

async function opened() {
  const end = farEnd();
  const bridge = await Bridge.open(end);
  const losses = [];
  bridge.onLost((error) => losses.push(error.kind));
  return { end, bridge, losses };
}

/** What became of a call in so much time: its error's kind, 'done' or 'waiting'. */
async function after(ms, call) {
  let outcome = 'waiting';
  call.then(
    () => (outcome = 'done'),
    (error) => (outcome = error.kind),
  );
  await vi.advanceTimersByTimeAsync(ms);
  return outcome;
}

/** Treats the first request so, and the rest as a healthy bridge does. */
function once(end, answer) {
  end.answer = (request) => {
    end.answer = healthy;
    return answer(request);
  };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  const timers = vi.getTimerCount();
  vi.useRealTimers();
  // One left behind would keep a command from exiting.
  expect(timers).toBe(0);
});

describe('the handshake', () => {
  it.each([
    ['is silent', silent],
    ['echoes', (_, frame) => [frame]],
    ['chatters', () => [Buffer.from('>>> SyntaxError\r\n\0')]],
    ['refuses a HELLO', (request) => [replyTo(request, 2, [0, 0, 0, 0])]],
    ['answers too briefly', (request) => [replyTo(request, 0, Buffer.from('SINK'))]],
    ['has another name', (request) => [replyTo(request, 0, new Uint8Array(37))]],
  ])('names a device that %s within 2 s, and frees it', async (_, answer) => {
    const end = farEnd(answer);
    expect(await after(2000, Bridge.open(end))).toBe('not-a-bridge');
    expect(end.closed).toBe(true);
  });

  it('tries again when the first HELLO is lost', async () => {
    const end = farEnd();
    once(end, silent);
    expect(await after(500, Bridge.open(end))).toBe('done');
  });

  it("passes over an earlier host's half reply, and a later version's extra fields", async () => {
    const end = farEnd((request) => [
      replyTo([PLAY, 1, 1]).subarray(0, 9),
      replyTo(request, 0, [...BODIES[HELLO], 1, 2, 3]),
    ]);
    expect((await Bridge.open(end)).info).toEqual(vectors.conversation[0].means);
  });
});

describe('a rough link', () => {
  it('is understood a byte at a time, after garbage', async () => {
    const { end, bridge } = await opened();
    end.answer = (request) =>
      [0xff, 7, 0, 3, 9, ...replyTo(request)].map((byte) => Uint8Array.of(byte));
    expect((await bridge.status()).uptimeMs).toBe(123_456);
    expect(bridge.linkCounts).toEqual({ damagedFrames: 2, lostRequests: 0 });
  });

  it.each([
    ['is lost', silent, 250],
    ['is answered with a damaged frame', (request) => [replyTo(request).with(3, 0x55)], 0],
    ['is answered BAD_FRAME', () => [replyTo([0x7f, 0, 0], 1, [0, 0, 0, 0])], 0],
    ['is answered STALE', (request) => [replyTo(request, 8, [0, 0, 0, 0])], 0],
  ])('sends a program again, under a new number, if it %s', async (_, answer, ms) => {
    const { end, bridge } = await opened();
    once(end, answer);
    expect(await after(ms, bridge.play(PROGRAM))).toBe('done');
    const [first, second] = end.heard.filter(([type]) => type === PLAY);
    expect(second.subarray(3)).toEqual(first.subarray(3));
    expect(second.subarray(1, 3)).not.toEqual(first.subarray(1, 3));
    expect(end.count(PLAY)).toBe(2);
  });

  it('does not send again what is no longer wanted', async () => {
    const { end, bridge } = await opened();
    once(end, silent);
    expect(await after(250, bridge.play(PROGRAM, { stillWanted: () => false }))).toBe('cancelled');
    expect(end.count(PLAY)).toBe(1);
  });

  it('does not take a repeated reply for the next one', async () => {
    const { end, bridge } = await opened();
    await bridge.play(PROGRAM);
    const earlier = replyTo(end.heard.at(-1));
    end.answer = (request) => [earlier, replyTo(request, 0, [9, 0, 0, 0, 0, 0, 0, 0])];
    expect((await bridge.play(PROGRAM)).clockHz).toBe(9);
  });

  it('gives up on a link that loses every program', async () => {
    const { end, bridge, losses } = await opened();
    end.answer = (request) => (request[0] === PLAY ? [] : healthy(request));
    expect(await after(5000, bridge.play(PROGRAM))).toBe('timeout');
    expect(losses).toEqual(['timeout']);
  });

  it('counts on through the wrap of its sequence numbers', async () => {
    vi.spyOn(Math, 'random').mockReturnValueOnce(0xfffd / 0x10000);
    const { end, bridge } = await opened();
    await Promise.all([bridge.status(), bridge.status()]);
    expect(end.heard.map(([, low, high]) => low + 256 * high)).toEqual([0xfffe, 0xffff, 0]);
  });
});

describe('a refusal', () => {
  it('names its cause and place, and leaves the link up', async () => {
    const { end, bridge, losses } = await opened();
    const log = [];
    bridge.onTraffic(({ error }) => log.push(error?.kind));
    once(end, (request) => [replyTo(request, 6, [12, 0, 0, 0])]);
    await expect(bridge.play(PROGRAM)).rejects.toThrow(/out of range \(at byte 12\)/);
    await bridge.play(PROGRAM);
    expect({ log, losses }).toEqual({ log: ['refused', undefined], losses: [] });
  });

  it.each([
    [{ op: 'wait', ns: -1 }],
    [{ op: 'clock', hz: NaN }],
    [{ op: 'fill', level: 0, count: 65_536 }],
    [{ op: 'shift', words: Uint16Array.of(4096), packed: true }],
    [{ op: 'shift', words: new Uint16Array(3), rounds: 2 }],
  ])('comes before anything is sent, for %j', async (op) => {
    const { end, bridge } = await opened();
    expect(await after(0, bridge.play([op]))).toBe('input');
    expect(end.count(PLAY)).toBe(0);
  });
});

describe('the end of a link', () => {
  it('comes after 3 s of silence', async () => {
    const { end, bridge, losses } = await opened();
    end.answer = silent;
    const call = bridge.status();
    expect(await after(2900, call)).toBe('waiting');
    expect(await after(400, call)).toBe('timeout');
    expect({ losses, closed: end.closed }).toEqual({ losses: ['timeout'], closed: true });
  });

  it("waits out a long program's own time first", async () => {
    const { end, bridge } = await opened();
    end.answer = silent;
    const call = bridge.play(Array(10).fill({ op: 'wait', ns: 1e9 }));
    expect(await after(12_900, call)).toBe('waiting');
    expect(await after(400, call)).toBe('timeout');
  });

  it('is not brought on by a computer that slept', async () => {
    const { end, bridge } = await opened();
    once(end, silent);
    const call = bridge.status();
    vi.setSystemTime(Date.now() + 3_600_000);
    expect(await after(250, call)).toBe('done');
  });

  it.each([
    ['is lost', (end) => end.listener.lost(new Error('The device is gone.'))],
    ['cannot write', (end) => (end.write = () => Promise.reject(new Error('The device is gone.')))],
  ])('fails every call, and is told once, when the port %s', async (_, breakIt) => {
    const { end, bridge, losses } = await opened();
    end.answer = silent;
    const waiting = bridge.play(PROGRAM);
    breakIt(end);
    const calls = [waiting, bridge.status(), bridge.setFailsafe([], 0)];
    await Promise.all(calls.map((call) => expect(call).rejects.toThrow(/The device is gone/)));
    expect({ losses, closed: end.closed }).toEqual({ losses: ['disconnected'], closed: true });
  });

  it('is no loss when it was asked for', async () => {
    const { end, bridge, losses } = await opened();
    end.answer = silent;
    const outcome = bridge.status().catch((error) => error.kind);
    await bridge.close();
    expect(await outcome).toBe('disconnected');
    expect(losses).toEqual([]);
  });
});
