/** All that lies over the lights: chips' outlines and numbers, marks, and the selection. */
import { geometryOf, type Geometry } from '$lib/board/geometry.ts';
import { rgbOf } from '$lib/board/led-colours.ts';
import { FRAME_TITLE, type Frame, type Place } from '$lib/board/places.ts';
import { LENS_SHARE } from './draw-lights.ts';
import { MARKS, type Mark } from './marks.ts';
import type { BoardPicture } from './types.ts';
import type { Viewport } from './viewport.ts';

/** The dark theme's tokens, as the panel has them in both themes. */
const [INK, MUTED, LINE, ACCENT, PANEL] = ['#dde2e6', '#8b959e', '#2f363d', '#72bfca', '#0a0d10'];
/** The least pitches at which these can be read. */
const [SIGNS_FROM_PX, TITLES_FROM_PX, NUMBERS_FROM_PX] = [11, 11, 20];
/** A fault's frame is never smaller, so that one in 16,384 is seen. */
const LEAST_FAULT_PX = 13;
const MOST_ENLARGED_FAULTS = 200;

type Overlay = Omit<BoardPicture, 'levels'> & {
  /** Shows the dies of a lens, for picking one. */
  split: boolean;
};

class Pen {
  readonly context: CanvasRenderingContext2D;
  readonly viewport: Viewport;
  readonly pitchPx: number;

  constructor(context: CanvasRenderingContext2D, viewport: Viewport) {
    this.context = context;
    this.viewport = viewport;
    this.pitchPx = viewport.pitchPx;
    context.textBaseline = 'middle';
  }

  at(x: number, y: number): [number, number] {
    return [this.viewport.leftPx + x * this.pitchPx, this.viewport.topPx + y * this.pitchPx];
  }

  text(text: string, x: number, y: number, sizePx: number, colour: string, align = 'center'): void {
    const font = `600 ${Math.round(sizePx)}px system-ui, sans-serif`;
    Object.assign(this.context, { font, fillStyle: colour, textAlign: align });
    this.context.fillText(text, ...this.at(x, y));
  }

  dot(x: number, y: number, radiusPx: number, colour: string): void {
    const [left, top] = this.at(x, y);
    this.context.fillStyle = colour;
    if (radiusPx < 1.5) return this.context.fillRect(left - 0.75, top - 0.75, 1.5, 1.5);
    this.context.beginPath();
    this.context.arc(left, top, radiusPx, 0, 2 * Math.PI);
    this.context.fill();
  }

  square({ x, y }: Place, sidePx: number, radiusPx: number, colour: string, linePx: number): void {
    const [left, top] = this.at(x + 0.5, y + 0.5);
    Object.assign(this.context, { strokeStyle: colour, lineWidth: linePx });
    this.context.beginPath();
    this.context.roundRect(left - sidePx / 2, top - sidePx / 2, sidePx, sidePx, radiusPx);
    this.context.stroke();
  }
}

function drawFrame(pen: Pen, frame: Frame, { board, caption, selectedChips }: Overlay): void {
  const { context, pitchPx, viewport } = pen;
  const [left, top] = pen.at(frame.x, frame.y);
  const [width, height] = [frame.width * pitchPx, frame.height * pitchPx];
  if (top > viewport.heightPx || top + height < 0 || left > viewport.widthPx) return;
  const chosen = frame.chip !== null && selectedChips?.has(frame.chip);
  Object.assign(context, { strokeStyle: chosen ? ACCENT : LINE, lineWidth: chosen ? 2 : 1 });
  context.beginPath();
  context.roundRect(Math.round(left) + 0.5, Math.round(top) + 0.5, width, height, pitchPx / 5);
  context.stroke();
  if (pitchPx < TITLES_FROM_PX) return;
  const [y, sizePx] = [frame.y + FRAME_TITLE / 2 + 0.05, Math.min(13, pitchPx * 0.72)];
  const title = frame.chip === null ? 'No place' : `Chip ${frame.chip}`;
  pen.text(title, frame.x + 0.4, y, sizePx, INK, 'left');
  if (frame.chip === null) return;
  const part = pitchPx >= NUMBERS_FROM_PX ? geometryOf(board).chips[frame.chip - 1].part : '';
  const words = caption ? caption(frame.chip) : part;
  if (words) pen.text(words, frame.x + frame.width - 0.4, y, sizePx * 0.92, MUTED, 'right');
}

function drawNumbers(pen: Pen, { x, y, channels }: Place, geometry: Geometry): void {
  const { output, row } = geometry.addressOf(channels[0]);
  const sizePx = Math.min(11, pen.pitchPx * 0.42);
  if (geometry.rows === 1) return pen.text(`${output}`, x + 0.5, y + 1.15, sizePx, MUTED);
  if (row === 1) pen.text(`${output}`, x + 0.5, y - 0.2, sizePx, MUTED);
  if (output === 0) pen.text(`${row}`, x - 0.3, y + 0.5, sizePx, MUTED);
}

