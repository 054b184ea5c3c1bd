/** Colours and levels, as the Paint page words them. */
import { levelToCount } from '$lib/chips/parts.ts';

/** By ROLE. */
export const COLOUR_NAMES = ['Red', 'Green', 'Blue', 'White', 'Yellow'];

/** `2048`, or `2048, sent as 891` where the light settings change it. */
export function countsInWords(
  channels: number[],
  painted: Uint16Array,
  sent: Uint16Array,
  bits: number,
): string {
  const [before, after] = [painted, sent].map((levels) =>
    channels.map((channel) => levelToCount(levels[channel] ?? 0, bits)).join(' / '),
  );
  return before === after ? before : `${before}, sent as ${after}`;
}

/** The format of a QuantityField for a share. */
export const PERCENT = { unit: '%', min: 0, max: 100, slider: true };
