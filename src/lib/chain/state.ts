/** What a chain takes from its caller, and what it tells of itself. */
import type { Geometry } from '../board/geometry.ts';
import { FULL_LEVEL } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';
import { realRateHz } from '../protocol/rates.ts';
import type { Driver } from './driver.ts';
import type { Drawing } from './frames/types.ts';
import type { HealthLog } from './health-log.ts';
import type { ChainState } from './types.ts';

/** What is true of the picture as it is shown. */
type Load = Pick<ChainState, 'currentMa' | 'rowPeakMa' | 'limitScale' | 'planes'> &
  Pick<Drawing, 'warning'>;
export type Showing = Load & Pick<ChainState, 'pwclkHz'>;

export function loadOf({
  currentMa,
  rowPeakMa,
  limitScale,
  plan,
  warning,
}: Omit<Drawing, 'ops'>): Load {
  const planes = plan && {
    bits: plan.bits,
    refreshHz: plan.refreshHz,
    stepNs: plan.stepNs,
    peakDuty: plan.peakDuty,
  };
  return { currentMa, rowPeakMa, limitScale, planes, warning };
}

export function darkLoad({ isCurrentKnown, frames }: Driver): Load {
  const currentMa = isCurrentKnown ? 0 : null;
  return loadOf({
    currentMa,
    rowPeakMa: currentMa,
    limitScale: 1,
    plan: frames.plan,
    warning: null,
  });
}

/** A checked copy. */
export function pictureOf(levels: ArrayLike<number>, geometry: Geometry): Uint16Array {
  const { channels, board, chips } = geometry;
  if (levels.length !== channels) {
    const each =
      board.chain.length > 1
        ? 'a level for each output'
        : `${chips[0].facts.outputs} levels a chip`;
    const message = `A picture has ${each}${board.rows ? ' in each row' : ''}: ${channels} here, not ${levels.length}.`;
    throw new SinkbenchError('input', message);
  }
  if (levels instanceof Uint16Array) return levels.slice();
  return Uint16Array.from(levels, (level, channel) => {
    if (Number.isInteger(level) && level >= 0 && level <= FULL_LEVEL) return level;
    const message = `A level is a whole number from 0 to 65535, but channel ${channel} has ${level}.`;
    throw new SinkbenchError('input', message);
  });
}

export function stateOf(
  driver: Driver,
  log: HealthLog,
  showing: Showing,
): Omit<ChainState, 'lost'> {
  const { board, drive, settings, blocked, precautions } = driver;
  const { warning, ...load } = showing;
  const warnings = [...precautions.warnings, ...log.warnings()];
  return {
    board,
    drive,
    settings,
    blocked,
    problem: precautions.problem,
    clockHz: Math.floor(realRateHz(precautions.drive.clockHz)),
    readBack: log.readBack(driver),
    warnings: warning ? [...warnings, warning] : warnings,
    ...load,
  };
}

/** These are made anew at each look at the chips, and listeners should hear only of real changes. */
const COMPARED_BY_VALUE = ['settings', 'problem', 'planes', 'readBack', 'warnings'];

export function isSameField(key: string, one: unknown, other: unknown): boolean {
  if (one === other) return true;
  return COMPARED_BY_VALUE.includes(key) && JSON.stringify(one) === JSON.stringify(other);
}