/** An output with no LED is a dashed ring, and one that selects rows a square with an R. */
function drawEmpty(pen: Pen, place: Place, selectsRows: boolean): void {
  const sidePx = pen.pitchPx * LENS_SHARE - 1;
  if (pen.pitchPx < SIGNS_FROM_PX) return pen.dot(place.x + 0.5, place.y + 0.5, 1, LINE);
  pen.context.setLineDash(selectsRows ? [] : [2, 3]);
  pen.square(place, sidePx, selectsRows ? 2 : sidePx / 2, '#46505a', 1);
  pen.context.setLineDash([]);
  if (selectsRows) pen.text('R', place.x + 0.5, place.y + 0.53, sidePx * 0.6, MUTED);
}

/** Each die sits in the stripe of the lens that picks it. */
function drawDies(pen: Pen, place: Place, dies: number[], geometry: Geometry, y: number): void {
  for (const channel of dies) {
    const across = (place.channels.indexOf(channel) + 0.5) / place.channels.length;
    const colour = `rgb(${rgbOf(geometry.ledOf(channel)?.colour)} / 0.8)`.replaceAll(',', ' ');
    const radiusPx = Math.min(3.5, pen.pitchPx * 0.07);
    pen.dot(place.x + 0.5 + (across - 0.5) * 0.66, place.y + y, radiusPx, colour);
  }
}

/** A fault comes before a doubt, and a doubt before a pass. */
function gravity(mark: Mark | null | undefined): number {
  if (!mark) return 0;
  return MARKS[mark].fault ? 4 : mark === 'unknown' ? 3 : mark === 'good' ? 2 : 1;
}

function drawMark(pen: Pen, place: Place, mark: Mark, dies: string, leastPx: number): void {
  const { sign, color, fault } = MARKS[mark];
  const [x, y] = [place.x + 0.5, place.y + 0.5];
  const sidePx = Math.max(fault ? leastPx : 0, pen.pitchPx - 2);
  if (fault) pen.square(place, sidePx, sidePx / 5, color, sidePx < 8 ? 1 : 2);
  if (Math.max(sidePx, pen.pitchPx) < SIGNS_FROM_PX) {
    if (mark === 'good') pen.dot(x, y, 1, `${color}90`);
    else if (mark === 'unknown') pen.square(place, pen.pitchPx * 0.6, 0, `${color}90`, 1);
    return;
  }
  const text = sidePx >= NUMBERS_FROM_PX && dies.length < 3 ? sign + dies : sign;
  const sizePx = Math.min(20, Math.max(9, sidePx * (fault ? 0.5 : 0.4))) / text.length ** 0.35;
  if (mark !== 'good') pen.dot(x, y, Math.min(sidePx * 0.4, sizePx * 0.55 * text.length), PANEL);
  pen.text(text, x, y + 0.02, sizePx, mark === 'good' ? `${color}b0` : color);
}

export function drawOverlay(
  canvas: HTMLCanvasElement,
  viewport: Viewport,
  inView: number[],
  overlay: Overlay,
): void {
  const { arrangement, widthPx, heightPx, pitchPx, density } = viewport;
  const { marks, selected, split } = overlay;
  const geometry = geometryOf(overlay.board);
  Object.assign(canvas, { width: widthPx * density, height: heightPx * density });
  const context = canvas.getContext('2d');
  if (!context) return;
  context.scale(density, density);
  const pen = new Pen(context, viewport);
  const faults: [Place, Mark, string][] = [];
  for (const frame of arrangement.frames) drawFrame(pen, frame, overlay);
  for (const index of inView) {
    const place = arrangement.places[index];
    const { channels } = place;
    if (arrangement.kind === 'chips' && pitchPx >= NUMBERS_FROM_PX)
      drawNumbers(pen, place, geometry);
    const fitted = channels.some((channel) => geometry.fitted[channel]);
    if (!fitted) drawEmpty(pen, place, geometry.selectsRows(channels[0]));
    const found = channels.map((channel) => marks?.[channel]);
    const mark = found.reduce((worst, next) => (gravity(next) > gravity(worst) ? next : worst));
    const marked = channels.filter((_, die) => found[die] === mark);
    if (split && channels.length > 1 && pitchPx >= NUMBERS_FROM_PX && gravity(mark) < 4) {
      drawDies(pen, place, channels, geometry, mark ? 0.73 : 0.5);
    }
    if (mark && (fitted || mark !== 'not-fitted')) {
      const initials = marked.map((channel) => geometry.ledOf(channel)?.colour?.[0] ?? '');
      const dies = marked.length < channels.length ? initials.join('').toUpperCase() : '';
      if (MARKS[mark].fault) faults.push([place, mark, dies]);
      else drawMark(pen, place, mark, mark === 'good' ? '' : dies, 0);
    }
    if (selected && channels.some((channel) => selected.has(channel))) {
      pen.square(place, Math.max(3, pitchPx), pitchPx / 6, ACCENT, pitchPx < 8 ? 1 : 2);
    }
  }
  const leastPx = faults.length <= MOST_ENLARGED_FAULTS ? LEAST_FAULT_PX : 2;
  for (const fault of faults) drawMark(pen, ...fault, leastPx);
}
