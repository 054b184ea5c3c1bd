import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { filtered, noise } from './rough-link.ts';
import * as abuse from './support.ts';

const { benchWithFaults, connectTo, DARK, expectExactFaults, expectShowing, litOf } = abuse;

/** Each seed has its own bench, so that their waits for lost replies overlap. */
async function inBatches(seeds: number[], run: (seed: number) => Promise<void>) {
  for (let at = 0; at < seeds.length; at += 6) await Promise.all(seeds.slice(at, at + 6).map(run));
}

describe.each(abuse.FAMILIES)('%s on a noisy link', (part) => {
  test('latches only whole pictures, in order, and scans exactly', async () => {
    const harmsDone = new Set<string>();
    await inBatches(abuse.seeds(3), async (seed) => {
      const message = `seed ${seed}`;
      const bench = await benchWithFaults(part, seed);
      const { filter, harms } = noise(seed, 0.15);
      const port = await bench.open(seed % 3 ? 'cdc' : 'vendor');
      const chain = await connectTo(filtered(port, filter), part);
      expect(chain.state.problem, message).toBeNull();

      const sent = abuse.pictures(part, seed, 30);
      const key = (values) => (part === 'STP1612PW05' ? values.join() : litOf(values));
      const keys = sent.map(key);
      const latched: number[] = [];
      bench.model.onLatch = (values) => {
        if (litOf(values) !== DARK) latched.push(keys.indexOf(key(values)));
      };
      // In threes, so that a lost picture has newer ones behind it.
      for (let last = 2; last < sent.length; last += 3) {
        await Promise.all(sent.slice(last - 2, last + 1).map((picture) => chain.show(picture)));
        await expectShowing(bench, [litOf(sent[last])], message);
      }
      bench.model.onLatch = null;
      expect(latched, message).not.toContain(-1);
      expect(latched, message).toEqual(latched.toSorted((a, b) => a - b));
      expect(latched.at(-1), message).toBe(sent.length - 1);

      expectExactFaults(await chain.scan(), message);
      await expectShowing(bench, [litOf(sent.at(-1))], message);

      const overtaken = sent.slice(0, 3).map((picture) => chain.show(picture));
      await Promise.all([...overtaken, chain.blackout()]);
      await expectShowing(bench, [DARK], message);
      await chain.close();
      for (const harm of Object.keys(harms)) harmsDone.add(harm);
    });
    // Seven kinds of harm, in both directions.
    expect(harmsDone.size).toBeGreaterThanOrEqual(10);
  });

  test.each(['out', 'in'])('gives up and recovers when %s goes dead', async (dead) => {
    const bench = await benchWithFaults(part, 1);
    const [first, second] = abuse.pictures(part, 1, 2);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    let cut = false;
    const port = await bench.open();
    const link = filtered(port, (bytes, direction) => (cut && direction === dead ? [] : [bytes]));
    const chain = await connectTo({ ...link, slowdown: 1, close: async () => {} }, part, {
      timeoutMs: 3000,
    });
    await chain.show(first);
    cut = true;
    const outcome = chain.scan().catch((error) => error);
    await vi.advanceTimersByTimeAsync(4000);
    expect(await outcome).toMatchObject({ kind: 'timeout' });
    expect(chain.state.lost).toMatchObject({ kind: 'timeout' });
    await expectShowing(bench, [litOf(first), DARK]);

    await port.close();
    const again = await connectTo(await bench.open(), part);
    await again.show(second);
    expectExactFaults(await again.scan());
    await expectShowing(bench, [litOf(second)]);
    await again.close();
  });
});
