import { beforeAll, describe, expect, it } from 'vitest';
import {
  decodeReply,
  encodeFrame,
  encodeProgram,
  encodeRequest,
  FrameDecoder,
} from '../../src/lib/protocol/index.ts';
import { decodeHello, decodePlay, decodeStatus } from '../../src/lib/protocol/messages.ts';
import { buildOnHost } from '../firmware/host-build.ts';
import { lacks } from '../support/tools.ts';
import vectors from './vectors.json' with { type: 'json' };

const { frames, alsoAccepted, damaged, programs, conversation } = vectors;
const bytes = (text) => Uint8Array.from(Buffer.from(text, 'hex'));
const hex = (array) => Buffer.from(array).toString('hex');
const decode = (frame) => new FrameDecoder().push(bytes(frame));

describe('the TypeScript', () => {
  it.each(frames)('frames $name', ({ message, frame }) => {
    expect(hex(encodeFrame(bytes(message)))).toBe(frame);
  });

  it.each([...frames, ...alsoAccepted])('reads $name', ({ message, frame }) => {
    expect(decode(frame)).toEqual([bytes(message)]);
  });

  it.each(damaged)('refuses $name', ({ frame }) => expect(decode(frame)).toEqual([null]));

  it.each(programs)('encodes $name', (program) => {
    const ops = program.ops.map((op) => ({ ...op, words: Uint16Array.from(op.words ?? []) }));
    expect(hex(encodeProgram(ops))).toBe(program.bytes);
  });

  it.each(conversation)('holds its side of $name', (turn) => {
    const { type, sequence, status, means } = turn;
    if (turn.body !== undefined) {
      expect(hex(encodeFrame(encodeRequest(type, sequence, bytes(turn.body))))).toBe(turn.request);
    }
    const reply = decodeReply(decode(turn.reply)[0]);
    expect(reply).toMatchObject({ type, sequence, status });
    if (!means) return;
    const meaning = [decodeHello, decodeStatus, decodePlay][type - 1](
      reply.body,
      means.samples?.length,
    );
    expect({ ...meaning, samples: meaning.samples?.join('') }).toEqual(means);
  });
});

describe.skipIf(lacks('cc'))('the C', () => {
  let lines;
  const column = (rows, name) => rows.map((row) => row[name]);
  beforeAll(async () => {
    const program = await buildOnHost('vectors');
    lines = async (command, args) => (await program(command, ...args)).trimEnd().split('\n');
  });

  it('frames each message', async () => {
    expect(await lines('encode', column(frames, 'message'))).toEqual(column(frames, 'frame'));
  });

  it('reads each frame', async () => {
    const all = [...frames, ...alsoAccepted];
    expect(await lines('decode', column(all, 'frame'))).toEqual(column(all, 'message'));
  });

  it('refuses each damaged frame', async () => {
    expect(await lines('decode', column(damaged, 'frame'))).toEqual(damaged.map(() => 'bad'));
  });

  it('holds its side of the conversation', async () => {
    const requests = conversation.flatMap(({ request, sdo = '' }) => [request, sdo]);
    expect(await lines('talk', requests)).toEqual(column(conversation, 'reply'));
  });
});
