/** What the user says about a chain, and the safety rules that it must meet. */
import {
  POWER_ON_CONFIG,
  type ChipConfig,
  type Configuration,
  type FrameFormat,
} from '../chips/configuration.ts';
import { outputCurrentMa } from '../chips/current.ts';
import { gainOfCode, POWER_ON_GAIN_CODE } from '../chips/gain.ts';
import { familyOf, MAX_CHIPS, PART_NAMES, PARTS, type PartName } from '../chips/parts.ts';
import { SinkbenchError } from '../errors.ts';
import { CLOCK_RANGE_HZ, PWCLK_RANGE_HZ } from '../protocol/rates.ts';

export interface ChainSettings extends FrameFormat {
  part: PartName;
  chips: number;
  clockHz: number;
  pwclkHz: number;
  /** Null until the user gives it. Currents are unknown till then. */
  rextOhms: number | null;
  /** The most that all LEDs together may draw. Null is no limit. */
  supplyLimitMa: number | null;
  /** STP1612PW05: the configuration of every chip, */
  config: ChipConfig;
  /** and where single chips differ from it, by chip number. */
  overrides: Record<number, Partial<ChipConfig>>;
  /** On-off parts: the share of time that OE lets the outputs on, 0 to 1. */
  dimming: number;
  /** What the bridge does when the host goes away. */
  onHostLoss: 'blank' | 'hold';
}

/** How a board is driven: the settings that are not facts about the board. */
export type DriveSettings = Omit<ChainSettings, 'part' | 'chips' | 'rextOhms' | 'supplyLimitMa'>;

/** What is left out stays as it is, within `config` too. */
export interface SettingsChanges extends Partial<Omit<ChainSettings, 'config'>> {
  config?: Partial<ChipConfig>;
}

/** PWCLK pulses need 20 ns (STP1612PW05 table 7), and the next rate up gives 16.7. */
export const MAX_PWCLK_HZ = 20_000_000;
/** The datasheets' own R-EXT for the top current gives up to 1.9% more by formula. */
const RATING_TOLERANCE = 1.02;

export function defaultSettings(part: PartName = 'STP1612PW05', chips: number = 1): ChainSettings {
  return {
    part,
    chips,
    clockHz: 5_000_000,
    pwclkHz: 10_000_000,
    rextOhms: null,
    supplyLimitMa: null,
    depth: 12,
    registerBits: 16,
    config: { ...POWER_ON_CONFIG, thermalShutdown: true },
    overrides: {},
    dimming: 1,
    onHostLoss: 'blank',
  };
}

export function configurationOf(settings: ChainSettings, chip: number): Configuration {
  const { config, overrides, depth, registerBits } = settings;
  return { ...config, ...overrides[chip], depth, registerBits };
}

/** The current of one lit output of each chip, chip 1 first; null while R-EXT is unknown. */
export function chipCurrentsMa(settings: ChainSettings): number[] | null {
  const { part, rextOhms, chips, config, overrides } = settings;
  if (rextOhms === null) return null;
  const common = outputCurrentMa(part, rextOhms, config.gainCode);
  return Array.from({ length: chips }, (_, index) => {
    const code = overrides[index + 1]?.gainCode;
    return code === undefined ? common : outputCurrentMa(part, rextOhms, code);
  });
}

/** Why this gain code is refused on an STP1612PW05 with this R-EXT, or null if it is safe. */
export function gainRefusal(rextOhms: number | null, gainCode: number): string | null {
  const gain = gainOfCode(gainCode).toFixed(3);
  if (rextOhms === null) {
    return gainCode > POWER_ON_GAIN_CODE
      ? `A gain of ${gain} needs R-EXT: until it is known, gain stays at or below the power-on 1.004.`
      : null;
  }
  const currentMa = outputCurrentMa('STP1612PW05', rextOhms, gainCode);
  const { maxCurrentMa } = PARTS.STP1612PW05;
  // The tolerance is only for the datasheet's own R-EXT, up to the power-on gain that it is meant for.
  const powerOnMa = outputCurrentMa('STP1612PW05', rextOhms);
  const isTopOfTable = powerOnMa > maxCurrentMa && powerOnMa <= maxCurrentMa * RATING_TOLERANCE;
  const limitMa = isTopOfTable ? powerOnMa : maxCurrentMa;
  return currentMa > limitMa
    ? `A gain of ${gain} with R-EXT at ${rextOhms} Ω gives ${currentMa.toFixed(1)} mA, past the STP1612PW05's rated ${maxCurrentMa} mA.`
    : null;
}

function demand(ok: boolean, message: string): void {
  if (!ok) throw new SinkbenchError('input', message);
}

