import { Bridge } from '../../src/lib/protocol/index.ts';
import { startBench } from '../support/bench.ts';

export const CYCLE_NS = 1e9 / 120e6;
export const SDO = 16;
export const ON_OFF = { part: 'STP16DPS05', chips: 1 } as const;

export async function connected(options = {}, port = 'cdc') {
  const bench = await startBench({ ...ON_OFF, ...options });
  return { bench, bridge: await Bridge.open(await bench.open(port)) };
}

/** The times at which a pin went to this level. */
export function edges({ timesNs, levels }, pin, high = true) {
  const is = (i) => Boolean(levels[i] & pin) === high;
  return [...timesNs].filter((_, i) => i > 0 && is(i) && !is(i - 1));
}

export function cyclesBetween(timesNs) {
  return timesNs.slice(1).map((timeNs, i) => +((timeNs - timesNs[i]) / CYCLE_NS).toFixed(3));
}

export async function recorded({ bench, bridge }, program) {
  await bench.startRecording();
  const result = await bridge.play(program);
  return { ...result, ...(await bench.stopRecording()) };
}
