/** The built command, over a pseudo-terminal, with the chip models as witnesses. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startBench } from '../support/bench.ts';
import { benchOnPty } from '../support/pty.ts';
import { deviceOnPty, silentDevice } from '../support/terminal.ts';
import { lacks } from '../support/tools.ts';
import { echoDevice } from '../transport/far-end.ts';
import * as cli from './support.ts';

const { LEVELS_CSV, levelsOf, scratchFile, scratchFolder, sinkbench } = cli;
const [PWM, ON_OFF] = ['STP1612PW05', 'STP16DPS05'] as const;

beforeAll(cli.buildCommand);

async function plugIn(part, faults = [], chips = 2) {
  const bench = await startBench({ part, chips, faults });
  const pty = await benchOnPty(bench);
  onTestFinished(() => pty.close());
  return { bench, target: `--device ${pty.path} --timeout 100` };
}

async function otherDevice(device) {
  const pty = await deviceOnPty(device.open);
  onTestFinished(() => pty.close());
  return `--device ${pty.path}`;
}

/** The lit time of each output in 12-bit counts, well after the failsafe would have acted. */
async function countsOn(bench) {
  await bench.advance(3500);
  const { duty, violations, inDetectionMode } = await bench.snapshot();
  expect([violations, inDetectionMode]).toEqual([[], false]);
  return Array.from(duty, (share: number) => Math.round(share * 4096));
}

