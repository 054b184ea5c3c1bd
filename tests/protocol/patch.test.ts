/** Programs sent as differences, through the client and the real firmware. */
import fc from 'fast-check';
import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Bridge, FrameDecoder } from '../../src/lib/protocol/index.ts';
import { encodePatch } from '../../src/lib/protocol/patch.ts';
import { seededRandom } from '../../src/lib/random.ts';
import { filtered, noise } from '../abuse/rough-link.ts';
import { boot, latch, PATCH, PLAY } from '../firmware/support.ts';

/** As docs/protocol.md describes it, in a buffer that is full of something else. */
function applied(old, patch) {
  const body = Buffer.from(patch);
  const [length, tail] = [body.readUint16LE(1), body.readUint16LE(3)];
  const kept = Buffer.alloc(Math.max(old.length, length), 0x5a);
  kept.set(old);
  kept.copyWithin(length - tail, old.length - tail, old.length);
  for (let at = 9, position = 0; at < body.length;) {
    const edit = body.readUint16LE(at);
    position += edit >> 6;
    const [count, from] =
      (edit & 63) === 63 ? [body.readUint16LE(at + 2), at + 4] : [edit & 63, at + 2];
    position += body.copy(kept, position, from, from + count);
    at = from + count;
  }
  expect(body.readUint32LE(5)).toBe(crc32(kept.subarray(0, length)));
  return Uint8Array.from(kept.subarray(0, length));
}

describe('a patch', () => {
  it('turns any program into any edit of it', () => {
    const edit = fc.tuple(fc.nat(3000), fc.nat(90), fc.uint8Array({ maxLength: 80, size: 'max' }));
    const property = fc.property(fc.nat(3000), fc.array(edit, { maxLength: 3 }), (size, edits) => {
      const old = Uint8Array.from({ length: size + 1 }, (_, at) => (at * at) >> 3);
      const bytes = [...old];
      for (const [at, count, added] of edits) bytes.splice(at, count, ...added);
      const program = Uint8Array.from([...bytes, 1]);
      expect(applied(old, encodePatch(old, program, 9999))).toEqual(program);
    });
    fc.assert(property, { seed: 1, numRuns: process.env.LONG ? 5000 : 60 });
  });

  it('costs two bytes for each edit and each 1,023 that it skips, also behind a new op', () => {
    const old = Uint8Array.from({ length: 4000 }, (_, at) => at % 251);
    expect(encodePatch(old, old.with(3000, 255), 99).length).toBe(9 + 3 * 2 + 1);
    expect(encodePatch(old, Uint8Array.of(255, 255, 255, ...old), 99).length).toBe(9 + 2 + 3);
    expect(encodePatch(old, old.slice().fill(255, 9, 3009), 4000).length).toBe(9 + 4 + 3000);
    expect(encodePatch(old, old.toReversed(), 3000)).toBeNull();
  });
});

const CHIPS = 100;

/** `filter` may harm the link. `sent` is each request's type, and `latched` each picture. */
async function streaming(filter = (bytes) => [bytes]) {
  const bench = await boot({ chips: CHIPS });
  const sent = [];
  const port = filtered(await bench.open(), (bytes, direction) => {
    if (direction === 'out') sent.push(new FrameDecoder().push(bytes)[0][0]);
    return filter(bytes, direction);
  });
  const bridge = await Bridge.open(port, { timeoutMs: 60_000 });
  const random = seededRandom(1);
  let words = new Uint16Array(CHIPS).fill(0x1111);
  const [offered, latched] = [[], []];
  bench.model.onLatch = (values) => latched.push(values.map((on) => +(on > 0)).join(''));
  /** Changes one word. The last that is shifted is the first chip's. */
  function show(options = {}) {
    words = words.with(Math.floor(random() * CHIPS), random() * 0x10000);
    const bits = (word) => Array.from({ length: 16 }, (_, bit) => (word >> bit) & 1).join('');
    offered.push([...words].reverse().map(bits).join(''));
    const program = [{ op: 'clock', hz: 10e6 }, { op: 'shift', words }, ...latch(0).slice(1)];
    return bridge.play(program, options);
  }
  const programs = () => sent.splice(0).filter((type) => type === PLAY || type === PATCH);
  return { bench, bridge, show, programs, offered, latched };
}

