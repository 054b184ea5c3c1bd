/** A program written against the first release. It must compile and run as it is, for good. */
import * as sinkbench from 'sinkbench';
import type { ChainSettings, ChainState, Family, PartName, ProblemCode } from 'sinkbench';
import { Bridge, encodeProgram, LEVEL, PROTOCOL_VERSION, type Op } from 'sinkbench/protocol';
import { createVirtualBench, type BenchOptions, type Fault } from 'sinkbench/virtual';

function expectEqual(actual: unknown, expected: unknown): void {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`Expected ${wanted}, and got ${got}.`);
}

// A wider union would break each of these.
const families: Record<Family, PartName> = { pwm: 'STP1612PW05', 'on-off': 'STP16DPS05' };
const ratedMa: Record<PartName, number> = { STP1612PW05: 60, STP16DPS05: 100, STP16DPPS05: 40 };
const statuses: Record<sinkbench.ChannelStatus, number> = {
  good: 0,
  faulty: 0,
  intermittent: 0,
  'not-fitted': 0,
  unknown: 0,
};
const isWiring: Record<ProblemCode, boolean> = {
  'sdo-unwired': true,
  'sdo-stuck-low': true,
  'sdo-stuck-high': true,
  'sdo-looped': true,
  unstable: true,
  'no-response': true,
  'wrong-length': false,
  'wrong-family': false,
};

expectEqual(Object.keys(sinkbench.PARTS), Object.keys(ratedMa));
expectEqual(PROTOCOL_VERSION, 1);
expectEqual(sinkbench.packagePin(sinkbench.locate(sinkbench.channelOf(2, 5)).output), 10);

for (const part of Object.values(families)) {
  const faults: Fault[] = [{ kind: 'open', chip: 2, output: 5 }];
  const options: BenchOptions = { part, chips: 2, faults } as Parameters<
    typeof createVirtualBench
  >[0];
  const bench = await createVirtualBench(options);
  const rextOhms = sinkbench.rextOhmsFor(part, 20);
  const chain: sinkbench.Chain = await sinkbench.connect(await bench.open(), { rextOhms });
  const state: ChainState = (chain as Awaited<ReturnType<typeof sinkbench.connect>>).state;
  const settings: ChainSettings = state.settings;
  expectEqual([settings.part, settings.chips], [part, 2]);
  expectEqual(sinkbench.PARTS[settings.part].maxCurrentMa, ratedMa[settings.part]);
  expectEqual(state.problem && isWiring[state.problem.code], null);
  await chain.configure({ ...settings, depth: 16 });

  const levels = new Uint16Array(settings.chips * sinkbench.OUTPUTS);
  levels[3] = sinkbench.FULL_LEVEL;
  expectEqual(await chain.show(levels), 'shown');
  expectEqual((await bench.snapshot()).duty[3] > 0.8, true);

  const result: sinkbench.ScanResult = await chain.scan({ notFitted: [0] });
  expectEqual(result.faults, [{ chip: 2, output: 5, status: 'faulty' }]);
  const counts = { ...statuses };
  for (const status of result.channels) counts[status]++;
  expectEqual(counts, { ...statuses, good: 30, faulty: 1, 'not-fitted': 1 });
  await chain.close();

  const bridge = await Bridge.open(await bench.open());
  const { family, chips } = await sinkbench.probe(bridge);
  expectEqual([family && families[family], chips], [part, 2]);
  const program: Op[] = [{ op: 'pins', levels: LEVEL.OE }];
  expectEqual(encodeProgram(program).length > 0, true);
  await bridge.play(program);
  await bridge.close();
  await bench.close();
}
console.log('done');
