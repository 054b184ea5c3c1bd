/** Splits a scan into loads that the supply can bear. Channels are indexes into a picture. */
import { OUTPUTS } from '../../chips/parts.ts';
import { SinkbenchError } from '../../errors.ts';

/** With the picture that it restores, a step for more would not fit in the bridge. */
const MAX_GROUP_CHIPS = 128;

function chipIndex(channel: number): number {
  return Math.floor(channel / OUTPUTS);
}

/** Whole chips while they fit the limit, and parts of a chip where one alone does not. */
export function groupChannels(
  channels: readonly number[],
  currentsMa: readonly number[] | null,
  limitMa: number | null,
): number[][] {
  const byChip = new Map<number, number[]>();
  for (const channel of channels) {
    const chip = chipIndex(channel);
    byChip.set(chip, [...(byChip.get(chip) ?? []), channel]);
  }
  const groups: number[][] = [];
  let loadMa = 0;
  for (const [chip, outputs] of byChip) {
    const eachMa = currentsMa?.[chip] ?? 0;
    const most = Math.min(OUTPUTS, Math.floor((limitMa ?? Infinity) / eachMa));
    if (most === 0) {
      const message = `A scan lights an LED fully, at ${eachMa.toFixed(1)} mA, which is past the supply limit of ${limitMa} mA.`;
      throw new SinkbenchError('unsafe', message, [
        'Raise the supply limit, or lower the current.',
      ]);
    }
    for (let at = 0; at < outputs.length; at += most) {
      const part = outputs.slice(at, at + most);
      const last = groups.at(-1);
      loadMa += part.length * eachMa;
      if (last && loadMa <= (limitMa ?? Infinity) && chip - chipIndex(last[0]) < MAX_GROUP_CHIPS) {
        last.push(...part);
      } else {
        groups.push(part);
        loadMa = part.length * eachMa;
      }
    }
  }
  return groups;
}

/**
 * Parts go by output rather than by chip, which makes their frames short. In this order each has
 * pairs of outputs that switch together, by which the STP1612PW05's off tick is known.
 */
const OUTPUT_RANKS = [0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15];

/** Up to four even parts. */
export function quarters(channels: readonly number[]): number[][] {
  const rank = (channel: number): number => OUTPUT_RANKS[channel % OUTPUTS];
  const sorted = channels.toSorted((a, b) => rank(a) - rank(b) || a - b);
  const cut = (part: number): number => Math.ceil((part * sorted.length) / 4);
  const parts = [0, 1, 2, 3].map((part) => sorted.slice(cut(part), cut(part + 1)));
  return parts.filter((part) => part.length > 0);
}
