import { describe, expect, test, vi } from 'vitest';
import { connect } from '../../src/lib/index.ts';
import { startBench } from '../support/bench.ts';
import * as support from './support.ts';

const { expectDark, expectShowing, flat, ON_OFF, PWM, QUIET, randomPicture, REXT, rig } = support;

const averageMa = ({ duty, ledMa }) => duty.reduce((sum, share, at) => sum + share * ledMa[at], 0);

describe('gain', () => {
  test.each([
    ['above the power-on code with no R-EXT', { config: { gainCode: 0xac } }, /needs R-EXT/],
    // 1.24 V × 1.988 × 560 / 20 kΩ is 69 mA.
    ['past 60 mA', { rextOhms: 20_000, config: { gainCode: 0xff } }, /69\.0 mA.*rated 60 mA/],
    ['past it on one chip', { rextOhms: 20_000, overrides: { 2: { gainCode: 0xff } } }, /^Chip 2/],
    ['just past it', { rextOhms: 10_000, config: { gainCode: 0xa0 } }, /60\.8 mA/],
  ])('%s is refused, and nothing is sent', async (_, changes, message) => {
    const refusal = { kind: 'unsafe', message: expect.stringMatching(message) };
    const transport = { listen: vi.fn(), write: vi.fn(), close: vi.fn() };
    await expect(connect(transport, { part: PWM, ...changes })).rejects.toMatchObject(refusal);
    expect(transport.write).not.toHaveBeenCalled();
    expect(transport.close).toHaveBeenCalled();

    const { chain } = await rig({ part: PWM, chips: 2 }, { rextOhms: changes.rextOhms });
    const [before, sent] = [chain.state, vi.fn()];
    chain.bridge.onTraffic(sent);
    await expect(chain.configure(changes)).rejects.toMatchObject(refusal);
    expect(chain.state).toBe(before);
    expect(sent).not.toHaveBeenCalled();
  });

  test('cannot be raised by a single command, or through the state', async () => {
    const { chain } = await rig({ part: PWM, chips: 1 });
    const sent = chain.send({ name: 'write-configuration', word: 0x1ffc });
    await expect(sent).rejects.toMatchObject({ kind: 'unsafe' });
    expect(() => (chain.state.settings.config.gainCode = 0xff)).toThrow(TypeError);
  });

  test.each([false, true])('is not written at a clock that damages it (late: %s)', async (late) => {
    const faults = [{ kind: 'line-limit', maxClockHz: 1e6 }];
    const { bench, chain } = await rig({ part: PWM, chips: 16, faults: late ? [] : faults });
    await bench.setFaults(faults);
    await chain.configure({ config: { gainCode: 0x80 } });
    await chain.show(flat(16, 0));
    expect([...(await bench.snapshot()).configuration]).toEqual(Array(16).fill(0x1e02));
  });

  test('is the lowest on chips beyond the given length', async () => {
    const { bench, chain } = await rig({ part: PWM, chips: 3 }, { chips: 1, depth: 16 });
    await chain.show(flat(1, 0xffff));
    await chain.send({ name: 'write-configuration', word: 0x1eac });
    expect([...(await bench.snapshot()).configuration]).toEqual([0x1eac, 0, 0]);
  });

  test('does not pass the limit for a moment as it rises', async () => {
    const limited = { rextOhms: REXT[PWM], supplyLimitMa: 330 };
    const { bench, chain } = await rig({ part: PWM, chips: 1 }, limited);
    await chain.show(flat(1, 0xffff));
    const latched = [];
    bench.model.onLatch = (values) => latched.push(values[0]);
    await Promise.all([chain.configure({ config: { gainCode: 0xff } }), chain.show(flat(1, 256))]);
    expect(latched[0]).toBe(0);
    expect(averageMa(await bench.snapshot())).toBeLessThan(330.5);
  });
});

