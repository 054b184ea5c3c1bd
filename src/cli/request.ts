/** Turns options into checked values, so that a mistake is refused before any port opens. */
import { checkSettings, defaultSettings, type ChainSettings } from '../lib/chain/settings.ts';
import { codeOfGain, MAX_GAIN, MIN_GAIN } from '../lib/chips/pwm/gain.ts';
import { familyOf, MAX_CHIPS, OUTPUTS, parsePartName, type PartName } from '../lib/chips/parts.ts';
import { isErrorOfKind, SinkbenchError } from '../lib/errors.ts';
import { parseQuantity, plural } from '../lib/units.ts';
import type { Fault } from '../lib/virtual/models/types.ts';
import { usageError, type Options } from './arguments.ts';

export type Target = { device: string } | { part: PartName; chips: number; faults: Fault[] };

export interface Request {
  target: Target;
  /** Only what the user gave. */
  settings: Partial<ChainSettings>;
  /** For a job that can itself prove the part: chips that answer no probe are tried as on-off. */
  mayBeOnOff?: boolean;
  timeoutMs?: number;
  vcdPath?: string;
}

/** A day: well within what a timer can hold. */
const MAX_TIMEOUT_S = 86_400;

function refuse(message: string): never {
  throw new SinkbenchError('input', message);
}

export function wholeNumber(text: string, what: string, min: number, max: number): number {
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  return refuse(`${what} is a whole number from ${min} to ${max}, not "${text}".`);
}

function quantity(option: string, text: string, unit: 'Ω' | 'Hz' | 's'): number {
  try {
    return parseQuantity(text, unit);
  } catch (error) {
    throw isErrorOfKind(error, 'input') ? refuse(`${option}: ${error.message}`) : error;
  }
}

function readGainCode(text: string): number {
  const gain = /^\d*[.,]?\d+$/.test(text) ? Number(text.replace(',', '.')) : NaN;
  // The top of the range is also written as 1.99.
  if (gain >= MIN_GAIN && gain <= Number(MAX_GAIN.toFixed(2))) return codeOfGain(gain);
  return refuse(`--gain runs from ${MIN_GAIN} to ${MAX_GAIN.toFixed(3)}, not "${text}".`);
}

function readFault(text: string, chips: number): Fault {
  const match = /^(\d+):(\d+):(open|short)$/.exec(text.toLowerCase());
  if (!match) refuse(`--fault is CHIP:OUTPUT:open or CHIP:OUTPUT:short, not "${text}".`);
  const where = `--fault ${text} is outside a chain of ${plural(chips, 'chip')}:`;
  return {
    kind: match[3] as 'open' | 'short',
    chip: wholeNumber(match[1], `${where} the chip`, 1, chips),
    output: wholeNumber(match[2], `${where} the output`, 0, OUTPUTS - 1),
  };
}

/** Call it again once a part that was left out has been probed. */
export function checkGainApplies(settings: Partial<ChainSettings>, part: PartName): void {
  if (!settings.config || familyOf(part) === 'pwm') return;
  throw new SinkbenchError('input', '--gain is for the STP1612PW05: on-off parts have no gain.', [
    'Leave --gain out. R-EXT alone sets the current of an STP16DPS05 or STP16DPPS05.',
  ]);
}

function readSettings({ part, chips, rext, gain, depth, clock }: Options): Partial<ChainSettings> {
  const settings: Partial<ChainSettings> = {};
  if (part) settings.part = parsePartName(part);
  if (chips) settings.chips = wholeNumber(chips, '--chips', 1, MAX_CHIPS);
  if (rext) settings.rextOhms = quantity('--rext', rext, 'Ω');
  if (clock) settings.clockHz = quantity('--clock', clock, 'Hz');
  if (gain) settings.config = { ...defaultSettings().config, gainCode: readGainCode(gain) };
  if (depth === '12' || depth === '16') settings.depth = depth === '12' ? 12 : 16;
  else if (depth) refuse(`--depth is 12 or 16, not "${depth}".`);

  // With the part left out, a gain can only be meant for an STP1612PW05. With no gain either, the
  // R-EXT cannot be judged until the probe, so it is checked as that of a part with no gain rule.
  const assumed = settings.part ?? (gain ? 'STP1612PW05' : 'STP16DPS05');
  checkGainApplies(settings, assumed);
  checkSettings({ ...defaultSettings(assumed), ...settings });
  return settings;
}

function readTarget(options: Options, { part, chips }: Partial<ChainSettings>): Target {
  const { device, virtual, fault = [] } = options;
  if (device && virtual) throw usageError('Give --device or --virtual, not both.');
  if (device && fault.length > 0) throw usageError('--fault works only with --virtual.');
  if (device) return { device };
  if (!virtual) throw usageError('Give a target: --device PATH or --virtual.');
  if (!part || !chips) throw usageError('--virtual needs --part and --chips.');
  return { part, chips, faults: fault.map((text) => readFault(text, chips)) };
}

function readTimeoutMs(text: string): number {
  const seconds = quantity('--timeout', text, 's');
  if (seconds > 0 && seconds <= MAX_TIMEOUT_S) return Math.ceil(seconds * 1000);
  return refuse(`--timeout is above 0 and up to ${MAX_TIMEOUT_S} seconds, not "${text}".`);
}

export function readRequest(options: Options): Request {
  const settings = readSettings(options);
  return {
    target: readTarget(options, settings),
    settings,
    timeoutMs: options.timeout ? readTimeoutMs(options.timeout) : undefined,
    vcdPath: options.vcd,
  };
}
