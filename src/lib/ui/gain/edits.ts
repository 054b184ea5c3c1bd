/** What the Gain page's fields do to the settings. */
import type { DriveChanges, DriveSettings } from '../../chain/settings.ts';
import type { GainScheme } from '../../chips/gain.ts';
import { SinkbenchError } from '../../errors.ts';
import type { ChipConfig } from './own-pwm.ts';

type Overrides = DriveSettings['overrides'];

/** With no chips the change is the chain's, and chips that have their own value keep it. */
export function withChipConfig(
  drive: DriveSettings,
  chips: readonly number[],
  change: Partial<ChipConfig>,
): DriveChanges {
  if (chips.length === 0) return { config: { ...drive.config, ...change } };
  const overrides = { ...drive.overrides };
  for (const chip of chips) overrides[chip] = { ...overrides[chip], ...change };
  return { overrides };
}

export function withoutOverrides(drive: DriveSettings, chips: readonly number[]): Overrides {
  const overrides = { ...drive.overrides };
  for (const chip of chips) delete overrides[chip];
  return overrides;
}

export function codeForGain({ minGain, maxGain, codeOf }: GainScheme, gain: number): number {
  // The ends are shown rounded, and must be accepted as they are shown.
  if (gain >= minGain * 0.99 && gain <= maxGain * 1.01) return codeOf(gain);
  throw new SinkbenchError(
    'input',
    `Gain runs from ${minGain.toFixed(3)} to ${maxGain.toFixed(3)}.`,
  );
}
