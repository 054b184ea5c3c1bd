/**
 * Artwork follows the layout. Levels are stored by channel, so when a board changes they are moved:
 * by place between two layouts, and otherwise with their outputs. Trims always stay with outputs.
 */
import { NOWHERE, numberingOf, placesNear, type Place } from '../board/places.ts';
import { MAX_CHANNELS, type Board } from '../board/types.ts';
import { FULL_LEVEL } from '../chips/parts.ts';
import { decodeRuns, encodeRuns } from './runs.ts';
import type { Content, Studio } from './schema.ts';
import { colourAt, setColour, surfaceOf, type Surface } from './surface.ts';

/** How far a free place may be from the one that it takes its level from, in pitches. */
const REACH = 1;

export type Artwork = Pick<Studio, 'picture' | 'scenes'>;

interface Plan {
  from: Surface;
  to: Surface;
  /** By new channel: the old one whose level it takes, or NOWHERE. */
  sources: Int32Array;
  /** Old and new places whose colours differ, so that no channel can be copied. */
  remixed: [Place, Place][];
  /** Old channels whose level goes nowhere. */
  dropped: number[];
  /** Channels past both boards' ends keep their levels, for chips or rows that may come back. */
  keepsRest: boolean;
}

/** Whether each channel that both boards have is the same output on both. */
function countsAlike({ geometry: from }: Surface, { geometry: to }: Surface): boolean {
  const alike = from.chips.every(
    ({ facts }, index) => facts.outputs === (to.chips[index] ?? { facts }).facts.outputs,
  );
  return alike && (from.bits === to.bits || (from.rows === 1 && to.rows === 1));
}

function sameOutputs(from: Surface, to: Surface): Int32Array {
  return Int32Array.from({ length: to.channels }, (_, channel) =>
    from.geometry.channelOf(to.geometry.addressOf(channel)),
  );
}

/** Two grids share their corner. Free places have no scale, so the two outlines are matched. */
function placeBefore(from: Surface, to: Surface): (place: Place) => Place | undefined {
  const grids = from.arrangement.kind === 'grid' && to.arrangement.kind === 'grid';
  const extent = ({ placed }: Surface, axis: 'x' | 'y'): number =>
    placed.reduce((most, place) => Math.max(most, place[axis]), 0);
  const [across, down] = (['x', 'y'] as const).map((axis) =>
    grids ? 1 : extent(from, axis) / (extent(to, axis) || 1),
  );
  return ({ x, y }) => {
    const [nearest] = placesNear(from.arrangement, x * across, y * down, grids ? 0 : REACH);
    return from.placed[nearest];
  };
}

function planFor(from: Surface, to: Surface): Plan {
  const sources = sameOutputs(from, to);
  const remixed: Plan['remixed'] = [];
  const used = new Uint8Array(from.channels);
  // A single line says nothing of where a matrix's LEDs sit, nor the reverse.
  if (from.laidOut && to.laidOut && from.height > 1 === to.height > 1) {
    const before = placeBefore(from, to);
    const colourOf = ({ geometry }: Surface, channel: number): unknown =>
      geometry.ledOf(channel)?.colour;
    const inTray = new Set(to.arrangement.places.slice(to.placed.length).map((p) => p.channels[0]));
    sources.forEach((_, channel) => inTray.has(channel) || (sources[channel] = NOWHERE));
    for (const place of to.placed) {
      const old = before(place);
      if (!old) continue;
      const twins = place.channels.map((channel) =>
        old.channels.find((other) => colourOf(from, other) === colourOf(to, channel)),
      );
      if (old.channels.length === twins.length && twins.every((twin) => twin !== undefined)) {
        place.channels.forEach((channel, die) => (sources[channel] = twins[die]));
      } else {
        remixed.push([old, place]);
        for (const channel of old.channels) used[channel] = 1;
      }
    }
  }
  sources.forEach((source, channel) => {
    if (source !== NOWHERE && to.geometry.fitted[channel]) used[source] = 1;
  });
  const dropped = [...used.keys()].filter((old) => !used[old] && from.geometry.fitted[old]);
  return { from, to, sources, remixed, dropped, keepsRest: countsAlike(from, to) };
}

function move(text: string, plan: Plan, rest: number = 0): string {
  const { from, to, sources, remixed, keepsRest } = plan;
  const before = decodeRuns(text, MAX_CHANNELS, rest);
  const after = keepsRest ? before.slice() : new Uint16Array(MAX_CHANNELS).fill(rest);
  for (let channel = 0; channel < to.channels; channel++) {
    if (sources[channel] !== NOWHERE) after[channel] = before[sources[channel]];
    else if (channel < from.channels) after[channel] = rest;
  }
  for (const [old, place] of remixed) setColour(after, to, place, colourAt(before, from, old));
  return encodeRuns(after, rest);
}

export function changesArtwork(from: Board, to: Board): boolean {
  return from.leds !== to.leds || numberingOf(from) !== numberingOf(to);
}

/** `lostChannels` counts the outputs that were lit in the picture or a scene, and have no heir. */
export function moveArtwork(
  { picture, scenes }: Artwork,
  from: Board,
  to: Board,
): Artwork & { lostChannels: number } {
  if (picture === '' && scenes.length === 0) return { picture, scenes, lostChannels: 0 };
  const plan = planFor(surfaceOf(from), surfaceOf(to));
  const lost = new Set<number>();
  const moved = (text: string): string => {
    const levels = decodeRuns(text, plan.from.channels);
    for (const channel of plan.dropped) if (levels[channel] > 0) lost.add(channel);
    return move(text, plan);
  };
  const movedContent = (content: Content): Content => {
    if (content.kind === 'picture') return { ...content, levels: moved(content.levels) };
    if (content.kind !== 'animation') return content;
    const frames = content.frames.map((frame) => ({ ...frame, levels: moved(frame.levels) }));
    return { ...content, frames };
  };
  return {
    picture: moved(picture),
    scenes: scenes.map((scene) => ({ ...scene, content: movedContent(scene.content) })),
    lostChannels: lost.size,
  };
}

export function moveTrims(trims: string, fromBoard: Board, toBoard: Board): string {
  if (trims === '' || numberingOf(fromBoard) === numberingOf(toBoard)) return trims;
  const [from, to] = [surfaceOf(fromBoard), surfaceOf(toBoard)];
  if (countsAlike(from, to)) return trims;
  const sources = sameOutputs(from, to);
  return move(trims, { from, to, sources, remixed: [], dropped: [], keepsRest: false }, FULL_LEVEL);
}
