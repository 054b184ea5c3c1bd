/** Scenes as sources of frames, alone or in a sequence with fades. */
import { PATTERNS } from './patterns.ts';
import { decodeRuns } from './runs.ts';
import { checkRoom } from './scene-limit.ts';
import {
  MAX_DURATION_MS,
  MAX_NAME_LENGTH,
  type Content,
  type ContentOf,
  type Scene,
} from './schema.ts';
import { still, type Source, type Stage } from './source.ts';
import type { Surface } from './surface.ts';
import { textPassMs, textSource } from './text.ts';

const DEFAULT_HOLD_MS = 2000;
const DEFAULT_FADE_MS = 500;
/** A scene with no fade and no hold still gets a moment, or a loop of them would have no length. */
const SHORTEST_SCENE_MS = 20;

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Which of these spans, laid end to end, holds a time, and how far into it. The last has no end. */
function spanAt(spansMs: number[], timeMs: number): { index: number; intoMs: number } {
  let [index, intoMs] = [0, timeMs];
  while (index < spansMs.length - 1 && intoMs >= spansMs[index]) intoMs -= spansMs[index++];
  return { index, intoMs };
}

function animationSource({ frames }: ContentOf<'animation'>, surface: Surface): Source {
  const spansMs = frames.map((frame) => frame.durationMs);
  return (timeMs) => {
    const { index, intoMs } = spanAt(spansMs, timeMs % sum(spansMs));
    const levels = decodeRuns(frames[index].levels, surface.channels);
    return { levels, lastsMs: spansMs[index] - intoMs };
  };
}

export function contentSource(content: Content, stage: Stage): Source {
  switch (content.kind) {
    case 'picture':
      return still(decodeRuns(content.levels, stage.surface.channels));
    case 'pattern':
      return PATTERNS[content.pattern].source(stage);
    case 'animation':
      return animationSource(content, stage.surface);
    case 'text':
      return textSource(content, stage.surface);
  }
}

function blend(from: Uint16Array, to: Uint16Array, share: number): Uint16Array {
  const levels = new Uint16Array(to.length);
  for (let channel = 0; channel < to.length; channel++) {
    levels[channel] = from[channel] + (to[channel] - from[channel]) * share + 0.5;
  }
  return levels;
}

/** The first scene fades in from dark. Without `loop`, the last one stays. */
export function sequenceSource(scenes: Scene[], loop: boolean, stage: Stage): Source {
  const dark = still(new Uint16Array(stage.surface.channels));
  const played = scenes.filter((scene) => scene.inSequence);
  if (played.length === 0) return dark;
  const spansMs = played.map((scene) => Math.max(SHORTEST_SCENE_MS, scene.fadeMs + scene.holdMs));
  const totalMs = sum(spansMs);
  const sources: Source[] = [];
  const sourceOf = (index: number): Source =>
    (sources[index] ??= contentSource(played[index].content, stage));

  return (timeMs) => {
    const { index, intoMs } = spanAt(spansMs, loop ? timeMs % totalMs : timeMs);
    const { fadeMs, name } = played[index];
    const frame = {
      ...sourceOf(index)(intoMs),
      caption: name,
      scene: scenes.indexOf(played[index]),
    };
    if (intoMs >= fadeMs) {
      const leftMs = loop || index < played.length - 1 ? spansMs[index] - intoMs : Infinity;
      return { ...frame, lastsMs: Math.min(frame.lastsMs, leftMs) };
    }
    const before = (index + played.length - 1) % played.length;
    const fading = (timeMs < spansMs[0] ? dark : sourceOf(before))(spansMs[before] + intoMs);
    const levels = blend(fading.levels, frame.levels, intoMs / fadeMs);
    return { ...frame, levels, lastsMs: 0, exact: false };
  };
}

/** Long enough for moving content to play through once. */
function holdMsFor(content: Content, surface: Surface): number {
  let onceMs = DEFAULT_HOLD_MS;
  if (content.kind === 'animation') onceMs = sum(content.frames.map((frame) => frame.durationMs));
  if (content.kind === 'text') onceMs = textPassMs(content, surface);
  const spanMs = Math.round(onceMs * Math.ceil(DEFAULT_HOLD_MS / onceMs));
  const moves = content.kind === 'animation' || content.kind === 'text';
  return Math.min(MAX_DURATION_MS, moves ? spanMs - DEFAULT_FADE_MS : spanMs);
}

/** A hold that the user has left as it came follows the content, so that longer text is not cut off. */
export function withContent(scene: Scene, content: Content, surface: Surface): Scene {
  const untouched = scene.holdMs === holdMsFor(scene.content, surface);
  return { ...scene, content, holdMs: untouched ? holdMsFor(content, surface) : scene.holdMs };
}

/** A blank name becomes the first free `Scene N`. */
export function addScene(
  scenes: Scene[],
  name: string,
  content: Content,
  surface: Surface,
): Scene[] {
  let number = scenes.length + 1;
  while (scenes.some((scene) => scene.name === `Scene ${number}`)) number++;
  const added = [
    ...scenes,
    {
      name: name.trim().slice(0, MAX_NAME_LENGTH) || `Scene ${number}`,
      content,
      inSequence: true,
      fadeMs: DEFAULT_FADE_MS,
      holdMs: holdMsFor(content, surface),
    },
  ];
  checkRoom(added);
  return added;
}
