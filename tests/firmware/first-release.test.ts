/** Today's host with the first release's firmware, and that release's host with today's firmware. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { connect } from '../../src/lib/index.ts';
import { Bridge } from '../../src/lib/protocol/index.ts';
import recorded from './fixtures/host-0.1.0.json' with { type: 'json' };
import { boot, HELLO, hostOn, OK, STATUS } from './support.ts';

const firmware = gunzipSync(
  readFileSync(new URL('fixtures/sinkbench-1.0.0.uf2.gz', import.meta.url)),
);
const QUIET = { ticker: () => () => {}, timeoutMs: 60_000 };

describe("today's host with firmware 1.0.0", () => {
  it.each(['STP1612PW05', 'STP16DPS05'])(
    'shows, scans and leaves a chain of %s dark',
    async (part) => {
      const faults = [{ kind: 'open', chip: 2, output: 5 }];
      const bench = await boot({ part, chips: 4, faults, firmware });
      const chain = await connect(await bench.open(), { part, chips: 4, ...QUIET });
      expect(chain.bridge.info.firmwareVersion).toBe('1.0.0');
      // Pictures so alike would go as patches to newer firmware.
      for (const channel of [3, 40]) {
        await chain.show(new Uint16Array(64).with(channel, 0xffff));
        const { duty } = await bench.snapshot();
        expect([...duty.keys()].filter((at) => duty[at] > 0)).toEqual([channel]);
      }
      expect((await chain.scan()).faults).toMatchObject([{ chip: 2, output: 5 }]);
      expect(await chain.bridge.status()).toMatchObject({ refused: 0, badFrames: 0 });
      await bench.unplug();
      await bench.advance(30);
      expect((await bench.snapshot()).averageMa).toBe(0);
    },
  );

  it('offers the update for a board that needs more, and asks nothing unknown', async () => {
    const bridge = await Bridge.open(await (await boot({ firmware })).open());
    expect(bridge.canSetWiring).toBe(false);
    await bridge.setWiring({ invert: [], rowMask: 0, rowsOff: null });
    await bridge.setBlank([{ op: 'pins', levels: 4 }]);
    for (const [wiring, need] of [
      [{ invert: ['OE'], rowMask: 0, rowsOff: null }, /1\.0\.0, cannot invert/],
      [{ invert: [], rowMask: 3, rowsOff: 0 }, /1\.0\.0, cannot scan rows/],
    ]) {
      await expect(bridge.setWiring(wiring)).rejects.toMatchObject({
        message: expect.stringMatching(need),
        hints: [expect.stringMatching(/^Update/)],
      });
    }
    expect((await bridge.status()).refused).toBe(0);
  });
});

it.each(recorded.sessions)(
  "the first release's host gets the same replies and light from today's firmware: $options.part",
  async ({ options, requests }) => {
    async function replay(image) {
      const bench = await boot({ ...options, ...image });
      const host = await hostOn(bench);
      const turns = [];
      for (const request of requests) {
        host.write(Buffer.from(request, 'base64'));
        const [{ type, status, body }] = await host.replies();
        expect(status).toBe(OK);
        // Of HELLO: the name, the protocol and the limits. Of STATUS: all but the uptime.
        const bytes = [...body];
        if (type === HELLO) bytes.splice(5, Infinity, ...body.subarray(24, 37));
        if (type === STATUS) bytes.splice(8, 4);
        const { duty } = await bench.snapshot();
        turns.push({ type, bytes, duty: Array.from(duty, (share) => Math.round(share * 50)) });
      }
      return turns;
    }
    const before = await replay({ firmware });
    expect(before.at(-1).duty.filter(Boolean)).toHaveLength(11);
    expect(await replay({})).toEqual(before);
  },
);
