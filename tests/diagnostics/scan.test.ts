import { describe, expect, test } from 'vitest';
import * as support from '../chain/support.ts';

const { expectShowing, flat, ON_OFF, PWM, randomPicture, REXT, rig } = support;

const codesOf = ({ findings }) => findings.map(({ code, chips }) => [code, chips]);

describe.each([PWM, ON_OFF])('%s', (part) => {
  test.each([0, 5])('a supply of %i V is one fault, not 48', async (ledSupplyV) => {
    const { chain } = await rig({ part, chips: 3, electrical: { ledSupplyV } });
    expect(codesOf(await chain.scan())).toEqual([['whole-chain', [1, 2, 3]]]);
  });

  test.each(['open', 'intermittent'])('a chip that is all %s is one finding', async (kind) => {
    const faults = Array.from({ length: 16 }, (_, output) => ({ kind, chip: 2, output }));
    const { chain } = await rig({ part, chips: 3, faults });
    expect(codesOf(await chain.scan())).toEqual([['whole-chip', [2]]]);
  });

  // 640 mA through 1.7 Ω leaves 2.2 V: enough for the LEDs, and under the short threshold.
  test.each([1.7, 12])('a sag of %f Ω hides no short and blames no LED', async (ohms) => {
    const short = { kind: 'short', chip: 2, output: 3 };
    const { chain } = await rig({
      part,
      chips: 2,
      faults: [short, { kind: 'sagging-supply', ohms }],
    });
    const result = await chain.scan();
    expect(result.faults).toEqual([{ chip: 2, output: 3, status: 'faulty' }]);
    if (ohms > 2) expect(codesOf(result)).toEqual([['supply-sag', [1, 2]]]);
  });

  test('with nothing fitted, nothing is called good', async () => {
    const { bench, chain } = await rig({ part, chips: 1 });
    expect((await chain.scan({ notFitted: [...flat(1, 0).keys()] })).verdict).toBe('unknown');
    expect((await bench.snapshot()).peakMa).toBe(0);
  });

  test('can be cancelled between groups, with the picture as it was', async () => {
    const found = await rig({ part, chips: 3 }, { rextOhms: REXT[part], supplyLimitMa: 330 });
    const picture = randomPicture(3, 1).map((level) => level >> 3);
    await found.chain.show(picture);
    const control = new AbortController();
    const scan = found.chain.scan({ signal: control.signal, onProgress: () => control.abort() });
    await expect(scan).rejects.toMatchObject({ kind: 'cancelled' });
    await expectShowing(found, picture);
  });

  test('notices that a wire has been mended', async () => {
    const { bench, chain } = await rig({ part, chips: 2, faults: [{ kind: 'le-dead', chip: 2 }] });
    expect(chain.state.problem.message).toMatch(/^Chip 2: .*\bLE\b/);
    await bench.setFaults([]);
    expect((await chain.scan()).verdict).toBe('good');
    expect(chain.state.problem).toBeNull();
  });

  test('a health check gives a browned-out chip its picture back', async () => {
    const found = await rig({ part, chips: 3 }, { depth: 16, registerBits: 256 });
    await found.chain.show(randomPicture(3, 2));
    await found.bench.brownOut(2);
    const restoredChips = part === PWM ? [2] : [];
    expect(await found.chain.checkHealth()).toEqual({ hotChips: [], restoredChips });
    await expectShowing(found, randomPicture(3, 2));
  });
});

