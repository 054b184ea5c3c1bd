/** Cells and their levels, in words. */
import { levelToCount, locate } from '$lib/chips/parts.ts';
import type { Layout } from '$lib/board/layouts/layout.ts';
import { channelsOfCell, type Surface } from '$lib/studio/surface.ts';

export const COLOUR_NAMES = ['Red', 'Green', 'Blue'];

/** `chip 2 OUT5`, `chip 1 OUT0, OUT1, OUT2`, or `chip 1 OUT4, chip 2 OUT4, chip 3 OUT4`. */
export function channelsInWords(channels: number[]): string {
  return channels
    .map(locate)
    .map(
      ({ chip, output }, index, all) =>
        `${chip === all[index - 1]?.chip ? '' : `chip ${chip} `}OUT${output}`,
    )
    .join(', ');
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

export function cellInWords(surface: Surface, cell: number): string {
  return channelsInWords(channelsOfCell(surface, cell)) || 'no LED';
}

export const WIRING_NAMES: Record<Layout['wiring'], string> = {
  single: 'One channel',
  'rgb-in-chip': 'RGB, five to a chip',
  'rgb-packed': 'RGB, running across chips',
  'rgb-chip-per-colour': 'RGB, one chip per colour',
};

/** The format of a QuantityField for a share. */
export const PERCENT = { unit: '%', min: 0, max: 100, slider: true };
