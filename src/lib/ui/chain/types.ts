import type { Mark } from './marks.ts';

/** What a chain looks like. Arrays hold 16 per chip, chip 1 OUT0 first: replace them to redraw. */
export interface ChainPicture {
  chips: number;
  /** 16-bit linear levels. */
  levels?: ArrayLike<number> | null;
  /** A scan's `channels` fit as they are. */
  marks?: ArrayLike<Mark | null | undefined> | null;
  /** A channel's CSS colour. The default is amber. */
  color?: (channel: number) => string | undefined;
}

export interface ChainDetails extends ChainPicture {
  /** Channels to ring. */
  selected?: ReadonlySet<number>;
  /** Chips to outline, by number. */
  selectedChips?: ReadonlySet<number>;
  /** A few words in a chip's corner, such as its current. */
  caption?: (chip: number) => string | undefined;
  /** Replaces the level in a channel's name and in the read-out. */
  describe?: (channel: number) => string | undefined;
  /** Makes each chip's title a button. */
  onchip?: (chip: number, event: MouseEvent) => void;
}

export interface Stroke {
  phase: 'start' | 'move' | 'end';
  channel: number;
  event: PointerEvent | KeyboardEvent;
}