describe('STP1612PW05', () => {
  test('a gain sweep tells hard faults from voltage trouble', async () => {
    const faults = [
      { kind: 'open', chip: 1, output: 1 },
      { kind: 'forward-voltage', chip: 1, output: 2, forwardV: 5 },
      { kind: 'forward-voltage', chip: 1, output: 3, forwardV: 2.9 },
    ];
    const board = { part: PWM, chips: 1, faults, electrical: { ledSupplyV: 5, forwardV: 3.5 } };
    const found = await rig(board, { rextOhms: REXT[PWM] });
    await found.chain.show(randomPicture(1, 1));
    const result = await found.chain.scan({ sweepGain: true });
    expect(result.faults).toEqual([{ chip: 1, output: 1, status: 'faulty', when: 'always' }]);
    expect(result.readings.swept).toEqual({ always: [1], 'high-current': [2], 'low-current': [3] });
    expect((await found.bench.snapshot()).configuration[0]).toBe(0x1eae);
    await expectShowing(found, randomPicture(1, 1));
  });

  test.each([
    [null, 20.1],
    [15_000, 60],
  ])('a sweep with R-EXT at %s stays within %f mA', async (rextOhms, mostMa) => {
    const electrical = { rextOhms: rextOhms ?? REXT[PWM], ledSupplyV: 4 };
    const { bench, chain } = await rig({ part: PWM, chips: 1, electrical }, { rextOhms });
    await chain.scan({ sweepGain: true });
    const eachMa = (await bench.snapshot()).peakMa / 16;
    expect(eachMa).toBeLessThanOrEqual(mostMa);
    expect(eachMa).toBeGreaterThan(mostMa - 1);
  });

  test('a chip that has shut down is hot and unknown, not sixteen faults', async () => {
    const faults = [{ kind: 'heat', chip: 2, junctionC: 155 }];
    const { chain } = await rig({ part: PWM, chips: 2, faults });
    expect((await chain.checkHealth()).hotChips).toEqual([2]);
    const result = await chain.scan();
    expect(result).toMatchObject({ verdict: 'unknown', faults: [] });
    expect(codesOf(result)).toEqual([['hot', [2]]]);
  });

  test.each(['early', 'late'])('single commands work on a chip that is %s', async (firstBit) => {
    const faults = [{ kind: 'open', chip: 2, output: 4 }];
    const found = await rig({ part: PWM, chips: 2, faults, switches: { firstBit } });
    const send = (name, word = 0) => found.chain.send({ name, word });
    expect(await send('write-configuration', 0x1d54)).toBeNull();
    expect(await send('read-configuration')).toEqual([0x1d54, 0x1d54]);
    await send('write-configuration', 0x3eac);
    for (let round = 0; round < 15; round++) await send('data-latch', 0xffff);
    await send('global-latch', 0xffff);
    await send('detect');
    expect(await send('read-status')).toEqual([0xffff, 0xffef]);
    await send('data-latch', 0xffff);
    await found.chain.show(randomPicture(2, 1));
    await expectShowing(found, randomPicture(2, 1));
  });
});

describe.each([PWM, ON_OFF])('a passing fault on the %s', (part) => {
  /** Opens outputs of chip 1 for the detections with these numbers, counted from the scan's first. */
  async function scanWithOpen(outputs: number[], detections: number[]) {
    const { bench, chain } = await rig({ part, chips: 1 });
    const { leds } = bench.model;
    const detect = leds.detect.bind(leds);
    let count = 0;
    leds.detect = (...args) => {
      const status = detect(...args);
      if (detections.includes(count++)) for (const output of outputs) status[0] &= ~(1 << output);
      return status;
    };
    const { verdict, faults } = await chain.scan();
    return [verdict, ...faults.map(({ output, status }) => `${output} ${status}`)];
  }

  // Read 5 lights OUT1 alone, and on a PWM part one such failure may be the off tick.
  test.each(part === PWM ? [3] : [0, 5])(
    'is intermittent if seen in read %i alone',
    async (read) => {
      expect(await scanWithOpen([1], [read])).toEqual(['faults', '1 intermittent']);
    },
  );

  test('is not taken for a sag', async () => {
    const found = await scanWithOpen([1, 9], [0, 1, 2, 3]);
    expect(found).toEqual(['faults', '1 intermittent', '9 intermittent']);
  });

  // Table 12's full scale is off for one tick, and OUT1, 5, 9 and 13 switch together.
  test.runIf(part === PWM).each([2, 5])('is excused if read %i met the off tick', async (read) => {
    expect(await scanWithOpen([1, 5, 9, 13], [read])).toEqual(['good']);
  });
});

test('an on-off chip that never loads its status is not called good', async () => {
  const { bench, chain } = await rig({ part: ON_OFF, chips: 2, switches: { firstBit: 'early' } });
  bench.model.register.write = () => {};
  expect(await chain.scan()).toMatchObject({
    verdict: 'unknown',
    problem: { code: 'no-response' },
  });
});
