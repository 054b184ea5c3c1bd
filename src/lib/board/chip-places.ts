/** The view by chips: every output in a frame for its chip, in order from the bridge. */
import { geometryOf, type Chip } from './geometry.ts';
import {
  arrange,
  FRAME_MARGIN,
  FRAME_TITLE,
  type Arrangement,
  type Frame,
  type Place,
} from './places.ts';
import type { Board } from './types.ts';

const GAP = 0.35;
/** A static chip has its outputs in lines of eight, each with its number underneath. */
const LINE_OUTPUTS = 8;
const LINE_HEIGHT = 1.35;
/** A scanned chip has a line to each row, with numbers above and to the left. */
const NUMBERS = 0.5;

function sizeOf({ facts }: Chip, rows: number): Pick<Frame, 'width' | 'height'> {
  const [width, height] =
    rows > 1
      ? [NUMBERS + facts.outputs, NUMBERS + rows]
      : [LINE_OUTPUTS, Math.ceil(facts.outputs / LINE_OUTPUTS) * LINE_HEIGHT];
  return { width: width + 2 * FRAME_MARGIN, height: height + FRAME_TITLE + FRAME_MARGIN };
}

function flow(chips: readonly Chip[], rows: number, lineWidth: number): Frame[] {
  let [x, y, bottom] = [0, 0, 0];
  return chips.map((chip) => {
    const size = sizeOf(chip, rows);
    if (x > 0 && x + size.width > lineWidth) [x, y] = [0, bottom + GAP];
    const frame = { x, y, ...size, chip: chip.number };
    x += size.width + GAP;
    bottom = Math.max(bottom, y + size.height);
    return frame;
  });
}

/** Of the ways to break the chain into lines, the one that a box of this shape shows largest. */
function bestFlow(chips: readonly Chip[], rows: number, aspect: number): Frame[] {
  const step = Math.max(...chips.map((chip) => sizeOf(chip, rows).width)) + GAP;
  let best = { frames: [] as Frame[], extent: Infinity };
  for (let columns = 1; columns <= chips.length; columns++) {
    const frames = flow(chips, rows, columns * step);
    const width = Math.max(...frames.map((frame) => frame.x + frame.width));
    const height = Math.max(...frames.map((frame) => frame.y + frame.height));
    const extent = Math.max(width, height * aspect);
    if (extent < best.extent) best = { frames, extent };
    if (width >= height * aspect) break;
  }
  return best.frames;
}

/** `aspect` is the width of the box to fill, over its height. Place n is channel n. */
export function chipPlacesOf(board: Board, aspect: number): Arrangement {
  const geometry = geometryOf(board);
  const { chips, rows, bits, channels } = geometry;
  const frames = bestFlow(chips, rows, aspect);
  const places = Array.from({ length: channels }, (_, channel): Place => {
    const { number, first } = geometry.chipOf(channel);
    const output = (channel % bits) - first;
    const [x, y] =
      rows > 1
        ? [NUMBERS + output, NUMBERS + Math.floor(channel / bits)]
        : [output % LINE_OUTPUTS, Math.floor(output / LINE_OUTPUTS) * LINE_HEIGHT];
    const frame = frames[number - 1];
    return { x: frame.x + FRAME_MARGIN + x, y: frame.y + FRAME_TITLE + y, channels: [channel] };
  });
  return arrange('chips', channels, places, frames);
}
