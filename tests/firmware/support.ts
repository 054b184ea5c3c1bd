/** These tests run the committed image, or the one that SINKBENCH_FIRMWARE names. */
import { readFile } from 'node:fs/promises';
import {
  decodeReply,
  encodeFrame,
  encodeProgram,
  encodeRequest,
  FrameDecoder,
} from '../../src/lib/protocol/index.ts';
import { decodeStatus } from '../../src/lib/protocol/messages.ts';
import { readBundledFirmware } from '../../src/lib/virtual/bundled-firmware.ts';
import { ON_OFF } from '../pico/support.ts';
import { startBench } from '../support/bench.ts';

const path = process.env.SINKBENCH_FIRMWARE;
const firmware = await (path ? readFile(path) : readBundledFirmware());

// As docs/protocol.md numbers them.
export const [HELLO, STATUS, PLAY, FAILSAFE, BOOT, WIRING, PATCH, BLANK] = [1, 2, 3, 4, 5, 6, 7, 8];
export const [OK, BAD_FRAME, UNKNOWN_TYPE, BAD_LENGTH, TOO_LARGE, UNKNOWN_OP] = [0, 1, 2, 3, 4, 5];
export const [BAD_ARGUMENT, TOO_LONG, STALE, CANCELLED, STALLED] = [6, 7, 8, 9, 10];
export const [ROW_HELD, MISMATCH] = [11, 12];

export const wait = (ms) => ({ op: 'wait', ns: ms * 1e6 });
export const latch = (word) => [
  { op: 'shift', words: Uint16Array.of(word) },
  { op: 'pins', levels: 6 },
  { op: 'pins', levels: 4 },
];
export const light = (word) => [...latch(word), { op: 'pins', levels: 0 }];
export const setBaud = (baud) => ({
  requestType: 0x21,
  request: 0x20,
  data: Uint8Array.of(baud, baud >> 8, baud >> 16, 0, 0, 0, 8),
});
export const setDtr = (value) => ({ requestType: 0x21, request: 0x22, value });

export const boot = (options = {}) =>
  startBench({ ...(options.board ? {} : ON_OFF), firmware, ...options });

/** A host that sends only what it is told to. Sending does not wait; `replies` does. */
export async function hostOn(bench, name = 'cdc') {
  const port = await bench.open(name);
  const decoder = new FrameDecoder();
  const heard = [];
  port.listen({ data: (bytes) => heard.push(...decoder.push(bytes)), lost: () => {} });
  const host = {
    port,
    sequence: 0,
    write: (bytes) => port.write(bytes).catch(() => {}),
    send: (type, body = []) =>
      host.write(encodeFrame(encodeRequest(type, ++host.sequence & 0xffff, Uint8Array.from(body)))),
    play: (program, flags = 0) => host.send(PLAY, encodeProgram(program, [flags])),
    failsafe: (program, ms = 0) =>
      host.send(FAILSAFE, encodeProgram(program, [ms & 0xff, ms >> 8])),
    replies: async () => {
      await bench.status();
      return heard.splice(0).map((message) => message && decodeReply(message));
    },
    statuses: async () => (await host.replies()).map((reply) => reply.status),
    counters: async () => {
      host.send(STATUS);
      return decodeStatus((await host.replies()).at(-1).body);
    },
  };
  return host;
}

/** A bridge that has been greeted, with one on-off chip and every word that it has latched. */
export async function greeted(name = 'cdc', options = {}) {
  const bench = await boot(options);
  const latched = [];
  bench.model.onLatch = (values) =>
    latched.push(values.reduce((word, on, output) => (on ? word | (1 << output) : word), 0));
  const host = await hostOn(bench, name);
  host.send(HELLO);
  const [hello] = await host.replies();
  return { bench, host, latched, hello };
}
