/** A whole scan: every group at every gain, summed up as a result. */
import { geometryOf } from '../../board/geometry.ts';
import type { Board } from '../../board/types.ts';
import type { Driver } from '../../chain/driver.ts';
import type { Step } from '../../chain/frame-queue.ts';
import type { HealthLog } from '../../chain/health-log.ts';
import { currentsByChipMa, driveWarnings, topClockHzOf } from '../../chain/safety.ts';
import { configurationOf } from '../../chain/settings.ts';
import type { ChannelStatus, Health, Problem, ScanFault, ScanOptions } from '../../chain/types.ts';
import { SinkbenchError } from '../../errors.ts';
import { testRate } from '../link-test.ts';
import { LIGHT_LOADS, lightLoadsFor } from '../physics.ts';
import type { BoardScan, Readings } from '../types.ts';
import { tryConfiguration } from './configuration.ts';
import { findingsOf } from './findings.ts';
import { judge, stillPasses, type Judged, type Judgement } from './judge.ts';
import { Meter } from './measure.ts';
import { ALL_READ_OPEN, CHANGED_MIDWAY, ROW_STUCK_ON } from './obstacles.ts';
import { loadRatio, planScan, testableChannels } from './plan.ts';
import { resultOf } from './result.ts';
import { switchedPositions } from './rows.ts';

export { scanObstacle } from './obstacles.ts';

const LINK_CHECK_BITS = 512;

/** Every fitted channel is unknown until it has been read. */
function unread(board: Board, notFitted: readonly number[] = []): Readings {
  const statuses = Array.from(geometryOf(board).fitted, (fitted): ChannelStatus =>
    fitted ? 'unknown' : 'not-fitted',
  );
  for (const channel of notFitted) {
    if (!Number.isInteger(channel) || channel < 0) {
      throw new SinkbenchError('input', `A channel is a whole number from 0 up, not ${channel}.`);
    }
    if (channel < statuses.length) statuses[channel] = 'not-fitted';
  }
  const swept = { always: [], 'high-current': [], 'low-current': [] };
  return { statuses, swept, loadRatio: LIGHT_LOADS[0], warnings: [] };
}

export function untrustedScan(driver: Driver, options: ScanOptions, problem: Problem): BoardScan {
  const { board, drive } = driver;
  const readings = unread(board, options.notFitted);
  return resultOf({ board, readings, findings: [], problem, groups: 0, sweptGainCodes: [] }, drive);
}

/** From a channel's status at each swept gain, lowest first. */
function whenOf(swept: readonly Judgement[]): ScanFault['when'] {
  if (swept.length < 2 || swept.includes('intermittent')) return undefined;
  if (!swept.includes('good')) return 'always';
  if (swept[0] === swept.at(-1)) return undefined;
  return swept[0] === 'good' ? 'high-current' : 'low-current';
}

/** Those about CLK are left out, since the scan has tried that clock itself. */
function bearingWarnings({ board, drive }: Driver, warnings: readonly string[]): string[] {
  const atAnyClock = driveWarnings(board, { ...drive, clockHz: 0 });
  const aboutClock = driveWarnings(board, drive).filter((each) => !atAnyClock.includes(each));
  return warnings.filter((each) => !aboutClock.includes(each));
}

/** Throws `Distrust` if any read does not prove itself. */
export async function scan(
  driver: Driver,
  step: Step,
  log: HealthLog,
  health: Health & { warnings: readonly string[] },
  options: ScanOptions,
): Promise<BoardScan> {
  const { board, drive, geometry } = driver;
  const readings = unread(board, options.notFitted);
  const chipOf = (channel: number): number => geometry.chipOf(channel).number;
  const shutDown = health.hotChips.filter((chip) => configurationOf(drive, chip).thermalShutdown);
  const channels = testableChannels(board, options.notFitted ?? []).filter(
    (channel) => !shutDown.includes(chipOf(channel)),
  );
  const planned = planScan(board, drive, channels, options.sweepGain, driver.currentsMa);
  const currentsMa = currentsByChipMa(board, drive);
  const ratioOf = (count: number): number =>
    loadRatio(geometry, planned[0].groups, count, currentsMa);
  const lightLoads = lightLoadsFor(board, drive, channels, ratioOf);
  readings.loadRatio = ratioOf(lightLoads);
  readings.warnings = bearingWarnings(driver, health.warnings);
  const isTrickle = Boolean(geometry.chips[0].facts.detection?.open);
  const passes = planned.map((pass) => ({
    ...pass,
    meter: new Meter(driver, step, log, isTrickle ? 1 : lightLoads, pass.gainCode),
    judged: { statuses: new Map(), sagging: new Set() } as Judged,
  }));

  await tryConfiguration(driver, step);
  const [noRow] = planScan(
    board,
    drive,
    switchedPositions(board, channels),
    false,
    driver.currentsMa,
  );
  for (const group of noRow.groups) {
    const passing = await passes[0].meter.passingWithNoRow(group.channels);
    if (passing.length > 0) return untrustedScan(driver, options, ROW_STUCK_ON);
  }

  const total = passes.reduce((sum, { groups }) => sum + groups.length, 0);
  let done = 0;
  for (const { meter, groups, judged } of passes) {
    for (const group of groups) {
      await judge(geometry, meter, group.channels, judged);
      options.onProgress?.(++done / total);
    }
  }
  const [first] = passes;
  if (
    first.groups.length > 0 &&
    [...first.judged.statuses.values()].every((is) => is === 'faulty')
  ) {
    await first.meter.endOnFullLoad(first.groups[0].channels);
  }
  if (!(await stillPasses(first.meter, first.groups, first.judged))) {
    return untrustedScan(driver, options, CHANGED_MIDWAY);
  }
  const link = await testRate(
    driver,
    step,
    Math.min(drive.clockHz, topClockHzOf(board)),
    LINK_CHECK_BITS,
  );

  const deaf = new Set(passes.flatMap(({ meter }) => [...meter.deaf]));
  for (const channel of channels) {
    const [own, ...swept] = passes.map(({ judged }) => judged.statuses.get(channel));
    if (!own || deaf.has(chipOf(channel))) continue;
    readings.statuses[channel] = own;
    const when = own === 'intermittent' ? undefined : whenOf(swept.filter((each) => !!each));
    if (when) readings.swept[when].push(channel);
  }
  if (
    isTrickle &&
    channels.length > 1 &&
    channels.every((at) => readings.statuses[at] === 'faulty')
  ) {
    return untrustedScan(driver, options, ALL_READ_OPEN);
  }
  const rising = (chips: Iterable<number>): number[] => [...new Set(chips)].sort((a, b) => a - b);
  const saggingChips = rising([...passes[0].judged.sagging].map(chipOf));
  const trouble = { ...health, deafChips: rising(deaf), saggingChips, link };
  return resultOf(
    {
      board,
      readings,
      findings: findingsOf(geometry.chips.length, trouble),
      problem: null,
      groups: passes[0].groups.length,
      sweptGainCodes: passes.flatMap(({ gainCode }) => gainCode ?? []),
    },
    drive,
  );
}
