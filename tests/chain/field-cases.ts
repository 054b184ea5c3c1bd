import { expect, test } from 'vitest';
import { boardOf } from './cases.ts';
import { PWM, rig } from './support.ts';

/** More for a long run: SCAN_CASES=5000 npx vitest run tests/chain/field. */
const CASES = Number(process.env.SCAN_CASES ?? 500);

/** Declares every second case, so that two files share them between two cores. */
export function testFieldCases(half: 0 | 1) {
  const seeds = Array.from({ length: CASES / 2 }, (_, index) => 2 * index + half + 1);

  test.each(seeds)('board %i', async (seed) => {
    const board = boardOf(seed);
    const { trouble, faults, settings, notFitted, truth, unreadable, causes } = board;
    const story = JSON.stringify({ ...board, truth: undefined });
    const { bench, chain } = await rig(
      { ...board.bench, faults: board.late ? [] : faults },
      settings,
    );
    if (board.late) await bench.setFaults(faults);
    if (trouble === 'brown-out') await bench.brownOut(board.chip);
    await bench.clearPeak();
    const result = await chain.scan({ notFitted });

    // Without chip 1 there is no telling where a word begins, so nothing can be read.
    const nothingRead = unreadable.includes(1);
    const expected = truth.map((status, channel) => {
      const isUnknown = nothingRead || unreadable.includes((channel >> 4) + 1);
      return isUnknown && status !== 'not-fitted' ? 'unknown' : status;
    });
    expect(result.channels, story).toEqual(expected);
    const bad = [...expected.keys()].filter((at) => /faulty|intermittent/.test(expected[at]));
    expect(result.faults, story).toEqual(
      bad.map((at) => ({ chip: (at >> 4) + 1, output: at & 15, status: expected[at] })),
    );
    const sags = trouble === 'sag' && result.findings.length > 0;
    const verdict =
      bad.length || sags ? 'faults' : expected.includes('unknown') ? 'unknown' : 'good';
    expect(result.verdict, story).toBe(verdict);
    expect(result.problem?.code, story).toBe(nothingRead ? causes[0] : undefined);

    const findings = Object.fromEntries(result.findings.map(({ code, chips }) => [code, chips]));
    if (trouble === 'sag') delete findings['supply-sag'];
    const told = {};
    if (unreadable.length > 0 && !nothingRead) told['no-detection'] = unreadable;
    if (trouble === 'fast-line') told['link'] = [];
    if (trouble === 'brown-out' && settings.part === PWM) told['restored'] = [board.chip];
    expect(findings, story).toEqual(told);

    if (settings.supplyLimitMa && ['none', 'sag', 'brown-out'].includes(trouble)) {
      // The models have their own R-EXT tables, which agree to a fraction of a percent.
      expect((await bench.snapshot()).peakMa, story).toBeLessThan(settings.supplyLimitMa * 1.005);
    }
  });
}
