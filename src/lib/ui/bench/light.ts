import { FULL_LEVEL } from '$lib/chips/parts.ts';
import type { ModelSnapshot } from '$lib/virtual/models/types.ts';

/** The current at which a full-scale LED is drawn at its brightest. */
const BRIGHTEST_MA = 20;

/** The light of each LED as a 16-bit level: its share of time times its current. */
export function lightOf({ duty, ledMa }: ModelSnapshot): Uint16Array {
  const levels = new Uint16Array(duty.length);
  for (let channel = 0; channel < levels.length; channel++) {
    const share = Math.min(1, (duty[channel] * ledMa[channel]) / BRIGHTEST_MA);
    levels[channel] = Math.ceil(share * FULL_LEVEL);
  }
  return levels;
}