describe('the client', () => {
  it('sends differences, but for an urgent program or one after a failsafe', async () => {
    const { bridge, show, programs, offered, latched } = await streaming();
    await Promise.all([show(), show(), show()]);
    await show({ urgent: true });
    await show();
    await bridge.setFailsafe([], 0);
    await Promise.all([show(), show()]);
    expect(programs()).toEqual([PLAY, PATCH, PATCH, PLAY, PATCH, PLAY, PATCH]);
    expect(latched).toEqual(offered);
  });

  it('falls back to a whole program when the one before was lost, and shows no wrong one', async () => {
    let drops = 0;
    const { show, programs, offered, latched } = await streaming((bytes, direction) =>
      direction === 'out' && drops-- > 0 ? [] : [bytes],
    );
    await show();
    drops = 1;
    await Promise.allSettled([show({ stillWanted: () => false }), show()]);
    await show();
    expect(programs()).toEqual([PLAY, PATCH, PATCH, PLAY, PATCH]);
    expect(latched).toEqual([offered[0], offered[2], offered[3]]);
  });

  it('plays nothing of a patch that a pulled cable cuts, at any byte', async () => {
    let cuts = false;
    const { bench, show, programs, offered, latched } = await streaming((bytes, direction) => {
      if (direction === 'in' || !cuts) return [bytes];
      // Up to the last byte of the CRC. A frame that has it all is whole.
      return Array.from({ length: bytes.length - 2 }, (_, at) => bytes.slice(0, at + 1));
    });
    await show();
    cuts = true;
    const outcome = show({ stillWanted: () => false }).catch((error) => error.kind);
    await bench.snapshot();
    await bench.unplug();
    expect(['cancelled', 'disconnected']).toContain(await outcome);
    await bench.replug();
    expect((await (await Bridge.open(await bench.open())).status()).programs).toBe(1);
    expect([programs(), latched]).toEqual([[PLAY, PATCH], [offered[0]]]);
  });

  it('patches the longest program that leaves room for the patch', async () => {
    const { bridge, programs } = await streaming();
    // With 15 bytes of ops and the 9 of an empty patch, the first just fits and the second does not.
    for (const count of [24_564, 24_565]) {
      const words = new Uint16Array(count).fill(0xffff);
      const program = [
        { op: 'clock', hz: 30e6 },
        { op: 'wait', ns: 0 },
        { op: 'shift', words },
      ];
      await bridge.setFailsafe([], 0);
      // Refused for its wait, which spares the emulator from playing it.
      const refused = () => bridge.play(program.with(1, { op: 'wait', ns: 2e9 }));
      await expect(refused()).rejects.toThrow(/out of range \(at byte 5\)/);
      await expect(refused()).rejects.toThrow(/out of range \(at byte 5\)/);
    }
    expect(programs()).toEqual([PLAY, PATCH, PLAY, PLAY]);
  });

  it('latches only pictures that were offered, in order, over a noisy link', async () => {
    const seeds = Array.from({ length: process.env.LONG ? 30 : 3 }, (_, seed) => seed + 1);
    const runs = seeds.map(async (seed) => {
      const link = await streaming(noise(seed, 0.15).filter);
      const { bridge, show, offered, latched } = link;
      for (let round = 0; round < 12; round++) {
        if (round % 4 === 3) {
          await bridge.setWiring({
            invert: round % 8 === 3 ? ['SDO'] : [],
            rowMask: 0,
            rowsOff: null,
          });
          await bridge.setBlank([]);
        }
        const superseded = { stillWanted: () => false };
        await Promise.allSettled([show(superseded), show(superseded), show()]);
        expect(latched.at(-1), `seed ${seed}`).toBe(offered.at(-1));
      }
      const order = latched.map((picture) => offered.indexOf(picture));
      expect(order, `seed ${seed}`).toEqual(order.filter((at) => at >= 0).sort((a, b) => a - b));
      expect(link.programs().filter((type) => type === PATCH).length).toBeGreaterThan(10);
      expect(bridge.linkCounts.lostRequests).toBeGreaterThan(0);
    });
    await Promise.all(runs);
  });
});
