import { locate } from '$lib/chips/parts.ts';
import { levelInWords, MARKS } from './marks.ts';
import type { ChainDetails } from './types.ts';

/** `Chip 2 OUT5, 50%, faulty`. */
export function channelName({ levels, marks, describe }: ChainDetails, channel: number): string {
  const { chip, output } = locate(channel);
  const mark = marks?.[channel];
  const level = describe?.(channel) ?? (levels && levelInWords(levels[channel] ?? 0));
  return [`Chip ${chip} OUT${output}`, level, mark && MARKS[mark].words].filter(Boolean).join(', ');
}
