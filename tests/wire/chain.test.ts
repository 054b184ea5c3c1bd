/** The wire's tools on what the library really sends, through the firmware image. */
import { describe, expect, test } from 'vitest';
import { connect } from '../../src/lib/index.ts';
import { decode, summarise } from '../../src/lib/wire/decode.ts';
import { rowsOf } from '../../src/lib/wire/listing.ts';
import { Timeline } from '../../src/lib/wire/timeline.ts';
import { vcdOfRecording, vcdOfTraffic } from '../../src/lib/wire/vcd.ts';
import type { TrafficEntry } from '../../src/lib/protocol/bridge.ts';
import { ON_OFF, PWM, rig } from '../chain/support.ts';
import { startBench } from '../support/bench.ts';
import { lacks } from '../support/tools.ts';
import { spiWords } from './sigrok.ts';

async function watched(board, options = {}) {
  const { bench, chain } = await rig({ chips: 2, ...board }, options);
  const traffic: TrafficEntry[] = [];
  chain.bridge.onTraffic((entry) => traffic.push(entry));
  const rows = (which) => {
    const { program, result } = which.program
      ? which
      : traffic.findLast(({ label }) => label === which);
    return rowsOf(
      decode(new Timeline(0).add(program).spans, chain.state.board),
      result!.samples,
      chain.state.board,
    );
  };
  const reads = (which) => rows(which).filter(({ name }) => name === 'Shift out');
  return { bench, chain, traffic, rows, reads };
}

describe.each(['early', 'late'])('with the first bit %s', (firstBit) => {
  test('a configuration is listed as the chips hold it', async () => {
    const { chain, reads, traffic } = await watched({ part: PWM, switches: { firstBit } });
    await chain.configure({ overrides: { 2: { gainCode: 0x00 } } });
    const answer = { read: [0x1c02, 0x1eae], proved: true };
    expect(reads(traffic.findLast(({ result }) => result.samples.length > 0))).toMatchObject([
      answer,
      answer,
    ]);
  });

  test.each([firstBit === 'early' ? PWM : ON_OFF])(
    'a scan of the %s has a zero at the broken LED',
    async (part) => {
      const faults = [{ kind: 'open', chip: 2, output: 5 }];
      const { chain, reads, traffic } = await watched({ part, faults, switches: { firstBit } });
      await chain.scan();
      // The outputs are lit a group at a time, and only the broken one never passes.
      const all = traffic.filter(({ label }) => label === 'Scan').flatMap((entry) => reads(entry));
      expect(all.every(({ proved }) => proved)).toBe(true);
      const passed = (at) => all.reduce((word, { read }) => word | read[at], 0);
      expect([passed(0), passed(1)]).toEqual([0xffdf, 0xffff]);
    },
  );
});

test('a read from a stuck SDO is listed as it came, and is not called proved', async () => {
  const { bench, chain, reads } = await watched({ part: PWM });
  await bench.setFaults([{ kind: 'sdo-stuck', level: 1 }]);
  await expect(chain.send({ name: 'read-status', word: 0 })).rejects.toThrow('SDO');
  expect(reads('Single command')[0]).toMatchObject({ read: Array(4).fill(0xffff), proved: false });
});

test('a probe’s pattern is listed two words behind itself on two chips', async () => {
  const { chain, reads } = await watched({ part: ON_OFF });
  await chain.probe();
  expect(reads('Probe the length')[0].read.slice(0, 3)).toEqual([0, 0, 0xb2d9]);
});

test('a blackout’s runs of equal commands are a few rows', async () => {
  const { chain, rows } = await watched({ part: PWM });
  await chain.blackout();
  const listed = rows('Blackout');
  const count = (name) => listed.reduce((sum, row) => sum + (row.name === name ? row.times : 0), 0);
  expect(count('Data latch')).toBe(15 * count('Global latch'));
  expect(listed.length).toBeLessThan(count('Data latch') / 3);
});

test('a scan of a mixed chain is listed as a word for each chip', async () => {
  const board = { chain: [{ part: 'STP08DP05' }, { part: 'STP16DP05' }], rextOhms: 1000 };
  const bench = await startBench({ board, faults: [{ kind: 'open', chip: 1, output: 2 }] });
  const chain = await connect(await bench.open(), { board });
  const rows = [];
  chain.bridge.onTraffic(({ program, result }) => {
    const commands = decode(new Timeline(0).add(program).spans, chain.state.board);
    rows.push(...rowsOf(commands, result.samples, chain.state.board));
  });
  await chain.scan();
  await chain.close();
  const passed = (at) => rows.reduce((word, { read, proved }) => word | (proved && read[at]), 0);
  expect([passed(0), passed(1)]).toEqual([0xffff, 0xfb]);
});

test('each bit plane is lit for twice as long as the one before', async () => {
  const { chain, rows } = await watched({ part: ON_OFF });
  await chain.show(new Uint16Array(32).fill(0x1234));
  const { bits, stepNs } = chain.state.planes!;
  const lit = rows('Frame').filter(({ name }) => /Outputs on|while lit/.test(name));
  expect(lit.map(({ startNs, endNs }) => (endNs - startNs) / stepNs)).toEqual(
    Array.from({ length: bits }, (_, index) => 2 ** index),
  );
});

describe.skipIf(lacks('sigrok-cli'))('sigrok reads a shown picture from both kinds of VCD', () => {
  async function files(part: string, options: object, levels: number[]) {
    const { bench, chain, traffic, rows } = await watched({ part }, options);
    await bench.startRecording();
    await chain.show(levels);
    const vcds = [
      vcdOfRecording(await bench.stopRecording(), chain.state.board),
      vcdOfTraffic(traffic, chain.state.board),
    ];
    return { words: vcds.map((vcd) => spiWords(vcd)), chain, rows };
  }
  const levels = Array.from({ length: 32 }, (_, channel) => (channel * 0x9e37 + 1) & 0xffff);

  test('in 16 rounds, OUT15 and the farthest chip first', async () => {
    const { words, rows } = await files(PWM, { depth: 16 }, levels);
    const frame = levels.map((_, at) => levels[(at % 2 ? 15 : 31) - (at >> 1)]);
    // The configuration goes ahead of every frame.
    expect(words.map((all) => all.slice(3))).toEqual([frame, frame]);
    expect(summarise(rows('Frame'))).toMatch(/Write configuration, 15 × Data latch, Global latch$/);
  });

  test('in the 256-bit register', async () => {
    const { words } = await files(PWM, { depth: 16, registerBits: 256 }, levels);
    expect(words.map((all) => all.slice(3))).toEqual([levels.toReversed(), levels.toReversed()]);
  });

  test('in bit planes', async () => {
    const lit = levels.map((_, channel) => ([0, 15, 21].includes(channel) ? 0xffff : 0));
    const { words, chain } = await files(ON_OFF, {}, lit);
    const pass = Array(chain.state.planes!.bits).fill([0x0020, 0x8001]).flat();
    expect(words.map((all) => all.slice(0, pass.length))).toEqual([pass, pass]);
  });
});
