/** Whatever can be shown is a function from time to a frame, so a slow link simply skips ahead. */
import type { Surface } from './surface.ts';

export interface Frame {
  /** Painted levels. They may be shared between frames: never change them. */
  levels: Uint16Array;
  /** How long until the next change: 0 during smooth motion, Infinity for a still. */
  lastsMs: number;
  /** The levels are for the wire as they are, whatever the light settings. */
  exact?: boolean;
  caption?: string;
  /** In a sequence: the index of the scene. */
  scene?: number;
}

export type Source = (timeMs: number) => Frame;

export interface Stage {
  surface: Surface;
  /** The depth of a level on the wire. */
  bits: number;
}

export function still(levels: Uint16Array): Source {
  return () => ({ levels, lastsMs: Infinity });
}

/** Goes through `steps` frames of equal length, again and again. */
export function stepped(
  steps: number,
  stepMs: number,
  frameOf: (step: number) => Omit<Frame, 'lastsMs'>,
): Source {
  return (timeMs) => ({
    ...frameOf(Math.floor(timeMs / stepMs) % steps),
    lastsMs: stepMs - (timeMs % stepMs),
  });
}
