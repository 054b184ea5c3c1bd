/** Scrolling text: in pixels on a matrix, and in characters on a display of digits. */
import { segmentsOf, textCells } from './digit-font.ts';
import { GLYPH_ROWS, textColumns } from './font.ts';
import type { ContentOf } from './schema.ts';
import { stepped, still, type Source } from './source.ts';
import { render, setColour, type Surface } from './surface.ts';
import { DARK } from './tools.ts';

/** About the width of a letter, so that one speed reads alike on both kinds of board. */
const PIXELS_PER_DIGIT = 5;

interface Scroll {
  steps: number;
  stepMs: number;
  levelsAt: (step: number) => Uint16Array;
}

/** Comes in from the right and goes out to the left, as large as whole pixels allow. */
function onPixels({ text, colour, pixelsPerSecond }: ContentOf<'text'>, surface: Surface): Scroll {
  const columns = textColumns(text);
  const scale = Math.max(1, Math.floor(surface.height / GLYPH_ROWS));
  const top = Math.floor((surface.height - GLYPH_ROWS * scale) / 2);
  return {
    steps: surface.width + columns.length * scale,
    stepMs: 1000 / pixelsPerSecond,
    levelsAt: (step) =>
      render(surface, ({ x, y }) => {
        const column = columns[Math.floor((Math.round(x) + step + 1 - surface.width) / scale)] ?? 0;
        const row = Math.floor((Math.round(y) - top) / scale);
        return row >= 0 && row < GLYPH_ROWS && column & (1 << row) ? colour : DARK;
      }),
  };
}

/** Text that fits the digits stands still. */
function onDigits({ text, colour, pixelsPerSecond }: ContentOf<'text'>, surface: Surface): Scroll {
  const { digits } = surface;
  const cells = textCells(text);
  const fits = cells.length <= digits.length;
  return {
    steps: fits ? 1 : digits.length + cells.length,
    stepMs: (1000 * PIXELS_PER_DIGIT) / pixelsPerSecond,
    levelsAt: (step) => {
      const levels = new Uint16Array(surface.channels);
      digits.forEach(({ kind, segments, point }, index) => {
        const cell = cells[fits ? index : index + step + 1 - digits.length];
        if (!cell) return;
        for (const letter of segmentsOf(cell.character, kind)) {
          setColour(levels, surface, segments.get(letter)!.place, colour);
        }
        if (cell.point && point) setColour(levels, surface, point, colour);
      });
      return levels;
    },
  };
}

function scrollOf(content: ContentOf<'text'>, surface: Surface): Scroll {
  return (surface.digits.length > 0 ? onDigits : onPixels)(content, surface);
}

export function textSource(content: ContentOf<'text'>, surface: Surface): Source {
  const { steps, stepMs, levelsAt } = scrollOf(content, surface);
  if (steps === 1) return still(levelsAt(0));
  return stepped(steps, stepMs, (step) => ({ levels: levelsAt(step) }));
}

/** How long the text takes to pass once. */
export function textPassMs(content: ContentOf<'text'>, surface: Surface): number {
  const { steps, stepMs } = scrollOf(content, surface);
  return steps * stepMs;
}
