/** Scans an STP1612PW05 at other gains, to tell dead LEDs from a VLED that is too low or too high. */
import { outputCurrentMa } from '../../chips/current.ts';
import { codeOfGain, gainOfCode } from '../../chips/pwm/gain.ts';
import { familyOf, PARTS } from '../../chips/parts.ts';
import { chipCurrentsMa, gainRefusal, type ChainSettings } from '../../chain/settings.ts';
import type { ScanFault } from '../../chain/types.ts';
import type { Judgement } from './judge.ts';

/** The lowest and highest safe codes, the one half-way by ratio, and the chain's own. Rising. */
function sweepCodes({ part, rextOhms, supplyLimitMa, config }: ChainSettings): number[] {
  const safe = Array.from({ length: 256 }, (_, code) => code).filter((code) => {
    if (gainRefusal(rextOhms, code)) return false;
    if (rextOhms === null) return true;
    const currentMa = outputCurrentMa(part, rextOhms, code);
    return currentMa >= PARTS[part].minCurrentMa && currentMa <= (supplyLimitMa ?? Infinity);
  });
  if (safe.length === 0) return [];
  const [low, high] = [safe[0], safe[safe.length - 1]];
  const middle = codeOfGain(Math.sqrt(gainOfCode(low) * gainOfCode(high)));
  return safe.filter((code) => [low, middle, config.gainCode, high].includes(code));
}

export interface Pass {
  /** Without it, each chip keeps its own. */
  gainCode?: number;
  currentsMa: number[] | null;
}

/** What a scan lights the chain at: first its own gains, and then those of a sweep. */
export function passesOf(settings: ChainSettings, sweepGain: boolean = false): Pass[] {
  const codes = sweepGain && familyOf(settings.part) === 'pwm' ? sweepCodes(settings) : [];
  const swept = codes.map((gainCode) => {
    const config = { ...settings.config, gainCode };
    return { gainCode, currentsMa: chipCurrentsMa({ ...settings, config, overrides: {} }) };
  });
  return [{ currentsMa: chipCurrentsMa(settings) }, ...swept];
}

/** From a channel's status at its own gain, and at each swept gain. Null if it is good at all. */
export function sweptFault(
  own: Judgement,
  swept: readonly Judgement[],
): Pick<ScanFault, 'status' | 'when'> | null {
  const all = [own, ...swept];
  if (all.every((status) => status === 'good')) return null;
  if (all.includes('intermittent')) return { status: 'intermittent' };
  if (swept.length < 2) return { status: 'faulty' };
  if (!all.includes('good')) return { status: 'faulty', when: 'always' };
  const [atLowest, atHighest] = [swept[0], swept[swept.length - 1]];
  if (atLowest === atHighest) return { status: 'faulty' };
  return { status: 'faulty', when: atHighest === 'faulty' ? 'high-current' : 'low-current' };
}