describe.each([PWM, ON_OFF])('%s', (part) => {
  test('a supply limit scales the picture, and says so', async () => {
    const { bench, chain } = await rig({ part, chips: 4 });
    await chain.show(flat(4, 0xffff));
    expect(chain.state).toMatchObject({ currentMa: null, limitScale: 1 });
    await chain.configure({ rextOhms: REXT[part] });
    expect(chain.state.currentMa / averageMa(await bench.snapshot())).toBeCloseTo(1, 2);

    await chain.configure({ supplyLimitMa: 400 });
    const drawnMa = averageMa(await bench.snapshot());
    expect(drawnMa).toBeGreaterThan(395);
    expect(drawnMa).toBeLessThan(400.5);
    expect(chain.state.limitScale).toBeCloseTo(400 / 1280, 1);
    await chain.show(flat(4, 0x1000));
    expect(chain.state.limitScale).toBe(1);
    const name = part === PWM ? 'global-latch' : 'shift-and-latch';
    await expect(chain.send({ name, word: 0xffff })).rejects.toMatchObject({ kind: 'unsafe' });
  });

  test('a scan fits a limit below one chip, and refuses one below one LED', async () => {
    const board = { part, chips: 2, faults: [{ kind: 'short', chip: 2, output: 7 }] };
    const { bench, chain } = await rig(board, { rextOhms: REXT[part], supplyLimitMa: 170 });
    expect(await chain.scan()).toMatchObject({ groups: 4, faults: [{ chip: 2, output: 7 }] });
    expect((await bench.snapshot()).peakMa).toBeCloseTo(160, -1);
    await chain.configure({ supplyLimitMa: 15 });
    await expect(chain.scan()).rejects.toMatchObject({ kind: 'unsafe' });
  });

  test('stale pictures are dropped, and the latest is shown', async () => {
    const found = await rig({ part, chips: 2 });
    const pictures = Array.from({ length: 50 }, (_, seed) => randomPicture(2, seed));
    const outcomes = await Promise.all(pictures.map((picture) => found.chain.show(picture)));
    expect(outcomes.filter((outcome) => outcome === 'shown').length).toBeLessThanOrEqual(4);
    expect(outcomes.at(-1)).toBe('shown');
    await expectShowing(found, pictures.at(-1));
  });

  test('a blackout overtakes pictures and a scan, but not a change of settings', async () => {
    const found = await rig({ part, chips: 2 }, { registerBits: 256 });
    const { bench, chain } = found;
    const shows = [1, 2, 3, 4, 5].map((seed) => chain.show(randomPicture(2, seed)));
    const scan = chain.scan().catch((error) => error.kind);
    const configured = chain.configure({ depth: 16 });
    await chain.blackout();
    await configured;
    expect(await shows.at(-1)).toBe('dropped');
    expect(await scan).toBe('cancelled');
    expect(chain.state.settings.depth).toBe(16);
    await expectDark(bench);

    await chain.blackout();
    await chain.show(randomPicture(2, 9));
    await expectShowing(found, randomPicture(2, 9));
  });

  test('a silent host gets a blank, and its picture back when it returns', async () => {
    let beat;
    const found = await rig(
      { part, chips: 2 },
      { clockHz: 100e3, ticker: (tick) => ((beat = tick), () => {}) },
    );
    const picture = randomPicture(2, 1);
    await found.chain.show(picture);
    await found.bench.advance(3100);
    await expectDark(found.bench);
    beat();
    await vi.waitFor(
      async () => expect((await found.bench.snapshot()).averageMa).toBeGreaterThan(0),
      30_000,
    );
    await expectShowing(found, picture);
  });

  test.each(
    support.sample(
      [
        [{}, undefined, false],
        [{ onHostLoss: 'hold' }, undefined, true],
        [{}, { keepLit: true }, true],
        [{ onHostLoss: 'hold' }, { keepLit: false }, false],
      ],
      2,
      part === PWM ? 0 : 1,
    ),
  )('with %j, close(%j) leaves it lit: %s', async (options, closing, lit) => {
    const found = await rig({ part, chips: 2 }, { ...options, config: { manualSync: false } });
    const picture = randomPicture(2, 1);
    void found.chain.show(picture);
    await found.chain.close(closing);
    await found.bench.advance(20);
    await (lit ? expectShowing(found, picture) : expectDark(found.bench));
    await expect(found.chain.show(picture)).rejects.toMatchObject({ kind: 'disconnected' });
  });

  test('the other family is never lit as this one', async () => {
    const other = part === PWM ? ON_OFF : PWM;
    const { bench, chain } = await rig({ part: other, chips: 2 }, { part });
    await expect(chain.show(flat(2, 0xffff))).rejects.toThrow(/Wrong family/);
    expect((await bench.snapshot()).peakMa).toBe(0);
    await chain.configure({ part: other });
    expect(chain.state.problem).toBeNull();
    await chain.show(flat(2, 0xffff));
    await expectShowing({ bench, chain }, flat(2, 0xffff));
  });
});

test('connecting lights nothing, even on the wrong family with no SDO to tell', async () => {
  const bench = await startBench({ part: ON_OFF, chips: 2, faults: [{ kind: 'sdo-unwired' }] });
  await connect(await bench.open(), { part: PWM, chips: 2, ...QUIET });
  expect((await bench.snapshot()).peakMa).toBe(0);
});

test('bad input is refused with its cause', async () => {
  const { chain } = await rig({ part: PWM, chips: 1 });
  for (const [call, message] of [
    [() => chain.show([1, 2, 3]), /16 levels a chip: 16 here, not 3/],
    [() => chain.show(Array(16).fill(0.5)), /channel 0 has 0\.5/],
    [() => chain.configure({ chips: 1025 }), /1 to 1024 chips/],
    [() => chain.configure({ gain: 1 }), /no setting named "gain"/],
    [() => chain.configure({ supplyLimitMa: 100 }), /needs R-EXT/],
    // A number for a flag would spill into the gain bits.
    [() => chain.configure({ config: { thermalShutdown: 150 } }), /true or false, not 150/],
    [() => chain.scan({ notFitted: [-1] }), /not -1/],
    [() => chain.send({ name: 'shift', word: 0 }), /no command "shift"/],
  ]) {
    await expect(call()).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringMatching(message),
    });
  }
});
