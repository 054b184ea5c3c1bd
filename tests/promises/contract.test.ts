/** What holds for every part in the table and every preset, through the firmware and on the models. */
import { describe, expect, test } from 'vitest';
import { loadPreset, PRESETS } from '../../src/lib/board/presets.ts';
import { ALL_PART_NAMES } from '../../src/lib/chips/part-table.ts';
import { geometryOf } from '../../src/lib/index.ts';
import { boardRig, expectDark, expectShowing, light } from '../chain/support.ts';
import { noise } from '../frames/support.ts';
import { entryOf, FACTS } from './parts.ts';

const MA = 10;

test('the suite knows every part', () => {
  expect(Object.keys(FACTS).sort()).toEqual(ALL_PART_NAMES.toSorted());
});

test.each(ALL_PART_NAMES)('%s keeps the contract', async (part) => {
  const { outputs, sees } = FACTS[part];
  const board = { chain: [{ ...entryOf(part, MA), count: 2 }], ledSupplyV: 3.6, forwardV: 2.1 };
  const { bench, chain } = await boardRig(board, { options: { clockHz: 30e6 } });
  expect(chain.state.problem).toBeNull();
  expect((await bench.snapshot()).peakMa, 'connecting').toBe(0);

  const levels = noise(2 * outputs);
  await chain.show(levels);
  await expectShowing({ bench, chain }, levels);

  await chain.blackout();
  await expectDark(bench);
  await bench.setFaults([
    { kind: 'open', chip: 1, output: 0 },
    { kind: 'short', chip: 2, output: outputs - 1 },
  ]);
  const scan = await chain.scan();
  expect(scan.channels).toEqual([
    sees ? 'faulty' : 'unknown',
    ...Array(2 * outputs - 2).fill(sees === 'both' ? 'good' : 'unknown'),
    sees === 'both' ? 'faulty' : 'unknown',
  ]);
  expect(scan.verdict).toBe(sees ? 'faults' : 'unknown');
  if (!sees) expect(scan.problem.message).toMatch(/detect/);

  const supplyLimitMa = (outputs * MA) / 2;
  await chain.configure({ supplyLimitMa });
  await bench.clearPeak();
  await light(chain);
  const { averageMa, peakAverageMa } = await bench.snapshot();
  expect(averageMa).toBeGreaterThan(0.8 * supplyLimitMa);
  expect(peakAverageMa).toBeLessThan(1.02 * supplyLimitMa);
});

describe.each(PRESETS.map(({ id }) => id))('%s', (id) => {
  test('lights every LED, with no timing rule broken and no row held since power-on', async () => {
    const board = await loadPreset(id);
    const { bench, chain, heartbeat } = await boardRig(board, { rowResistors: true });
    expect(chain.state).toMatchObject({ problem: null, blocked: null });
    await light(chain);
    await heartbeat();
    const { duty } = await bench.snapshot();
    expect(Array.from(duty, (share) => Number(share > 0))).toEqual([...geometryOf(board).fitted]);

    await chain.close();
    await expectDark(bench);
    const { longestRowLitNs, mostRowsLit } = await bench.snapshot();
    expect(longestRowLitNs).toBeLessThan(10e6);
    expect(mostRowsLit).toBeLessThanOrEqual(1);
  });
});
