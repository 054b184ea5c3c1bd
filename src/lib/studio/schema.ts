/**
 * What Paint keeps in a project. Levels are stored by channel, and follow.ts moves them when the
 * board changes. `layout` only remembers the form that gave the board its `leds`.
 */
import * as v from 'valibot';
import { FULL_LEVEL } from '../chips/parts.ts';
import { LayoutSchema, newLayout } from '../board/layouts/layout.ts';
import { between, list, whole } from '../files/schemas.ts';
import { isRuns } from './runs.ts';

export const MAX_SCENES = 200;
export const MAX_FRAMES = 1000;
export const MAX_NAME_LENGTH = 80;
export const MAX_TEXT_LENGTH = 500;
export const MAX_DURATION_MS = 3_600_000;
export const GAMMA_RANGE = { min: 1, max: 4 };
export const TEXT_SPEED_RANGE = { min: 1, max: 200 };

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

const Share = between(0, 1);
const Level = whole(0, FULL_LEVEL);
const Name = v.pipe(v.string(), v.maxLength(MAX_NAME_LENGTH));
const Runs = v.pipe(v.string(), v.check(isRuns, 'Expected levels such as "65535 0*14 16"'));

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
    frames: list(v.object({ levels: Runs, durationMs: whole(1, MAX_DURATION_MS) }), 1, MAX_FRAMES),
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
  scenes: list(SceneSchema, 0, MAX_SCENES),
  loop: v.boolean(),
});

export type Studio = v.InferOutput<typeof StudioSchema>;
export type Light = Studio['light'];
export type Scene = Studio['scenes'][number];
export type Content = Scene['content'];
export type ContentOf<Kind> = Extract<Content, { kind: Kind }>;
export type PatternName = (typeof PATTERN_NAMES)[number];
/** Red, green and blue levels. An LED of one colour takes the greatest. */
export type Colour = [number, number, number];

export function newStudio(): Studio {
  return {
    layout: newLayout(),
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