function within(value: number, min: number, max: number): boolean {
  return Number.isFinite(value) && value >= min && value <= max;
}

function checkConfig(settings: ChainSettings, config: ChipConfig, where: string): void {
  const { gainCode, countingMode } = config;
  demand(
    Number.isInteger(gainCode) && within(gainCode, 0, 255),
    `${where}A gain code is a whole number from 0 to 255, not ${gainCode}.`,
  );
  demand([0, 1, 2, 3].includes(countingMode), `${where}The counting mode is 0, 1, 2 or 3.`);
  const refusal = gainRefusal(settings.rextOhms, gainCode);
  if (refusal) throw new SinkbenchError('unsafe', where + refusal, ['Lower the gain.']);
}

/** Throws an `input` or `unsafe` error that names the first thing wrong. */
export function checkSettings(settings: ChainSettings): void {
  const { part, chips, clockHz, pwclkHz, rextOhms, supplyLimitMa } = settings;
  demand(PART_NAMES.includes(part), `The part is one of ${PART_NAMES.join(', ')}, not ${part}.`);
  demand(
    Number.isInteger(chips) && within(chips, 1, MAX_CHIPS),
    `A chain has 1 to ${MAX_CHIPS} chips, not ${chips}.`,
  );
  demand(
    within(clockHz, CLOCK_RANGE_HZ.min, CLOCK_RANGE_HZ.max),
    `CLK runs from 100 kHz to 30 MHz, not at ${clockHz} Hz.`,
  );
  demand(
    within(pwclkHz, PWCLK_RANGE_HZ.min, MAX_PWCLK_HZ),
    `PWCLK runs from 100 kHz to 20 MHz, not at ${pwclkHz} Hz.`,
  );
  demand([12, 16].includes(settings.depth), `The depth is 12 or 16 bits, not ${settings.depth}.`);
  demand([16, 256].includes(settings.registerBits), 'The register is 16 or 256 bits long.');
  demand(within(settings.dimming, 0, 1), `Dimming runs from 0 to 1, not ${settings.dimming}.`);
  demand(['blank', 'hold'].includes(settings.onHostLoss), 'onHostLoss is "blank" or "hold".');
  demand(rextOhms === null || within(rextOhms, 1, 1e8), 'R-EXT lies between 1 Ω and 100 MΩ.');
  if (supplyLimitMa !== null) {
    demand(within(supplyLimitMa, 1, 1e7), 'The supply limit lies between 1 mA and 10 kA.');
    demand(rextOhms !== null, 'A supply limit needs R-EXT: without it the current is unknown.');
  }
  if (familyOf(part) === 'on-off') return;
  checkConfig(settings, settings.config, '');
  for (const chip of Object.keys(settings.overrides).map(Number)) {
    if (chip <= chips) checkConfig(settings, configurationOf(settings, chip), `Chip ${chip}: `);
  }
}

function merge<T extends object>(base: T, changes: object = {}): T {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  for (const [key] of given) demand(key in base, `There is no setting named "${key}".`);
  return { ...base, ...Object.fromEntries(given) };
}

/** The new settings, checked and frozen, so that nothing unchecked can reach the chips. */
export function changeSettings(base: ChainSettings, changes: SettingsChanges): ChainSettings {
  const { freeze } = Object;
  const merged = merge(base, changes);
  const config = freeze(merge(base.config, changes.config));
  const overrides = Object.entries(merged.overrides).map(([chip, bits]) => [
    chip,
    freeze({ ...bits }),
  ]);
  const settings = freeze({ ...merged, config, overrides: freeze(Object.fromEntries(overrides)) });
  checkSettings(settings);
  return settings;
}

/** What is allowed, but outside the datasheet. */
export function settingsWarnings(settings: ChainSettings): string[] {
  const { name, minCurrentMa, maxCurrentMa } = PARTS[settings.part];
  const currents = chipCurrentsMa(settings);
  const warnings: string[] = [];
  if (currents && Math.max(...currents) > maxCurrentMa * RATING_TOLERANCE) {
    const currentMa = Math.max(...currents).toFixed(1);
    warnings.push(`R-EXT sets ${currentMa} mA, past the ${name}'s rated ${maxCurrentMa} mA.`);
  }
  if (currents && Math.min(...currents) < minCurrentMa * 0.95) {
    warnings.push(`Below ${minCurrentMa} mA the ${name}'s accuracy and detection are not assured.`);
  }
  if (settings.clockHz >= CLOCK_RANGE_HZ.max) {
    warnings.push('A chain is assured only to 20 MHz. Run the link test before you trust 30 MHz.');
  }
  return warnings;
}
