import { expect } from 'vitest';
import { connect } from '../../src/lib/index.ts';
import { seededRandom } from '../../src/lib/random.ts';
import { startBench } from '../support/bench.ts';

export const FAMILIES = ['STP1612PW05', 'STP16DPS05'] as const;
export const CHIPS = 3;
export const BROKEN = [
  { chip: 1, output: 9 },
  { chip: 3, output: 0 },
];
export const seeds = (usual: number) =>
  Array.from({ length: process.env.LONG ? 100 : usual }, (_, index) => index + 1);

export function benchWithFaults(part, seed: number) {
  const faults = BROKEN.map((place) => ({ kind: 'open' as const, ...place }));
  const switches = { firstBit: seed % 2 ? 'early' : 'late', keyLatches: seed % 4 < 2 };
  return startBench({ part, chips: CHIPS, faults, switches, seed });
}

/** With no heartbeat, and a time-out that a slow machine does not reach. */
export function connectTo(transport, part, options = {}) {
  const quiet = { ticker: () => () => {}, timeoutMs: 60_000 };
  return connect(transport, { part, chips: CHIPS, depth: 16, ...quiet, ...options });
}

/**
 * Pictures that each light about half the channels. On an on-off part the lit ones share a level
 * that sets every other bit plane, so that each plane is the picture or is dark.
 */
export function pictures(part, seed: number, count: number) {
  const random = seededRandom(seed);
  const level = () => (part === 'STP1612PW05' ? 1 + Math.floor(random() * 0xffff) : 0xaaaa);
  return Array.from({ length: count }, () =>
    Uint16Array.from({ length: 16 * CHIPS }, () => (random() < 0.5 ? level() : 0)),
  );
}

export const litOf = (values: ArrayLike<number>) =>
  Array.from(values, (value) => (value > 0 ? 1 : 0)).join('');
export const DARK = litOf(Array(16 * CHIPS).fill(0));

/** Fails if the chain is in detection mode, broke a timing rule, or shows none of `allowed`. */
export async function expectShowing(bench, allowed: string[], message?: string) {
  const { duty, inDetectionMode, violations } = await bench.snapshot();
  expect({ inDetectionMode, violations }, message).toEqual({
    inDetectionMode: false,
    violations: [],
  });
  expect(allowed, message).toContain(litOf(duty));
}

export function expectExactFaults({ verdict, faults }, message?: string) {
  expect({ verdict, faults }, message).toMatchObject({
    verdict: 'faults',
    faults: BROKEN.map((place) => ({ ...place, status: 'faulty' })),
  });
}
