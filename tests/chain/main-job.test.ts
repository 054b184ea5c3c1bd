import { describe, expect, test } from 'vitest';
import { expectShowing, PARTS, PWM, randomPicture, rig, sample, switchesOf } from './support.ts';

describe.each(process.env.LONG ? PARTS : PARTS.slice(0, 2))('%s', (part) => {
  const all = [1, 3, 17].flatMap((chips) => switchesOf(part).map((each) => [chips, each]));
  const cases = sample(all, 11, 3);

  test.each(cases)('paints and scans %i chips with %j', async (chips, switches) => {
    const found = await rig({ part, chips, switches }, { chips: undefined });
    const { bench, chain } = found;
    expect(chain.state).toMatchObject({ problem: null, warnings: [], settings: { chips } });
    expect((await bench.snapshot()).peakMa).toBe(0);

    const picture = randomPicture(chips, chips);
    expect(await chain.show(picture)).toBe('shown');
    await expectShowing(found, picture);

    // The first and last bits of a read are where a slip of one clock would show.
    await bench.setFaults([
      { kind: 'open', chip: 1, output: 0 },
      { kind: 'short', chip: chips, output: 15 },
    ]);
    const formats = part === PWM ? [{}, { registerBits: 256 }, { depth: 16 }] : [{}];
    for (const format of formats) {
      await chain.configure(format);
      await expectShowing(found, picture);
      expect(await chain.scan()).toMatchObject({
        verdict: 'faults',
        findings: [],
        faults: [
          { chip: 1, output: 0, status: 'faulty' },
          { chip: chips, output: 15, status: 'faulty' },
        ],
      });
      await expectShowing(found, picture);
    }
    expect(chain.state.warnings).toEqual([]);
  });
});
