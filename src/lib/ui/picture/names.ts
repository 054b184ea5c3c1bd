import { geometryOf } from '$lib/board/geometry.ts';
import { nameLed } from '$lib/board/names.ts';
import { levelInWords, MARKS } from './marks.ts';
import type { BoardPicture } from './types.ts';

type Details = Pick<BoardPicture, 'board' | 'levels' | 'marks'> & {
  describe?: (channel: number) => string | undefined;
};

/** An LED's name, then its level and its mark. */
export function namer({ board, levels, marks, describe }: Details): (channel: number) => string {
  const geometry = geometryOf(board);
  return (channel) => {
    const name = nameLed(board, channel);
    if (geometry.selectsRows(channel)) return `${name}, selects rows`;
    const mark = marks?.[channel] ?? (geometry.fitted[channel] ? null : 'not-fitted');
    const level = describe?.(channel) ?? (levels && levelInWords(levels[channel] ?? 0));
    return [name, level, mark && MARKS[mark].words].filter(Boolean).join(', ');
  };
}
