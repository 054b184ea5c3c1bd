/** Turns settings and pictures into programs, for either family, within the supply limit. */
import { blank } from '../chips/blank.ts';
import { encodeConfiguration, type Configuration } from '../chips/pwm/configuration.ts';
import { FULL_LEVEL, MAX_CHIPS, OUTPUTS, type Family } from '../chips/parts.ts';
import { planePlanner, planesFrame, type PlaneTiming } from '../chips/planes.ts';
import {
  command,
  commandWith,
  longFrame,
  roundsFrame,
  type LongRegisterBits,
} from '../chips/pwm/wire.ts';
import { checkClockHz } from '../chips/reading.ts';
import type { Op } from '../protocol/program.ts';
import { CLOCK_RANGE_HZ, realRateHz } from '../protocol/rates.ts';
import { geometryOf, type Geometry } from '../board/geometry.ts';
import type { Board } from '../board/types.ts';
import {
  chipCurrentsMa,
  configurationOf,
  settingsOf,
  type ChainSettings,
  type DriveSettings,
} from './settings.ts';
import type { ProbeResult } from './types.ts';

export interface Drawing {
  ops: Op[];
  currentMa: number | null;
  limitScale: number;
}

/** Keeps a picture that is just over the limit from being dimmed in endless small steps. */
const DIMMING_MARGIN = 0.999;

export class Driver {
  readonly board: Board;
  readonly drive: DriveSettings;
  readonly geometry: Geometry;
  /** @deprecated Use `board`, `geometry` and `drive`. */
  readonly settings: ChainSettings;
  readonly family: Family;
  readonly checkHz: number;
  readonly planes: PlaneTiming | null;
  /** In 256-bit mode, once it has been measured. Until then the likelier 256 is assumed. */
  measuredLongBits: LongRegisterBits | null = null;
  /** How many chips there may be: more than the settings say, where the wire could not count them. */
  readonly #reach: number;
  readonly #currentsMa: number[] | null;
  readonly #planesAt: ((dimming: number) => PlaneTiming) | null;

  constructor(board: Board, drive: DriveSettings, found: Pick<ProbeResult, 'chips' | 'problem'>) {
    const settings = settingsOf({ board, drive }) as ChainSettings;
    this.board = board;
    this.drive = drive;
    this.geometry = geometryOf(board);
    const { chips, clockHz, dimming } = settings;
    this.settings = settings;
    this.family = this.geometry.family;
    // A damaged configuration word could be any gain.
    this.checkHz = found.problem?.code === 'unstable' ? CLOCK_RANGE_HZ.min : checkClockHz(clockHz);
    this.#planesAt = this.family === 'on-off' ? planePlanner(chips, clockHz) : null;
    this.planes = this.#planesAt?.(dimming) ?? null;
    this.#reach = Math.max(chips, found.chips ?? MAX_CHIPS);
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
    return this.family === 'pwm' ? this.writeWords(this.words(changes)) : [];
  }

  /** Writes these configuration words, chip 1 first. */
  writeWords(words: ArrayLike<number>): Op[] {
    // Chips that nobody counted would take stale data for a gain. Zeros give them the lowest.
    const count = this.#reach - this.settings.chips;
    return [
      { op: 'clock', hz: this.checkHz },
      command('reset-register'),
      ...(count > 0 ? [{ op: 'fill', level: 0, count } as const] : []),
      commandWith('write-configuration', words),
    ];
  }

  runPwclk(): Op[] {
    // A chip that has timed out takes no frame until PWCLK has moved.
    return this.family === 'pwm'
      ? [{ op: 'pwclk', hz: this.settings.pwclkHz }, this.period(1)]
      : [];
  }

  draw(levels: Uint16Array): Drawing {
    const { ops, ...load } = this.planes ? this.#drawPlanes(levels) : this.#drawCounts(levels);
    return { ops: [{ op: 'clock', hz: this.settings.clockHz }, ...ops], ...load };
  }

  /** The limit acts through OE, which keeps the picture's depth. */
  #drawPlanes(levels: Uint16Array, limitScale: number = 1): Drawing {
    const timing = this.#planesAt!(this.settings.dimming * limitScale);
    const top = 2 ** timing.bits - 1;
    const counts = scale(levels, top / FULL_LEVEL, 0.5);
    const currentMa = this.#currentMa(counts, timing.duty / top);
    const room = this.#room(currentMa);
    if (room < 1) return this.#drawPlanes(levels, limitScale * room * DIMMING_MARGIN);
    return { ops: planesFrame(counts, timing), currentMa, limitScale };
  }

  #drawCounts(levels: Uint16Array): Drawing {
    const { depth, registerBits } = this.settings;
    let counts = scale(levels, (2 ** depth - 1) / FULL_LEVEL, 0.5);
    let currentMa = this.#currentMa(counts, 2 ** -depth);
    const limitScale = this.#room(currentMa);
    if (limitScale < 1) {
      // Rounding down keeps the sum within the limit.
      counts = scale(counts, limitScale, 0);
      currentMa = this.#currentMa(counts, 2 ** -depth);
    }
    const ops =
      registerBits === 256
        ? longFrame(counts, depth === 12, this.measuredLongBits ?? 256)
        : roundsFrame(counts, depth === 12);
    return { ops, currentMa, limitScale };
  }

  #currentMa(counts: Uint16Array, dutyPerCount: number): number | null {
    return this.#currentsMa && weigh(counts, this.#currentsMa) * dutyPerCount;
  }

  /** The share of this current that the supply limit allows. */
  #room(currentMa: number | null): number {
    return Math.min(1, (this.settings.supplyLimitMa ?? Infinity) / (currentMa ?? 0));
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
