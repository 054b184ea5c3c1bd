/** Outputs and their levels, as the Paint page words them. */
import type { Geometry } from '$lib/board/geometry.ts';
import { levelToCount } from '$lib/chips/parts.ts';

/** By ROLE. */
export const COLOUR_NAMES = ['Red', 'Green', 'Blue', 'White', 'Yellow'];

/** `chip 2 OUT5`, `chip 1 OUT0, OUT1, OUT2 in row 3`, or `chip 1 OUT4, chip 2 OUT4, chip 3 OUT4`. */
export function channelsInWords(geometry: Geometry, channels: number[]): string {
  const addresses = channels.map((channel) => geometry.addressOf(channel));
  const outputs = addresses.map(
    ({ chip, output }, index) =>
      `${chip === addresses[index - 1]?.chip ? '' : `chip ${chip} `}OUT${output}`,
  );
  const row = addresses[0]?.row;
  return outputs.join(', ') + (row ? ` in row ${row}` : '');
}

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
