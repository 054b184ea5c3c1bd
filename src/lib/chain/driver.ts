/** Turns settings and pictures into programs, for either family, within the supply limit. */
import { blank } from '../chips/blank.ts';
import { encodeConfiguration, type Configuration } from '../chips/configuration.ts';
import { familyOf, FULL_LEVEL, MAX_CHIPS, OUTPUTS, type Family } from '../chips/parts.ts';
import { planesFrame, planPlanes, type PlaneTiming } from '../chips/planes.ts';
import {
  command,
  commandWith,
  longFrame,
  roundsFrame,
  type LongRegisterBits,
} from '../chips/pwm-wire.ts';
import { checkClockHz } from '../chips/reading.ts';
import type { Op } from '../protocol/program.ts';
import { realRateHz } from '../protocol/rates.ts';
import { chipCurrentsMa, configurationOf, type ChainSettings } from './settings.ts';

export interface Drawing {
  ops: Op[];
  currentMa: number | null;
  limitScale: number;
}

export class Driver {
  readonly settings: ChainSettings;
  readonly family: Family;
  readonly checkHz: number;
  readonly planes: PlaneTiming | null;
  /** In 256-bit mode, once it has been measured. Until then the likelier 256 is assumed. */
  measuredLongBits: LongRegisterBits | null = null;
  /** How many chips there may be: more than the settings say, where the wire could not count them. */
  readonly #reach: number;
  readonly #currentsMa: number[] | null;

  constructor(settings: ChainSettings, measuredChips: number | null) {
    const { part, chips, clockHz, dimming } = settings;
    this.settings = settings;
    this.family = familyOf(part);
    this.checkHz = checkClockHz(clockHz);
    this.planes = this.family === 'on-off' ? planPlanes(chips, clockHz, dimming) : null;
    this.#reach = Math.max(chips, measuredChips ?? MAX_CHIPS);
    this.#currentsMa = chipCurrentsMa(settings);
  }

  /** Each chip's configuration word, chip 1 first. */
  words(changes: Partial<Configuration> = {}): number[] {
    return Array.from({ length: this.settings.chips }, (_, index) =>
      encodeConfiguration({ ...configurationOf(this.settings, index + 1), ...changes }),
    );
  }

  /** Waits out a PWM period, by when a frame is sure to have taken effect. */
  period(depth: number = this.settings.depth): Op {
    return { op: 'wait', ns: ((2 ** depth + 1) * 1e9) / realRateHz(this.settings.pwclkHz) };
  }

  /** Puts the chain out, and leaves CLK at the check rate. */
  darken(): Op[] {
    const { config, overrides } = this.settings;
    const waits = [config, ...Object.values(overrides)].some((bits) => bits.manualSync === false);
    const ops = blank(this.#reach, this.checkHz);
    return this.family === 'pwm' && waits ? [...ops, this.period()] : ops;
  }

  configure(changes: Partial<Configuration> = {}): Op[] {
    if (this.family === 'on-off') return [];
    // Chips that nobody counted would take stale data for a gain. Zeros give them the lowest.
    const count = this.#reach - this.settings.chips;
    return [
      { op: 'clock', hz: this.checkHz },
      command('reset-register'),
      ...(count > 0 ? [{ op: 'fill', level: 0, count } as const] : []),
      commandWith('write-configuration', this.words(changes)),
    ];
  }

  runPwclk(): Op[] {
    // A chip that has timed out takes no frame until PWCLK has moved.
    return this.family === 'pwm'
      ? [{ op: 'pwclk', hz: this.settings.pwclkHz }, this.period(1)]
      : [];
  }

  draw(levels: Uint16Array): Drawing {
    const { depth, registerBits, clockHz } = this.settings;
    const { counts, ...load } = this.#quantise(levels);
    const frame = this.planes
      ? planesFrame(counts, this.planes)
      : registerBits === 256
        ? longFrame(counts, depth === 12, this.measuredLongBits ?? 256)
        : roundsFrame(counts, depth === 12);
    return { ops: [{ op: 'clock', hz: clockHz }, ...frame], ...load };
  }

  #quantise(levels: Uint16Array): { counts: Uint16Array } & Omit<Drawing, 'ops'> {
    const top = 2 ** (this.planes?.bits ?? this.settings.depth) - 1;
    const dutyPerCount = this.planes ? this.planes.duty / top : 1 / (top + 1);
    const counts = scale(levels, top / FULL_LEVEL, 0.5);
    if (!this.#currentsMa) return { counts, currentMa: null, limitScale: 1 };
    const currentsMa = this.#currentsMa;
    const currentOf = (some: Uint16Array): number => weigh(some, currentsMa) * dutyPerCount;
    const currentMa = currentOf(counts);
    const limitMa = this.settings.supplyLimitMa ?? Infinity;
    if (currentMa <= limitMa) return { counts, currentMa, limitScale: 1 };
    // Rounding down keeps the sum within the limit.
    const limitScale = limitMa / currentMa;
    const limited = scale(counts, limitScale, 0);
    return { counts: limited, currentMa: currentOf(limited), limitScale };
  }
}

function scale(values: Uint16Array, factor: number, rounding: number): Uint16Array {
  const scaled = new Uint16Array(values.length);
  for (let at = 0; at < values.length; at++) scaled[at] = values[at] * factor + rounding;
  return scaled;
}

function weigh(counts: Uint16Array, chipWeights: readonly number[]): number {
  let total = 0;
  for (let chip = 0; chip < chipWeights.length; chip++) {
    let sum = 0;
    for (let output = 0; output < OUTPUTS; output++) sum += counts[chip * OUTPUTS + output];
    total += sum * chipWeights[chip];
  }
  return total;
}
