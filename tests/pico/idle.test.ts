import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { connected } from './support.ts';

const latch = (word) => [
  { op: 'shift', words: Uint16Array.of(word) },
  { op: 'pins', levels: 6 },
  { op: 'pins', levels: 4 },
];
const lit = (word) => [...latch(word), { op: 'pins', levels: 0 }];
/** OUT0 for a quarter of each millisecond, and OUT1 for a half. */
const PLANES = [
  { op: 'clock', hz: 20e6 },
  { op: 'loop' },
  ...latch(1),
  { op: 'hold', ns: 250_000 },
  ...latch(2),
  { op: 'hold', ns: 500_000 },
  { op: 'wait', ns: 245_000 },
];
const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 20 });

describe('an idle board', () => {
  it('sleeps, with PWCLK running too', async () => {
    const { bench, bridge } = await connected({ part: 'STP1612PW05' });
    await bridge.play([{ op: 'pwclk', hz: 10e6 }]);
    const before = await bench.status();
    await bench.advance(10_000);
    const after = await bench.status();
    expect(after.uptimeMs - before.uptimeMs).toBeCloseTo(10_000, 1);
    expect(after.awakeMs - before.awakeMs).toBeGreaterThan(0);
    expect(after.awakeMs - before.awakeMs).toBeLessThan(10);
  });

  it('keeps time with the wall clock, and never ahead of it', async () => {
    const { bench } = await connected({ followWallClock: true });
    const startMs = (await bench.status()).uptimeMs;
    // Idle time from before the first reading may still be owed, up to one tick's worth.
    const wallStartMs = performance.now() - 250;
    await eventually(async () => {
      expect((await bench.status()).uptimeMs - startMs).toBeGreaterThan(600);
    });
    const passedMs = (await bench.status()).uptimeMs - startMs;
    expect(passedMs).toBeLessThan(performance.now() - wallStartMs);
  });

  it('lights its LED while a host is connected', async () => {
    const { bench } = await connected();
    await bench.advance(1000);
    expect((await bench.status()).ledOn).toBe(true);
    await bench.unplug();
    expect((await bench.status()).ledOn).toBe(false);
  });
});

describe('a repeat', () => {
  const expectPlanes = ({ duty, violations }) => {
    expect(duty[0]).toBeCloseTo(0.25, 2);
    expect(duty[1]).toBeCloseTo(0.5, 2);
    expect(violations).toEqual([]);
  };

  it('is played until it is steady, then only as far as asked', async () => {
    const { bench, bridge } = await connected();
    await bridge.play(PLANES);
    const first = await bench.snapshot();
    expectPlanes(first);
    await sleep(50);
    expect((await bench.snapshot()).latches).toBe(first.latches);
    await bench.advance(100);
    expect((await bench.snapshot()).latches - first.latches).toBeGreaterThanOrEqual(198);
    await bridge.play(lit(4));
    expect([...(await bench.snapshot()).duty.slice(0, 3)]).toEqual([0, 0, 1]);
  });

  it('is skipped while idle, unseen by the chain, and the failsafe still comes', async () => {
    const { bench, bridge } = await connected({ followWallClock: true });
    await bridge.play(PLANES);
    const startMs = (await bench.status()).uptimeMs;
    await eventually(async () => {
      expect((await bench.status()).uptimeMs - startMs).toBeGreaterThan(500);
    });
    const snapshot = await bench.snapshot();
    expectPlanes(snapshot);
    expect(snapshot.latches).toBeLessThan((await bench.status()).uptimeMs - startMs);
    await bridge.setFailsafe(lit(0), 300);
    await eventually(async () => expect((await bench.snapshot()).duty[1]).toBe(0));
  });
});

describe('looking at the chain', () => {
  it('gives a snapshot in the midst of an endless stream', async () => {
    const { bench, bridge } = await connected();
    let streaming = true;
    const stream = async () => {
      while (streaming) await bridge.play(lit(1));
    };
    const streams = [stream(), stream(), stream()];
    expect((await bench.snapshot()).duty[0]).toBe(1);
    streaming = false;
    await Promise.all(streams);
  });

  it('tells a watcher now, and then of changes only', async () => {
    const { bench, bridge } = await connected({ followWallClock: true });
    const seen = [];
    const stop = bench.watch(({ duty, ledMa }) => seen.push([duty[0], ledMa[0] > 0]));
    expect(seen).toHaveLength(1);
    await bridge.play(lit(1));
    await eventually(() => expect(seen.at(-1)).toEqual([1, true]));
    await bench.setFaults([{ kind: 'open', chip: 1, output: 0 }]);
    await eventually(() => expect(seen.at(-1)).toEqual([1, false]));
    const count = seen.length;
    await bridge.status();
    await sleep(150);
    stop();
    await bridge.play(lit(0));
    await sleep(50);
    expect(seen).toHaveLength(count);
  });

  it('fails every call that waits when the bench closes', async () => {
    const { bench, bridge } = await connected();
    const calls = [bridge.play(lit(1)), bench.advance(1e9), bench.snapshot()];
    const outcomes = Promise.all(calls.map((call) => call.catch((error) => error.kind)));
    await bench.close();
    expect(await outcomes).toEqual(Array(3).fill('disconnected'));
    await expect(bench.replug()).rejects.toThrow(/closed/);
  });
});
