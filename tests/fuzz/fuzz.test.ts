import { beforeAll, describe, expect, it } from 'vitest';
import { encodeFrame, FrameDecoder } from '../../src/lib/protocol/frame.ts';
import { buildOnHost } from '../firmware/host-build.ts';
import { lacks } from '../support/tools.ts';
import { DECODER_PROPERTIES, fuzzDecoder } from './decoders.ts';
import { FIRMWARE_TARGETS, fuzzFirmware } from './firmware.ts';

describe.skipIf(lacks('cc'))('the firmware under the sanitizers', () => {
  let fuzzer;
  beforeAll(async () => {
    fuzzer = await buildOnHost('fuzz');
  });

  it.each(FIRMWARE_TARGETS)('survives %s, good and bad', async (target) => {
    const cases = target === 'sessions' ? 2000 : 10_000;
    const { accepted } = await fuzzFirmware(fuzzer, target, { seed: 1, cases, seconds: Infinity });
    expect(accepted / cases).toBeGreaterThan(0.1);
    expect(accepted / cases).toBeLessThan(0.9);
  });
});

describe("the host's decoders", () => {
  it.each(Object.keys(DECODER_PROPERTIES))('survive %s', (name) => {
    expect(fuzzDecoder(name, { seed: 1, cases: 500, seconds: Infinity }).cases).toBe(500);
  });

  it('recover from a megabyte with no zero in it', () => {
    const decoder = new FrameDecoder();
    expect(decoder.push(new Uint8Array(1 << 20).fill(0x55))).toEqual([]);
    expect(decoder.push(encodeFrame(Uint8Array.of(7)))).toEqual([null, Uint8Array.of(7)]);
  });
});
