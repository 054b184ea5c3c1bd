/** Draws the photograph with a mark on each LED. Places are in the frame's pixels. */
import { Neighbours } from '$lib/camera/neighbours.ts';
import type { CameraRun, Point } from '$lib/camera/types.ts';

export interface Mark extends Point {
  shape: 'ring' | 'cross' | 'square' | 'target';
  colour: string;
}

export interface Crop extends Point {
  width: number;
  height: number;
  /** Between neighbouring LEDs. */
  spacing: number;
}

const DRAWN_WIDTH_PX = 1200;

/** The part of the frame with the board in it, and room for the LEDs that were missed. */
export function cropOf(
  { width, height }: CameraRun,
  points: readonly Point[],
  missed: number = 0,
): Crop {
  const spacing = Math.min(new Neighbours(points).spacing() || Infinity, width / 12);
  const margin = Math.max(2.5, missed + 1) * spacing;
  const span = (axis: 'x' | 'y', size: number): [number, number] => {
    const sorted = points.map((point) => point[axis]).sort((a, b) => a - b);
    const from = Math.max(0, sorted[0] - margin);
    return [from, Math.min(size, sorted[sorted.length - 1] + margin) - from];
  };
  const [[x, across], [y, down]] = [span('x', width), span('y', height)];
  return { x, y, width: across, height: down, spacing };
}

export function withinCrop({ x, y, width, height }: Crop, point: Point): Point {
  return {
    x: Math.max(x, Math.min(x + width, point.x)),
    y: Math.max(y, Math.min(y + height, point.y)),
  };
}

export function canvasOf({ photo }: CameraRun): HTMLCanvasElement {
  const { width, height, data } = photo;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(data), width), 0, 0);
  return canvas;
}

function trace(path: Path2D, { x, y, shape }: Mark, radius: number): void {
  if (shape === 'square') return path.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  if (shape !== 'cross') {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  }
  if (shape === 'ring') return;
  const [across, down] = shape === 'cross' ? [radius, radius] : [1.8 * radius, 0];
  for (const [right, lower] of [
    [across, down],
    [-down, across],
  ]) {
    path.moveTo(x - right, y - lower);
    path.lineTo(x + right, y + lower);
  }
}

export function drawPhoto(
  canvas: HTMLCanvasElement,
  run: CameraRun,
  photo: HTMLCanvasElement,
  crop: Crop,
  marks: readonly Mark[],
): void {
  const scale = DRAWN_WIDTH_PX / Math.max(crop.width, crop.height);
  canvas.width = Math.round(scale * crop.width);
  canvas.height = Math.round(scale * crop.height);
  const context = canvas.getContext('2d')!;
  context.setTransform(scale, 0, 0, scale, -scale * crop.x, -scale * crop.y);
  // A place is the middle of its pixel.
  context.drawImage(photo, -0.5, -0.5, run.width, run.height);
  const paths = new Map<string, Path2D>();
  for (const mark of marks) {
    if (!paths.has(mark.colour)) paths.set(mark.colour, new Path2D());
    trace(paths.get(mark.colour)!, mark, 0.38 * crop.spacing);
  }
  const lineWidth = Math.min(5 / scale, crop.spacing / 10);
  for (const [colour, path] of paths) {
    Object.assign(context, { strokeStyle: '#000a', lineWidth: 2 * lineWidth }).stroke(path);
    Object.assign(context, { strokeStyle: colour, lineWidth }).stroke(path);
  }
}
