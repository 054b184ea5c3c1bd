import type { Board } from '$lib/board/types.ts';
import type { Mark } from './marks.ts';

export type View = 'board' | 'chips';

/** What is drawn. Arrays are by channel: replace them to redraw. */
export interface BoardPicture {
  board: Board;
  /** 16-bit linear levels. */
  levels?: ArrayLike<number> | null;
  /** A scan's `channels` fit as they are. */
  marks?: ArrayLike<Mark | null | undefined> | null;
  /** Channels to ring. */
  selected?: ReadonlySet<number>;
  /** Chips to outline in the view by chips, by number. */
  selectedChips?: ReadonlySet<number>;
  /** A few words in a chip's corner, such as its current. */
  caption?: (chip: number) => string | undefined;
}

export interface Point {
  x: number;
  y: number;
}

export interface Stroke {
  phase: 'start' | 'move' | 'end';
  /** NOWHERE between LEDs. */
  channel: number;
  /** The channels entered since the last report, so that a quick drag skips none. */
  entered: number[];
  /** In the board's places, and on the LED if there is one. Null in the view by chips. */
  point: Point | null;
  event: PointerEvent | KeyboardEvent;
}
