/** What must hold of the host's decoders, whatever a device sends. */
import fc from 'fast-check';
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { SinkbenchError } from '../../src/lib/errors.ts';
import { encodeFrame, FrameDecoder } from '../../src/lib/protocol/frame.ts';
import {
  decodeHello,
  decodePlay,
  decodeReply,
  decodeStatus,
  errorOfReply,
} from '../../src/lib/protocol/messages.ts';
import type { Limits } from './firmware.ts';

const noise = fc.uint8Array({ maxLength: 80, size: 'max' });

/** A reply's type and then runs of one byte, with lengths about the 254 at which COBS starts a new block. */
const message = fc
  .array(
    fc.tuple(
      fc.oneof(fc.constant(0), fc.nat(255)),
      fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 245, max: 260 })),
    ),
    { minLength: 1, maxLength: 5 },
  )
  .map((runs) =>
    Uint8Array.from([0x83, ...runs.flatMap(([byte, length]) => Array<number>(length).fill(byte))]),
  );

const cuts = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });

function decodeInPieces(bytes: number[], lengths: number[]) {
  const decoder = new FrameDecoder();
  const messages = [];
  for (let at = 0, piece = 0; at < bytes.length; piece++) {
    messages.push(
      ...decoder.push(Uint8Array.from(bytes.slice(at, (at += lengths[piece % lengths.length])))),
    );
  }
  return messages;
}

function decodesOrRefuses(decode: () => object) {
  let decoded;
  try {
    decoded = decode();
  } catch (error) {
    return ok(error instanceof SinkbenchError, error as Error);
  }
  for (const value of Object.values(decoded)) ok(value !== undefined && !Number.isNaN(value));
}

export const DECODER_PROPERTIES: Record<string, fc.IProperty<unknown[]>> = {
  'frames after noise, cut anywhere': fc.property(
    noise,
    fc.array(message, { minLength: 1, maxLength: 3 }),
    cuts,
    (before, messages, lengths) => {
      const bytes = [...before, ...messages.flatMap((each) => [...encodeFrame(each)])];
      deepStrictEqual(decodeInPieces(bytes, lengths).filter(Boolean), messages);
    },
  ),

  'damaged frames': fc.property(
    message,
    fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 3 })), {
      minLength: 1,
      maxLength: 3,
    }),
    cuts,
    (sent, edits, lengths) => {
      const bytes = [...encodeFrame(sent)];
      for (const [at, dropped, added] of edits)
        bytes.splice(at % (bytes.length + 1), dropped, ...added);
      const received = decodeInPieces([...bytes, ...encodeFrame(sent)], lengths);
      ok(received.at(-1));
      for (const each of received) if (each) deepStrictEqual(each, sent);
    },
  ),

  'replies of any content': fc.property(noise, fc.boolean(), fc.nat(600), (bytes, named, bits) => {
    // Amid other bytes, as a real reply is, so that a read outside it would not go unseen.
    const within = (fill: number) => {
      const view = new Uint8Array(bytes.length + 200).fill(fill).subarray(100, 100 + bytes.length);
      view.set(bytes);
      if (named && view.length >= 8) view.set(Buffer.from('SINK'), 4);
      return decodeReply(view);
    };
    const [reply, twin] = [within(0), within(0xff)];
    if (!reply || !twin) return ok(bytes.length < 4 || bytes[0] < 0x80);
    strictEqual(errorOfReply(reply).message, errorOfReply(twin).message);
    for (const decode of [
      decodeHello,
      decodeStatus,
      (body: Uint8Array) => decodePlay(body, bits),
    ]) {
      decodesOrRefuses(() => {
        deepStrictEqual(decode(reply.body), decode(twin.body));
        return decode(reply.body);
      });
    }
  }),
};

export function fuzzDecoder(name: string, { seed, cases, seconds }: Limits) {
  const result = fc.check(DECODER_PROPERTIES[name], {
    seed,
    numRuns: Math.min(cases, Number.MAX_SAFE_INTEGER),
    interruptAfterTimeLimit: Number.isFinite(seconds) ? seconds * 1000 : undefined,
  });
  if (result.failed)
    throw new Error(fc.defaultReportMessage(result), { cause: result.errorInstance });
  return { cases: result.numRuns };
}