describe.skipIf(lacks('socat'))('--device', () => {
  test.each([
    [PWM, 'pwm'],
    [ON_OFF, 'on-off'],
  ])('probes an %s, leaves a file lit, and scans', async (part, family) => {
    const { bench, target } = await plugIn(part);
    const probed = await sinkbench(`probe ${target} --json`);
    expect(probed.status).toBe(0);
    expect(probed.json()).toMatchObject({ family, chips: 2, virtual: false });
    expect((await bench.snapshot()).peakMa).toBe(0);

    const shown = await sinkbench(`show ${target} --json`, scratchFile(LEVELS_CSV));
    expect(shown.status).toBe(0);
    expect(shown.json()).toMatchObject({ family, chips: 2, levels: levelsOf(2) });
    const counts = await countsOn(bench);
    expect(shown.stderr.includes('Left dark')).toBe(counts[15] === 0);
    // Bit planes leave gaps to latch in, and have fewer steps.
    const [scale, step] = part === PWM ? [1, 0] : [4095 / counts[0], 3];
    expect(scale).toBeLessThan(1.2);
    levelsOf(2).forEach((level, at) => {
      expect(Math.abs(counts[at] * scale - level), `channel ${at}`).toBeLessThanOrEqual(step);
    });

    const scanned = await sinkbench(`scan ${target} --json`);
    expect(scanned.status).toBe(0);
    expect(scanned.json()).toMatchObject({ family, chips: 2, verdict: 'good', faults: [] });
    expect(Math.max(...(await countsOn(bench)))).toBe(0);
  });

  test.each([
    ['SDO stuck high', ON_OFF, { kind: 'sdo-stuck', level: 1 }, '', /stuck high/],
    ['SDO stuck low', PWM, { kind: 'sdo-stuck', level: 0 }, `--part ${PWM} --chips 2`, /stuck low/],
    ['a wrong length', PWM, null, '--chips 3', /has 2 chips, not 3/],
    ['an on-off part called pwm', ON_OFF, null, `--part ${PWM}`, /Wrong family/],
    ['a pwm part called on-off', PWM, null, `--part ${ON_OFF}`, /Wrong family/],
    ['plain registers', ON_OFF, { kind: 'no-detection' }, '', /no detection/],
    ['one plain register', ON_OFF, { kind: 'no-detection', chip: 2 }, '', /Chip 2:.*no detection/],
  ])('scan exits 2 for %s', async (_, part, fault, options, cause) => {
    const { bench, target } = await plugIn(part, fault ? [fault] : []);
    const run = await sinkbench(`scan ${target} ${options} --json`);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
    expect(run.json().error.kind).toBe('chain');
    expect(run.json()).not.toHaveProperty('faults');
    expect(Math.max(...(await countsOn(bench)))).toBe(0);
  });

  test('shows with SDO unwired once it has the part and length', async () => {
    const { bench, target } = await plugIn(PWM, [{ kind: 'sdo-unwired' }]);
    const file = scratchFile('chip,output,level\n2,1,100%\n');
    expect(await sinkbench(`show ${target}`, file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('give its part and length'),
    });
    const options = `--part ${PWM} --chips 2 --depth 16 --rext 34.7k --gain 1.25 --json`;
    const run = await sinkbench(`show ${target} ${options}`, file);
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('taken on trust') });
    expect(run.json()).toMatchObject({ confirmed: false, gain: 1.25 });
    const { duty, ledMa } = await bench.snapshot();
    expect(duty[17] * 65_536).toBeCloseTo(65_535);
    expect(ledMa[17]).toBeCloseTo(25, 0);
  });

  test('does not pass a board whose line damages data at the set clock', async () => {
    const { target } = await plugIn(PWM, [{ kind: 'line-limit', maxClockHz: 3e6 }]);
    const run = await sinkbench(`scan ${target} --clock 10MHz --json`);
    expect([run.status, run.json().verdict]).toEqual([2, 'unknown']);
    expect(run.stderr).toContain('link test');
  });

  test('lights nothing if R-EXT overdrives the part that the probe finds', async () => {
    const { bench, target } = await plugIn(ON_OFF);
    const run = await sinkbench(`scan ${target} --rext 100 --json`);
    expect([run.status, run.json().error.kind]).toEqual([2, 'unsafe']);
    expect((await bench.snapshot()).peakMa).toBe(0);
  });

  test('keeps PWCLK running for chips that hold a picture and have no LE', async () => {
    const { bench, target } = await plugIn(PWM);
    await sinkbench(`show ${target}`, scratchFile(LEVELS_CSV));
    const shown = await countsOn(bench);
    await bench.setFaults([{ kind: 'le-dead', chip: 1 }]);
    expect((await sinkbench(`scan ${target}`)).stderr).toContain('Switch VLED off');
    expect(await countsOn(bench)).toEqual(shown);
  });

  test('gives the length of a chain that has no detection', async () => {
    const { target } = await plugIn(ON_OFF, [{ kind: 'no-detection' }]);
    expect((await sinkbench(`probe ${target}`)).stderr).toContain('32 bits long');
  });

  test('sends nothing for an unsafe gain', async () => {
    const device = silentDevice();
    const line = `show ${await otherDevice(device)} --rext 12k --gain 1.25`;
    const run = await sinkbench(line, scratchFile(LEVELS_CSV));
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('rated 60 mA') });
    expect(device.received).toEqual([]);
  });

  test('names a device that is silent, or only echoes', async () => {
    const runs = [silentDevice(), echoDevice()].map(async (device) =>
      sinkbench(`probe ${await otherDevice(device)} --json`),
    );
    for (const run of await Promise.all(runs)) {
      expect([run.status, run.json().error.kind]).toEqual([2, 'not-a-bridge']);
    }
  });

  test.each([
    ['Ctrl-C', 'cancelled'],
    ['an unplugging', 'disconnected'],
  ])('exits 2 and leaves the chain dark on %s', async (_, kind) => {
    const { bench, target } = await plugIn(PWM);
    const { child, ended } = cli.start(`scan ${target} --json`);
    const stop = () => (kind === 'cancelled' ? child.kill('SIGINT') : bench.unplug());
    bench.model.onLatch = (values) => {
      if (!values.includes(0xfff)) return;
      bench.model.onLatch = null;
      queueMicrotask(stop);
    };
    const run = await ended;
    expect([run.status, run.json().error.kind]).toEqual([2, kind]);
    expect(Math.max(...(await countsOn(bench)))).toBe(0);
  });

  test.skipIf(lacks('sigrok-cli')).each(['virtual', 'device'])(
    'writes a VCD in which sigrok reads the configuration and the frame: %s',
    async (kind) => {
      const vcd = join(scratchFolder(), 'wire.vcd');
      const target = kind === 'device' ? (await plugIn(PWM)).target : '--virtual';
      const line = `show ${target} --part ${PWM} --chips 2 --rext 34.7k --gain 1.25 --vcd`;
      expect((await sinkbench(line, vcd, scratchFile(LEVELS_CSV))).status).toBe(0);
      const decoder = ['-P', 'spi:clk=CLK:mosi=SDI:wordsize=16', '-A', 'spi=mosi-data'];
      const text = execFileSync('sigrok-cli', ['-I', 'vcd', '-i', vcd, ...decoder]).toString();
      const words = [...text.matchAll(/: ([\dA-F]+)$/gm)].map(([, hex]) => parseInt(hex, 16));
      // The gain code is bits 9 to 2. A frame is OUT15 first, and in each round the far chip first.
      expect(words.slice(1, 3).map((word) => (word >> 2) & 0xff)).toEqual([0xc0, 0xc0]);
      const levels = levelsOf(2);
      const rounds = Array.from({ length: 16 }, (_, n) => [levels[31 - n], levels[15 - n]]);
      expect(words.slice(3)).toEqual(rounds.flat());
    },
  );
});
