/** An image file as bitmaps, by the browser's own decoders. */
import { isErrorOfKind, SinkbenchError } from '$lib/errors.ts';
import { HEAD_BYTES, identifyFile, wrongFileError } from '$lib/files/identify.ts';
import { imageSizeOf } from '$lib/studio/image-size.ts';
import type { Bitmap } from '$lib/studio/image.ts';
import { MAX_DURATION_MS, MAX_FRAMES } from '$lib/studio/schema.ts';
import { checkFileSize } from '$lib/files/text.ts';
import { plural } from '$lib/units.ts';

const MAX_BYTES = 100e6;
const MAX_PIXELS = 120e6;
const MAX_SIDE = 65_535;
/** Sixteen to a cell of the largest layout. The browser shrinks a larger image to this first. */
const WORKING_PIXELS = 2 ** 20;
/** Browsers play a frame of up to 10 ms for 100 ms, and GIFs are made to suit them. */
const UNSTATED_UP_TO_MS = 10;
const UNSTATED_MS = 100;

export interface ImageFrame {
  bitmap: Bitmap;
  durationMs: number;
  /** How many frames the image has. */
  of: number;
}

export function canDecodeAnimations(): boolean {
  return 'ImageDecoder' in globalThis;
}

function refuse(message: string, hint: string): never {
  throw new SinkbenchError('input', message, [hint]);
}

/** Resolves once the size is known, which is before a huge image has taken any memory. */
function load(url: string): Promise<HTMLImageElement> {
  return new Promise((resolve, reject) => {
    const image = new Image();
    image.onload = () => resolve(image);
    image.onerror = reject;
    image.src = url;
  });
}

function bitmapOf(source: CanvasImageSource, { width, height }: HTMLImageElement): Bitmap {
  const scale = Math.min(1, Math.sqrt(WORKING_PIXELS / (width * height)));
  const [across, down] = [width, height].map((side) => Math.ceil(side * scale));
  const context = new OffscreenCanvas(across, down).getContext('2d', { willReadFrequently: true })!;
  context.imageSmoothingQuality = 'high';
  context.drawImage(source, 0, 0, across, down);
  return context.getImageData(0, 0, across, down);
}

/** Null for a still, and where the browser cannot take an animation apart. */
async function openAnimation(file: File): Promise<ImageDecoder | null> {
  // A GIF that was saved from the web often has another format's name.
  const type = (await file.slice(0, 4).text()) === 'GIF8' ? 'image/gif' : file.type;
  if (!canDecodeAnimations() || !(await ImageDecoder.isTypeSupported(type))) return null;
  const decoder = new ImageDecoder({ type, data: await file.arrayBuffer() });
  await Promise.allSettled([decoder.tracks.ready, decoder.completed]);
  if ((decoder.tracks.selectedTrack?.frameCount ?? 0) > 1) return decoder;
  decoder.close();
  return null;
}

async function* framesOf(
  decoder: ImageDecoder,
  size: HTMLImageElement,
): AsyncGenerator<ImageFrame> {
  const of = decoder.tracks.selectedTrack!.frameCount;
  if (of > MAX_FRAMES) {
    refuse(
      `An animation may have up to ${plural(MAX_FRAMES, 'frame')}, and this one has ${of.toLocaleString('en')}.`,
      'Shorten it, or split it into several.',
    );
  }
  for (let frameIndex = 0; frameIndex < of; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    const statedMs = Math.min(MAX_DURATION_MS, Math.round((image.duration ?? 0) / 1000));
    const bitmap = bitmapOf(image, size);
    image.close();
    yield { bitmap, durationMs: statedMs > UNSTATED_UP_TO_MS ? statedMs : UNSTATED_MS, of };
  }
}

function checkPixels({ width, height }: { width: number; height: number }): void {
  if (width * height <= MAX_PIXELS && Math.max(width, height) <= MAX_SIDE) return;
  refuse(
    `The image is too large: it is ${width} × ${height}, and may have up to ${MAX_PIXELS / 1e6} megapixels and ${MAX_SIDE.toLocaleString('en')} on a side.`,
    'Save a smaller copy: the LEDs need few pixels.',
  );
}

/** One frame for a still. Throws an `input` error for a file that cannot be used. */
export async function* decodeImage(file: File): AsyncGenerator<ImageFrame> {
  const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const kind = identifyFile(head);
  const mayBeOne = file.type.startsWith('image/') && (kind === 'text' || kind === 'binary');
  if (kind !== 'image' && kind !== 'other-image' && !mayBeOne) {
    throw wrongFileError(kind, 'an image', file.name);
  }
  checkFileSize(file.size, MAX_BYTES, 'An image');
  checkPixels(imageSizeOf(head) ?? { width: 0, height: 0 });
  const url = URL.createObjectURL(file);
  let decoder: ImageDecoder | null = null;
  try {
    const image = await load(url);
    checkPixels(image);
    decoder = await openAnimation(file);
    if (decoder) yield* framesOf(decoder, image);
    else yield { bitmap: bitmapOf(image, image), durationMs: UNSTATED_MS, of: 1 };
  } catch (error) {
    if (isErrorOfKind(error, 'input')) throw error;
    if (kind === 'other-image' && file.type !== 'image/svg+xml')
      throw wrongFileError(kind, 'an image', file.name);
    refuse(
      `${file.name} is damaged, or is not an image that this browser reads.`,
      'Save it again as PNG, JPEG, GIF or WebP.',
    );
  } finally {
    decoder?.close();
    URL.revokeObjectURL(url);
  }
}
