/** Finds a chain's length and family with nothing lit, whatever state it was left in. */
import { blank } from '../chips/blank.ts';
import { MBI5030_POWER_ON_WORD, THERMAL_FLAG } from '../chips/pwm/configuration.ts';
import {
  deafOnOffChips,
  deafPwmChips,
  readConfiguration,
  readOnOffStatus,
} from '../chips/detection.ts';
import { MAX_CHIPS, type Family } from '../chips/parts.ts';
import {
  atReadRate,
  checkClockHz,
  holdsWords,
  randomWords,
  splitRuns,
  wordsOfRuns,
} from '../chips/reading.ts';
import type { Bridge } from '../protocol/bridge.ts';
import { LEVEL, type Op } from '../protocol/program.ts';
import { CLOCK_RANGE_HZ } from '../protocol/rates.ts';
import * as problems from './problems.ts';
import type { ProbeResult, Problem } from './types.ts';

/** It opens with a one, which marks where it comes back. */
const PATTERN = Uint16Array.of(0xb2d9, ...randomWords(15, 1));
/** Long enough for a pull resistor to move a metre of wire. */
const PULL_SETTLE: Op = { op: 'wait', ns: 100_000 };

/** Ends any picture, and leaves PWCLK stopped with its pin high. */
export function shutDown(clockHz: number, pwclkHz: number): Op[] {
  const stop: Op = { op: 'pwclk', hz: 0 };
  // With PWCLK stopped, what is left of half a frame cannot light.
  const ops = blank(MAX_CHIPS, clockHz, stop);
  if (pwclkHz === 0) return ops;
  // But lit outputs freeze, and the zeros may wait for the end of a 16-bit period.
  return [
    ...ops,
    { op: 'pwclk', hz: pwclkHz },
    { op: 'wait', ns: 2 ** 16 * (1e9 / pwclkHz) },
    stop,
  ];
}

async function measureLength(bridge: Bridge, clockHz: number): Promise<number | Problem> {
  const { pwclkHz } = await bridge.status();
  const program: Op[] = [
    ...shutDown(clockHz, pwclkHz),
    { op: 'pull', pull: 'up' },
    PULL_SETTLE,
    { op: 'clocks', levels: [LEVEL.OE | LEVEL.CAPTURE] },
    { op: 'pull', pull: 'down' },
    PULL_SETTLE,
    ...atReadRate(
      clockHz,
      { op: 'shift', words: PATTERN, capture: true },
      { op: 'fill', level: 0, count: MAX_CHIPS, capture: true },
    ),
  ];
  const result = await bridge.play(program, { label: 'Probe the length' });
  const pulledUp = result.samples[0];
  const samples = result.samples.subarray(1);
  const start = samples.indexOf(1);
  if (start < 0) return pulledUp ? problems.SDO_UNWIRED : problems.SDO_STUCK_LOW;
  if (!samples.includes(0)) return problems.SDO_STUCK_HIGH;
  const isWhole =
    holdsWords(samples, start, PATTERN) && !samples.includes(1, start + 16 * PATTERN.length);
  if (!isWhole || start % 16 !== 0) return problems.unstable(clockHz);
  return start === 0 ? problems.SDO_LOOPED : start / 16;
}

function warningsOf(words: Uint16Array | undefined): string[] {
  return words?.some((word) => (word & ~THERMAL_FLAG) === MBI5030_POWER_ON_WORD)
    ? [
        'A chip’s configuration read 0x02AC, as an MBI5030’s does at power-on. That part takes the same commands but is not compatible: read the marking.',
      ]
    : [];
}

async function identify(bridge: Bridge, chips: number, clockHz: number): Promise<ProbeResult> {
  const found = (family: Family | null, deaf: number[], warnings: string[] = []): ProbeResult => {
    const problem = deaf.length > 0 ? problems.noResponse(deaf, chips) : null;
    return { family, chips, bits: 16 * chips, problem, warnings };
  };
  const ask = async (label: string, ops: Op[]): Promise<Uint8Array[] | null> => {
    const program = [...blank(chips, clockHz), ...ops, ...blank(chips, clockHz)];
    return splitRuns((await bridge.play(program, { label })).samples, chips);
  };
  const unstable = { ...found(null, []), problem: problems.unstable(clockHz) };

  const reads = [0, 1].flatMap((run) => readConfiguration(chips, run, clockHz));
  const configurations = await ask('Probe for the STP1612PW05', reads);
  if (!configurations) return unstable;
  const notPwm = deafPwmChips(configurations, chips);
  if (notPwm.length < chips) {
    return found('pwm', notPwm, warningsOf(wordsOfRuns(configurations, chips)?.[0]));
  }

  const darkTest = readOnOffStatus([], chips, 0, clockHz, true);
  const echoes = await ask('Probe for error detection', darkTest);
  if (!echoes) return unstable;
  const deaf = deafOnOffChips(echoes[0], chips);
  return found(deaf.length < chips ? 'on-off' : null, deaf);
}

async function probeAt(bridge: Bridge, clockHz: number): Promise<ProbeResult> {
  const length = await measureLength(bridge, clockHz);
  if (typeof length === 'number') return identify(bridge, length, clockHz);
  return { family: null, chips: null, bits: null, problem: length, warnings: [] };
}

/** Leaves the chain dark. It clocks at 2 MHz, or at `clockHz` if that is slower. */
export async function probe(bridge: Bridge, clockHz?: number): Promise<ProbeResult> {
  const usualHz = checkClockHz(clockHz);
  const slowestHz = CLOCK_RANGE_HZ.min;
  const usual = await probeAt(bridge, usualHz);
  if (usual.problem?.code !== 'unstable' || usualHz === slowestHz) return usual;
  const slow = await probeAt(bridge, slowestHz);
  if (slow.problem?.code === 'unstable') return usual;
  return slow.chips === null ? slow : { ...slow, problem: problems.unstable(usualHz, slowestHz) };
}
