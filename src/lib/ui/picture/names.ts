import { geometryOf, type Geometry } from '$lib/board/geometry.ts';
import { nameLed, placeOfLed } from '$lib/board/names.ts';
import type { Board } from '$lib/board/types.ts';
import { levelInWords, MARKS } from './marks.ts';
import type { BoardPicture } from './types.ts';

type Details = Pick<BoardPicture, 'board' | 'levels' | 'marks'> & {
  describe?: (channel: number) => string | undefined;
  /** The channels that are picked as one with this. */
  pixelOf: (channel: number) => number[];
};

/** `chip 1 OUT0, OUT1, OUT2, scan row 3`, or `chip 1 OUT4, chip 2 OUT4, chip 3 OUT4`. */
export function outputsInWords(geometry: Geometry, channels: number[]): string {
  const addresses = channels.toSorted((a, b) => a - b).map((each) => geometry.addressOf(each));
  const outputs = addresses.map(
    ({ chip, output }, index) =>
      `${chip === addresses[index - 1]?.chip ? '' : `chip ${chip} `}OUT${output}`,
  );
  const rows = [...new Set(addresses.flatMap(({ row }) => row ?? []))];
  return outputs.join(', ') + (rows.length > 0 ? `, scan row ${rows.join(', ')}` : '');
}

/** All the colours at one place: `Column 2, row 1 (chip 1 OUT3, OUT4, OUT5)`. */
export function namePixel(board: Board, channels: number[]): string {
  if (channels.length === 1) return nameLed(board, channels[0]);
  const geometry = geometryOf(board);
  const colour = new RegExp(`, ${geometry.ledOf(channels[0])?.colour}$`);
  const place = placeOfLed(board, channels[0])!.replace(colour, '');
  return `${place[0].toUpperCase()}${place.slice(1)} (${outputsInWords(geometry, channels)})`;
}

/** An LED's name, then its level and its mark. */
export function namer(details: Details): (channel: number) => string {
  const { board, levels, marks, describe, pixelOf } = details;
  const geometry = geometryOf(board);
  return (channel) => {
    const name = namePixel(board, pixelOf(channel));
    if (geometry.selectsRows(channel)) return `${name}, selects rows`;
    const mark = marks?.[channel] ?? (geometry.fitted[channel] ? null : 'not-fitted');
    const level = describe?.(channel) ?? (levels && levelInWords(levels[channel] ?? 0));
    return [name, level, mark && MARKS[mark].words].filter(Boolean).join(', ');
  };
}
