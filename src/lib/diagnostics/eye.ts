/** A check by eye: a few patterns, in each of which the user marks the LEDs that look wrong. */
import { geometryOf } from '../board/geometry.ts';
import { LED_COLOURS, type Board } from '../board/types.ts';
import { FULL_LEVEL } from '../chips/parts.ts';
import type { Observations } from './reports/report.ts';
import type { Symptom } from './types.ts';

export interface EyePattern {
  id: string;
  name: string;
  /** What to look for. */
  prompt: string;
  /** The channels that it lights. */
  lit: number[];
  /** The channels that it asks about. Only these can be marked. */
  asked: number[];
  /** What a mark can mean. The first is the usual one. */
  symptoms: Symptom[];
}

/** By pattern: each marked channel's symptom. A pattern that was not looked at has no entry. */
export type EyeMarks = ReadonlyMap<string, ReadonlyMap<number, Symptom>>;

/** An LED that is stuck on is lit in every pattern, so that explains its other marks. */
const WORST_FIRST: readonly Symptom[] = ['stuck-on', 'dark', 'bridged', 'dim'];

function litPatterns(board: Board, fitted: number[]): EyePattern[] {
  const colourOf = (channel: number): string => geometryOf(board).ledOf(channel)?.colour ?? 'other';
  const colours = [...LED_COLOURS, 'other'].filter((colour) =>
    fitted.some((channel) => colourOf(channel) === colour),
  );
  // One dead colour of an RGB LED is hard to tell from a tint, so each is shown alone.
  return colours.map((colour) => {
    const lit = fitted.filter((channel) => colourOf(channel) === colour);
    const isOnly = colours.length === 1;
    return {
      id: isOnly ? 'all' : colour,
      name: isOnly ? 'All on' : `${colour[0].toUpperCase()}${colour.slice(1)} LEDs`,
      prompt: `Mark each ${isOnly ? '' : `${colour} `}LED that is dark, or much dimmer than the rest.`,
      lit,
      asked: lit,
      symptoms: ['dark', 'dim'],
    };
  });
}

/** Solder joins pins that are side by side, so those are lit in turn, and so are a board's rows. */
function alternatePatterns(board: Board, fitted: number[]): EyePattern[] {
  const { bits } = geometryOf(board);
  const halfOf = (channel: number): number => (channel + Math.floor(channel / bits)) % 2;
  return [0, 1].map((half) => ({
    id: `half-${half + 1}`,
    name: half === 0 ? 'Every second LED' : 'The other LEDs',
    prompt: 'Mark each LED that is lit on the board, but dark in the picture.',
    lit: fitted.filter((channel) => halfOf(channel) === half),
    asked: fitted.filter((channel) => halfOf(channel) !== half),
    symptoms: ['bridged'],
  }));
}

/** In the order in which to show them. */
export function eyePatterns(board: Board): EyePattern[] {
  const geometry = geometryOf(board);
  const fitted = [...geometry.fitted.keys()].filter((channel) => geometry.fitted[channel]);
  const dark: EyePattern = {
    id: 'dark',
    name: 'All off',
    prompt: 'Mark each LED that is still lit.',
    lit: [],
    asked: fitted,
    symptoms: ['stuck-on'],
  };
  const halves = alternatePatterns(board, fitted).filter(({ lit }) => lit.length > 0);
  return [...litPatterns(board, fitted), dark, ...halves].filter(({ asked }) => asked.length > 0);
}

/** A picture with these channels lit. The supply limit applies to it as to any other. */
export function levelsOf(
  board: Board,
  channels: readonly number[],
  level: number = FULL_LEVEL,
): Uint16Array {
  const levels = new Uint16Array(geometryOf(board).channels);
  for (const channel of channels) levels[channel] = level;
  return levels;
}

/** For `reportOfSight`. An LED passes only if every pattern that asks about it was looked at. */
export function observationsByEye(board: Board, marks: EyeMarks): Observations {
  const patterns = eyePatterns(board);
  const skipped = patterns.filter(({ id }) => !marks.has(id));
  const seen: (Symptom | 'lit' | null)[] = Array(geometryOf(board).channels).fill('lit');
  for (const { asked } of skipped) for (const channel of asked) seen[channel] = null;
  for (const symptom of WORST_FIRST.toReversed()) {
    for (const { id, asked } of patterns) {
      for (const channel of asked)
        if (marks.get(id)?.get(channel) === symptom) seen[channel] = symptom;
    }
  }
  const names = skipped.map(({ name }) => name).join('; ');
  return { by: 'eye', seen, remarks: names ? [`These patterns were left out: ${names}.`] : [] };
}
