/** A whole scan: every group at every gain, summed up as a result. */
import { locate, OUTPUTS } from '../../chips/parts.ts';
import { SinkbenchError } from '../../errors.ts';
import type { Driver } from '../../chain/driver.ts';
import { testRate } from '../link-test.ts';
import { configurationOf } from '../../chain/settings.ts';
import type { Step } from '../../chain/frame-queue.ts';
import type {
  ChannelStatus,
  Health,
  Problem,
  ScanFault,
  ScanOptions,
  ScanResult,
} from '../../chain/types.ts';
import { findingsOf } from './findings.ts';
import { groupChannels } from './groups.ts';
import { judge, type Judged } from './judge.ts';
import { Meter } from './measure.ts';
import { passesOf, sweptFault } from './sweep.ts';

const LINK_CHECK_WORDS = 32;

/** Every fitted channel is unknown until it has been read. */
function unread(chips: number, notFitted: readonly number[] = []): ChannelStatus[] {
  const channels: ChannelStatus[] = Array(chips * OUTPUTS).fill('unknown');
  for (const channel of notFitted) {
    if (!Number.isInteger(channel) || channel < 0) {
      throw new SinkbenchError('input', `A channel is a whole number from 0 up, not ${channel}.`);
    }
    if (channel < channels.length) channels[channel] = 'not-fitted';
  }
  return channels;
}

export function untrustedScan(driver: Driver, options: ScanOptions, problem: Problem): ScanResult {
  const { chips } = driver.settings;
  return {
    family: driver.family,
    chips,
    verdict: 'unknown',
    channels: unread(chips, options.notFitted),
    faults: [],
    findings: [],
    problem,
    groups: 0,
    sweptGainCodes: [],
  };
}

/** Throws `Distrust` if any read does not prove itself. */
export async function scan(
  driver: Driver,
  step: Step,
  health: Health,
  options: ScanOptions,
): Promise<ScanResult> {
  const { settings, family } = driver;
  const channels = unread(settings.chips, options.notFitted);
  const isShutDown = (chip: number): boolean =>
    health.hotChips.includes(chip) && configurationOf(settings, chip).thermalShutdown;
  const fitted = [...channels.keys()].filter(
    (channel) => channels[channel] === 'unknown' && !isShutDown(locate(channel).chip),
  );
  const passes = passesOf(settings, options.sweepGain).map(({ gainCode, currentsMa }) => ({
    gainCode,
    meter: new Meter(driver, step, gainCode),
    groups: groupChannels(fitted, currentsMa, settings.supplyLimitMa),
    judged: { statuses: new Map(), sagging: new Set() } as Judged,
  }));

  const total = passes.reduce((sum, { groups }) => sum + groups.length, 0);
  let done = 0;
  for (const { meter, groups, judged } of passes) {
    for (const group of groups) {
      await judge(meter, group, judged);
      options.onProgress?.(++done / total);
    }
  }
  const link = await testRate(driver, step, settings.clockHz, LINK_CHECK_WORDS);

  const deaf = new Set(passes.flatMap(({ meter }) => [...meter.deaf]));
  const faults: ScanFault[] = [];
  for (const channel of fitted) {
    if (deaf.has(locate(channel).chip)) continue;
    const [own, ...swept] = passes.map(({ judged }) => judged.statuses.get(channel)!);
    const fault = sweptFault(own, swept);
    channels[channel] = fault?.status ?? 'good';
    if (fault) faults.push({ ...locate(channel), ...fault });
  }
  const rising = (chips: Iterable<number>): number[] => [...new Set(chips)].sort((a, b) => a - b);
  const saggingChips = rising([...passes[0].judged.sagging].map((at) => locate(at).chip));
  const evidence = { ...health, channels, deafChips: rising(deaf), saggingChips, link };
  const isProven = channels.includes('good') && !channels.includes('unknown');
  return {
    family,
    chips: settings.chips,
    verdict: faults.length + saggingChips.length > 0 ? 'faults' : isProven ? 'good' : 'unknown',
    channels,
    faults,
    findings: findingsOf(settings, evidence),
    problem: null,
    groups: passes[0].groups.length,
    sweptGainCodes: passes.flatMap(({ gainCode }) => gainCode ?? []),
  };
}
