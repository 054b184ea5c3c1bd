import { describe, expect, test } from 'vitest';
import { Timeline } from '../../src/lib/wire/timeline.ts';
import { traceOf, WIRE, type Trace } from '../../src/lib/wire/trace.ts';
import { vcdOfRecording, vcdOfTraffic } from '../../src/lib/wire/vcd.ts';
import { Bridge, type TrafficEntry } from '../../src/lib/protocol/bridge.ts';
import type { Program } from '../../src/lib/protocol/program.ts';
import { startBench } from '../support/bench.ts';
import { lacks } from '../support/tools.ts';
import {
  CONFIG_WORDS,
  FRAME_WORDS,
  ON_OFF_BOARD,
  ON_OFF_PLANES,
  PWM_BOARD,
  ON_OFF_SCAN,
  PWM_READ,
  pwmFrame,
} from './programs.ts';
import { spiWords } from './sigrok.ts';

/** Plays through the real firmware image, with an idle second after each program. */
async function play(part: 'STP1612PW05' | 'STP16DPS05', ...programs: Program[]) {
  const bench = await startBench({ part, chips: 2, switches: { firstBit: 'early' } });
  const bridge = await Bridge.open(await bench.open());
  const traffic: TrafficEntry[] = [];
  bridge.onTraffic((entry) => traffic.push(entry));
  await bench.startRecording();
  for (const program of programs) {
    await bridge.play(program);
    await bench.advance(1000);
  }
  const recording = await bench.stopRecording();
  await bridge.close();
  return { recording, traffic };
}

const lastTick = (vcd: string) => Number(/\n#(\d+)\n$/.exec(vcd)![1]);
const played = (program: Program, pwclkHz = 0) => ({
  program,
  result: { samples: new Uint8Array(), pwclkHz },
});

describe.skipIf(lacks('sigrok-cli'))('sigrok’s SPI decoder', () => {
  test.each([100e3, 30e6])('reads both kinds of file back at %d Hz', async (clockHz) => {
    const { recording, traffic } = await play('STP1612PW05', PWM_READ, pwmFrame(clockHz));
    for (const vcd of [vcdOfRecording(recording, PWM_BOARD), vcdOfTraffic(traffic, PWM_BOARD)]) {
      expect(spiWords(vcd, 'mosi')).toEqual([...CONFIG_WORDS, 0, 0, 0, ...FRAME_WORDS]);
      expect(spiWords(vcd, 'miso').slice(3, 5)).toEqual(CONFIG_WORDS);
    }
  });
});

/** Each change of the driven wires, timed from the first rising CLK. */
function edgesOf({ timesNs, levels }: Trace) {
  const driven = WIRE.CLK | WIRE.SDI | WIRE.LE | WIRE.GATE;
  const startNs = timesNs[levels.findIndex((mask) => mask & WIRE.CLK)];
  return [...levels].flatMap((mask, index) =>
    index > 0 && (mask ^ levels[index - 1]) & driven
      ? [[Math.round(timesNs[index] - startNs), mask & driven]]
      : [],
  );
}

test.each([
  ['a frame', 'STP1612PW05', pwmFrame(5e6)],
  ['a read', 'STP1612PW05', PWM_READ.slice(1)],
  ['a scan', 'STP16DPS05', ON_OFF_SCAN],
  ['bit planes', 'STP16DPS05', ON_OFF_PLANES],
] as const)('the rebuilt waveform of %s has the firmware’s own edges', async (_, part, program) => {
  const { recording } = await play(part, program);
  expect(edgesOf(recording).length).toBeGreaterThan(60);
  expect(edgesOf(traceOf(new Timeline(0).add(program).spans, []))).toEqual(edgesOf(recording));
});

test('a file names its wires and its source, and stays small across idle seconds', async () => {
  const { recording, traffic } = await play('STP1612PW05', PWM_READ, pwmFrame(5e6));
  const wires = (vcd: string) => [...vcd.matchAll(/\$var wire 1 \S+ (\w+)/g)].map((at) => at[1]);
  const recorded = vcdOfRecording(recording, PWM_BOARD);
  expect(wires(recorded)).toEqual(['CLK', 'SDI', 'LE', 'PWCLK', 'SDO']);
  expect(recorded).toMatch(/Recorded from the pins[^$]*pauses are shortened/);
  expect(recorded).toContain('$timescale 10 ns $end');
  expect(lastTick(recorded)).toBeLessThan(100_000);
  expect(vcdOfRecording({ ...recording, truncated: true }, PWM_BOARD)).toContain('end is missing');
  expect(vcdOfTraffic(traffic, PWM_BOARD)).toContain('Rebuilt from 2 programs and the SDO capture');
  expect(wires(vcdOfTraffic([played(ON_OFF_PLANES)], ON_OFF_BOARD))).toContain('OE');
});

test('PWCLK is drawn at its rate, and as x where that would swamp the file', () => {
  expect(vcdOfTraffic([played([{ op: 'wait', ns: 1000 }], 1e6)], PWM_BOARD)).toMatch(
    /100 ns[^#]*#0\n[^#]*1g[^#]*#5\n0g\n#10\n1g\n/,
  );
  const slow: Program = [
    { op: 'clock', hz: 100e3 },
    { op: 'fill', level: 0, count: 1000 },
  ];
  const vcd = vcdOfTraffic([played(slow, 20e6)], PWM_BOARD);
  expect(vcd).toContain('Where PWCLK is x it keeps running, at 20 MHz');
  expect(vcd.length).toBeLessThan(4e6);
});

test('a rebuilt file keeps the newest programs, and says what it left out', () => {
  const huge = played([{ op: 'fill', level: 0, count: 65_535 }]);
  const failed = { program: pwmFrame(1e6) };
  const vcd = vcdOfTraffic([huge, failed, ...Array(101).fill(played(pwmFrame(1e6)))], PWM_BOARD);
  expect(vcd).toContain('Rebuilt from 101 programs');
  expect(vcd).toContain('Left out for size: the first 1 program.');
  expect(vcd).toContain('for want of a good reply: 1 program.');
  expect(lastTick(vcdOfTraffic([], PWM_BOARD))).toBeGreaterThan(0);
});
