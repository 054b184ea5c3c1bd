import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/lib/random.ts';
import { filtered } from './rough-link.ts';
import * as abuse from './support.ts';

const { benchWithFaults, connectTo, DARK, expectExactFaults, expectShowing, litOf } = abuse;

/** Where a cable can be pulled: after so many bytes either way, or so many changes of the pins. */
const MEASURES = ['out', 'in', 'pins'] as const;

/** Counts from `start()`, and pulls the cable when one count reaches its limit. */
function cable(bench) {
  let counts, limits, pulled;
  function passes(measure, amount) {
    if (!counts) return amount;
    const left = (limits[measure] ?? Infinity) - counts[measure];
    counts[measure] += amount;
    if (amount >= left && !pulled) {
      // Whatever was let through gets to the board first.
      const arrived = measure === 'out' ? Promise.resolve().then(() => bench.advance(2)) : null;
      pulled = Promise.resolve(arrived).then(() => bench.unplug());
    }
    return Math.max(0, Math.min(amount, left));
  }
  const drive = bench.model.drive.bind(bench.model);
  bench.model.drive = (...change) => (passes('pins', 1), drive(...change));
  return {
    open: async () =>
      filtered(await bench.open(), (bytes, way) => [bytes.slice(0, passes(way, bytes.length))]),
    start(at = {}) {
      [counts, limits, pulled] = [{ out: 0, in: 0, pins: 0 }, at, null];
    },
    async stop() {
      const counted = counts;
      counts = null;
      await (pulled ?? (Object.keys(limits).length > 0 && bench.unplug()));
      return counted;
    },
  };
}

describe.each(abuse.FAMILIES)('%s, unplugged', (part) => {
  const [before, after] = abuse.pictures(part, 7, 2);
  const JOBS = { frame: (chain) => chain.show(after), scan: (chain) => chain.scan() };
  const cases = [
    ['frame', 'hold'],
    ['scan', 'blank'],
  ];
  if (process.env.LONG) cases.push(['frame', 'blank'], ['scan', 'hold']);

  test.each(cases)('at any point of a %s, and set to %s', async (job, onHostLoss) => {
    const bench = await benchWithFaults(part, onHostLoss === 'hold' ? 1 : 2);
    const wire = cable(bench);
    async function reconnect() {
      const chain = await connectTo(await wire.open(), part, { onHostLoss });
      expect(chain.state.problem).toBeNull();
      await chain.show(before);
      await expectShowing(bench, [litOf(before)]);
      return chain;
    }
    const pictures = job === 'frame' ? [before, after] : [before];
    const allowed = onHostLoss === 'hold' ? pictures.map(litOf) : [DARK];

    let chain = await reconnect();
    wire.start();
    await JOBS[job](chain);
    const totals = await wire.stop();
    await chain.show(before);

    for (const seed of abuse.seeds(3)) {
      const measure = MEASURES[seed % 3];
      const limit = 1 + Math.floor(seededRandom(seed + job.length * 1000)() * totals[measure]);
      const message = `seed ${seed}: ${measure} ${limit} of ${totals[measure]}`;
      const lost = new Promise((resolve) => chain.bridge.onLost(resolve));
      wire.start({ [measure]: limit });
      const outcome = await JOBS[job](chain).catch((error) => error);
      await wire.stop();
      await lost;
      if (outcome instanceof Error) expect(outcome.kind, message).toBe('disconnected');
      else if (job === 'scan') expectExactFaults(outcome, message);
      expect(chain.state.lost, message).toMatchObject({ kind: 'disconnected' });
      await expect(chain.show(after), message).rejects.toMatchObject({ kind: 'disconnected' });
      await chain.close();

      // USB counts as suspended after 3 ms of silence.
      await bench.advance(20);
      await expectShowing(bench, allowed, message);
      await bench.replug();
      chain = await reconnect();
    }
    expectExactFaults(await chain.scan());
    await chain.close();
  });
});
