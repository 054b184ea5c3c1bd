/**
 * What Paint keeps in a project. Pictures are stored by channel, not by pixel: a new layout changes
 * how the board is drawn, and never what is lit.
 */
import * as v from 'valibot';
import { FULL_LEVEL } from '../chips/parts.ts';
import { isRuns, MAX_CHANNELS } from './runs.ts';

export const MAX_SIDE = 1024;
export const MAX_CELLS = 65_536;
export const MAX_SCENES = 200;
export const MAX_FRAMES = 1000;
export const MAX_NAME_LENGTH = 80;
export const MAX_TEXT_LENGTH = 500;
export const MAX_DURATION_MS = 3_600_000;
export const GAMMA_RANGE = { min: 1, max: 4 };
export const TEXT_SPEED_RANGE = { min: 1, max: 200 };

export const WIRINGS = ['single', 'rgb-in-chip', 'rgb-packed', 'rgb-chip-per-colour'] as const;
export const COLOUR_ORDERS = ['RGB', 'RBG', 'GRB', 'GBR', 'BRG', 'BGR'] as const;
export const CORNERS = ['top-left', 'top-right', 'bottom-left', 'bottom-right'] as const;
export const PATTERN_NAMES = [
  'all-on',
  'walking-channel',
  'walking-chip',
  'checkerboard',
  'ramp',
  'lowest-levels',
  'colour-bars',
  'breathe',
] as const;

function between(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.minValue(min), v.maxValue(max));
}

function whole(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(between(min, max), v.integer());
}

const Share = between(0, 1);
const Level = whole(0, FULL_LEVEL);
const Side = whole(1, MAX_SIDE);
const Name = v.pipe(v.string(), v.maxLength(MAX_NAME_LENGTH));
const Runs = v.pipe(v.string(), v.check(isRuns, 'Expected levels such as "65535 0*14 16"'));

const GridSchema = v.pipe(
  v.object({
    width: Side,
    height: Side,
    start: v.picklist(CORNERS),
    along: v.picklist(['rows', 'columns']),
    serpentine: v.boolean(),
  }),
  v.check(({ width, height }) => width * height <= MAX_CELLS, 'The grid has too many cells'),
);

const PixelMapSchema = v.pipe(
  v.object({
    name: Name,
    width: whole(1, MAX_CHANNELS),
    height: whole(1, MAX_CHANNELS),
    /** Row by row: the pixel at each cell, counted from 0, or -1 for a hole. */
    cells: v.pipe(v.array(whole(-1, MAX_CHANNELS - 1)), v.maxLength(MAX_CELLS)),
  }),
  v.check(
    (map) => map.cells.length === map.width * map.height,
    'The map needs width × height cells',
  ),
);

/** The grid and the map are both kept, whichever is in use. */
const LayoutSchema = v.object({
  shape: v.picklist(['chain', 'grid', 'map']),
  wiring: v.picklist(WIRINGS),
  order: v.picklist(COLOUR_ORDERS),
  grid: GridSchema,
  map: v.nullable(PixelMapSchema),
});

const LightSchema = v.object({
  /** While false, painted levels go to the wire as they are. */
  enabled: v.boolean(),
  curve: v.picklist(['linear', 'gamma', 'cie']),
  gamma: between(GAMMA_RANGE.min, GAMMA_RANGE.max),
  brightness: Share,
  /** Red, green and blue. */
  whiteBalance: v.strictTuple([Share, Share, Share]),
  /** A factor per channel in 65,535ths. Channels past the end are not trimmed. */
  trims: Runs,
});

const ContentSchema = v.variant('kind', [
  v.object({ kind: v.literal('picture'), levels: Runs }),
  v.object({ kind: v.literal('pattern'), pattern: v.picklist(PATTERN_NAMES) }),
  v.object({
    kind: v.literal('animation'),
    frames: v.pipe(
      v.array(v.object({ levels: Runs, durationMs: whole(1, MAX_DURATION_MS) })),
      v.minLength(1),
      v.maxLength(MAX_FRAMES),
    ),
  }),
  v.object({
    kind: v.literal('text'),
    text: v.pipe(v.string(), v.maxLength(MAX_TEXT_LENGTH)),
    colour: v.strictTuple([Level, Level, Level]),
    pixelsPerSecond: between(TEXT_SPEED_RANGE.min, TEXT_SPEED_RANGE.max),
  }),
]);

const SceneSchema = v.object({
  name: Name,
  content: ContentSchema,
  inSequence: v.boolean(),
  /** In the sequence, a scene fades in from the one before it and then holds. */
  fadeMs: whole(0, MAX_DURATION_MS),
  holdMs: whole(0, MAX_DURATION_MS),
});

export const StudioSchema = v.object({
  layout: LayoutSchema,
  light: LightSchema,
  /** Painted levels, before `light`. */
  picture: Runs,
  /** In the order of the sequence. */
  scenes: v.pipe(v.array(SceneSchema), v.maxLength(MAX_SCENES)),
  loop: v.boolean(),
});

export type Studio = v.InferOutput<typeof StudioSchema>;
export type Layout = Studio['layout'];
export type Grid = Layout['grid'];
export type PixelMap = v.InferOutput<typeof PixelMapSchema>;
export type Light = Studio['light'];
export type Scene = Studio['scenes'][number];
export type Content = Scene['content'];
export type ContentOf<Kind> = Extract<Content, { kind: Kind }>;
export type PatternName = (typeof PATTERN_NAMES)[number];
/** Red, green and blue levels. A one-channel pixel takes the greatest. */
export type Colour = [number, number, number];

export function newStudio(): Studio {
  return {
    layout: {
      shape: 'chain',
      wiring: 'single',
      order: 'RGB',
      grid: { width: 8, height: 8, start: 'top-left', along: 'rows', serpentine: false },
      map: null,
    },
    light: {
      enabled: true,
      curve: 'linear',
      gamma: 2.2,
      brightness: 1,
      whiteBalance: [1, 1, 1],
      trims: '',
    },
    picture: '',
    scenes: [],
    loop: true,
  };
}
