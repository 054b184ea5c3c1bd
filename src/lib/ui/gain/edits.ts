/** What the Gain page's fields do to the settings. */
import { gainRefusal, type ChainSettings } from '../../chain/settings.ts';
import type { ChipConfig } from '../../chips/pwm/configuration.ts';
import { outputCurrentMa } from '../../chips/current.ts';
import { codeOfGain, gainOfCode, MAX_GAIN, MIN_GAIN } from '../../chips/pwm/gain.ts';
import { familyOf, PARTS } from '../../chips/parts.ts';
import { SinkbenchError } from '../../errors.ts';
import { formatMa } from './words.ts';

type Overrides = ChainSettings['overrides'];

const PART = PARTS.STP1612PW05;

/** With no chips the change is the chain's, and chips that have their own value keep it. */
export function withChipConfig(
  settings: ChainSettings,
  chips: readonly number[],
  change: Partial<ChipConfig>,
): Partial<ChainSettings> {
  if (chips.length === 0) return { config: { ...settings.config, ...change } };
  const overrides = { ...settings.overrides };
  for (const chip of chips) overrides[chip] = { ...overrides[chip], ...change };
  return { overrides };
}

export function withoutOverrides(settings: ChainSettings, chips: readonly number[]): Overrides {
  const overrides = { ...settings.overrides };
  for (const chip of chips) delete overrides[chip];
  return overrides;
}

/** -1 where even the lowest gain is past the rating. */
export function highestSafeCode(rextOhms: number | null): number {
  let code = 0xff;
  while (code >= 0 && gainRefusal(rextOhms, code)) code--;
  return code;
}

/** The chain tolerates a little more than the rating. A code that the page picks takes none of it. */
function highestRatedCode(rextOhms: number | null): number {
  let code = highestSafeCode(rextOhms);
  if (rextOhms === null) return code;
  while (code > 0 && outputCurrentMa(PART.name, rextOhms, code) > PART.maxCurrentMa) code--;
  return code;
}

/**
 * R-EXT is a fact about the board. To refuse it for the sake of a gain would leave that gain on the
 * chips, so the gain gives way instead.
 */
export function withRext(
  settings: ChainSettings,
  rextOhms: number | null,
): { changes: Partial<ChainSettings>; loweredTo: number | null } {
  if (familyOf(settings.part) === 'on-off') return { changes: { rextOhms }, loweredTo: null };
  const topCode = highestSafeCode(rextOhms);
  if (topCode < 0) {
    const why = `${gainRefusal(rextOhms, 0)} That is the lowest gain: light nothing on this board until it has a larger R-EXT.`;
    throw new SinkbenchError('unsafe', why);
  }
  const ratedCode = highestRatedCode(rextOhms);
  let loweredTo: number | null = null;
  const limit = <Config extends Partial<ChipConfig>>(config: Config): Config =>
    (config.gainCode ?? 0) > topCode ? { ...config, gainCode: (loweredTo = ratedCode) } : config;
  const config = limit(settings.config);
  const overrides = Object.fromEntries(
    Object.entries(settings.overrides).map(([chip, own]) => [chip, limit(own)]),
  );
  return { changes: { rextOhms, config, overrides }, loweredTo };
}

/** The ends are shown rounded, and must be accepted as they are shown. */
function isReachable(gain: number): boolean {
  return gain >= MIN_GAIN * 0.99 && gain <= MAX_GAIN * 1.01;
}

export function codeForGain(gain: number): number {
  if (isReachable(gain)) return codeOfGain(gain);
  throw new SinkbenchError('input', `Gain runs from ${MIN_GAIN} to ${MAX_GAIN.toFixed(3)}.`);
}

/** The nearest code that is within the rating. */
export function codeForCurrent(rextOhms: number, wantedMa: number): number {
  const currentMa = (code: number): number => outputCurrentMa(PART.name, rextOhms, code);
  if (wantedMa > PART.maxCurrentMa) {
    const why = `${wantedMa} mA is past the ${PART.name}’s rated ${PART.maxCurrentMa} mA.`;
    throw new SinkbenchError('unsafe', why);
  }
  const gain = (wantedMa / currentMa(0)) * gainOfCode(0);
  if (!isReachable(gain)) {
    const range = `${formatMa(currentMa(0))} to ${formatMa(currentMa(0xff))}`;
    throw new SinkbenchError('input', `With this R-EXT, gain reaches only from ${range}.`);
  }
  return Math.min(codeOfGain(gain), highestRatedCode(rextOhms));
}
