import type { ChannelStatus } from '$lib/chain/types.ts';
import { FULL_LEVEL } from '$lib/chips/parts.ts';

/** What a scan, the eye or the camera found, or what the virtual bench did to an LED. */
export type Mark =
  ChannelStatus | 'open' | 'short' | 'forward-voltage' | 'dark' | 'dim' | 'stuck-on' | 'bridged';

/** Each mark has a sign of its own, so that colour is never the only one. */
export const MARKS: Record<Mark, { sign: string; words: string; color: string; fault: boolean }> = {
  good: { sign: '✓', words: 'good', color: '#7cc79a', fault: false },
  faulty: { sign: '✕', words: 'faulty', color: '#ff7d73', fault: true },
  open: { sign: '✕', words: 'open', color: '#ff7d73', fault: true },
  short: { sign: '=', words: 'shorted', color: '#ff7d73', fault: true },
  'forward-voltage': { sign: 'V', words: 'other voltage', color: '#dfb662', fault: true },
  dark: { sign: '✕', words: 'dark', color: '#ff7d73', fault: true },
  dim: { sign: '↓', words: 'dim', color: '#dfb662', fault: true },
  'stuck-on': { sign: '!', words: 'stuck on', color: '#ff7d73', fault: true },
  bridged: { sign: '+', words: 'lit with another', color: '#ff7d73', fault: true },
  intermittent: { sign: '~', words: 'intermittent', color: '#d9a0ff', fault: true },
  'not-fitted': { sign: '–', words: 'not fitted', color: '#7f8a94', fault: false },
  unknown: { sign: '?', words: 'unknown', color: '#b5bec6', fault: false },
};

/** How bright to draw a linear level, 0 to 1. The lowest level still differs from off. */
export function glowOf(level: number): number {
  return level > 0 ? 0.12 + 0.88 * Math.min(1, level / FULL_LEVEL) ** (1 / 2.2) : 0;
}

export function levelInWords(level: number): string {
  return level > 0 ? `${Number(((100 * level) / FULL_LEVEL).toPrecision(3))}%` : 'off';
}
