import type { ChannelStatus } from '$lib/chain/types.ts';
import { FULL_LEVEL, OUTPUTS } from '$lib/chips/parts.ts';
import { lights } from './lights.svelte.ts';

const HALF_PERIOD_MS = 400;

/** The nearest LED on each side that is not known to be dead or absent. */
export function neighboursOf(channel: number, marks: readonly (ChannelStatus | null)[]): number[] {
  const lightable = (mark: ChannelStatus | null): boolean =>
    mark !== 'faulty' && mark !== 'not-fitted';
  return [
    marks.findLastIndex((mark, index) => index < channel && lightable(mark)),
    marks.findIndex((mark, index) => index > channel && lightable(mark)),
  ].filter((index) => index >= 0);
}

/** Starts these channels blinking, or stops them if `name` is what blinks now. */
export function toggleBlink(name: string, chips: number, channels: readonly number[]): void {
  if (lights.playing === name) return lights.stop();
  lights.play(name, HALF_PERIOD_MS, (frame) => {
    const levels = new Uint16Array(chips * OUTPUTS);
    if (frame % 2 === 0) for (const channel of channels) levels[channel] = FULL_LEVEL;
    return levels;
  });
}
