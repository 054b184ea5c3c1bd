import { expect, test } from 'vitest';
import { connect } from '../../src/lib/index.ts';
import { expectSound, QUIET } from '../chain/support.ts';
import { startBench } from '../support/bench.ts';
import { randomBoard } from './random-boards.ts';

const CASES = Number(process.env.SCAN_CASES ?? (process.env.LONG ? 2000 : 16));
/** Sixteen seeds from here meet every kind of trouble. */
const FIRST = Number(process.env.SCAN_FIRST ?? 5);
/** A status that is taken at the first clock, crossed wires under a limit, and a short behind a sagging supply. */
const FOUND = process.env.LONG ? [] : [573, 1004, 1080];
const isFault = (status: string) => status === 'faulty' || status === 'intermittent';

test.each([...Array.from({ length: CASES }, (_, index) => FIRST + index), ...FOUND])(
  'board %i',
  async (seed) => {
    const { board, told, channels, faults, switches, trouble, truth, ...plan } = randomBoard(seed);
    const story = JSON.stringify({ trouble, ...board, leds: undefined, faults, switches, ...plan });
    const bench = await startBench({ board, seed, switches, faults: plan.comesLate ? [] : faults });
    const chain = await connect(await bench.open(), { board: told, ...QUIET });
    if (plan.comesLate) await bench.setFaults(faults);
    if (trouble === 'brown-out') await bench.brownOut(plan.chip);
    await bench.clearPeak();
    const result = await chain.scan();

    if (plan.isUnreadable) {
      expect(result, story).toMatchObject({ level: 'unknown', faults: [], problem: {} });
      expect(result.channels, story).not.toContain('good');
      return;
    }
    const noLedWorks = faults.some(({ kind }) => kind === 'reversed' || kind === 'to-ground');
    const misjudged = channels.filter(({ fault }, at) =>
      fault || noLedWorks ? result.channels[at] === 'good' : isFault(result.channels[at]),
    );
    // LEDs that cannot be lit do fail, and the verdict must then not blame them one by one.
    const cannotLight = trouble === 'wiring' || (trouble === 'le-dead' && board.rows);
    if (cannotLight && !noLedWorks && misjudged.every(({ fault }) => !fault)) {
      if (misjudged.length > 0) expect(result.headline, story).toMatch(/wiring/);
    } else expect(misjudged, story).toEqual([]);
    // A supply that is seen to sag could hide a short, so no LED is then proven.
    const sags = trouble === 'sag' && result.findings.some(({ code }) => code === 'supply-sag');
    const proven = truth.map((status) => (sags && status === 'good' ? 'unknown' : status));
    if (plan.isExact) expect(result.channels, story).toEqual(proven);

    // A supply that sags a little, and a line that is good to the clock in use, do no harm.
    const isHarmed = faults.some(({ kind }) => kind !== 'sagging-supply' && kind !== 'line-limit');
    if (isHarmed || trouble === 'slow-line') expect(result.level, story).not.toBe('good');
    if (plan.isExact && trouble === 'none' && !truth.includes('unknown') && !isHarmed) {
      expect(result.level, story).toBe('good');
    }
    if (result.level === 'good' && !plan.knowsVoltages) {
      expect(result.details.join(), story).toMatch(/VLED was not given/);
    }

    const seen = await bench.snapshot();
    // The models have their own R-EXT tables, which agree to a fraction of a percent.
    expect(seen.peakMa, story).toBeLessThan((board.supplyLimitMa ?? Infinity) * 1.005);
    expect(seen.longestRowLitNs, story).toBeLessThan(10e6);
    if (['none', 'sag'].includes(trouble)) {
      expect(seen.mostRowsOn, story).toBeLessThanOrEqual(1);
      await expectSound(bench, story);
    }
  },
);
