/** Finds the highest level at which the LEDs do not bloom. */
import type { Calibration } from './calibrate.ts';
import { framesOf, type Pattern, type Shoot } from './shoot.ts';
import { median } from './statistics.ts';
import { strongestOf } from './tiles.ts';

/** Averaged over a cell, so some of its pixels may have saturated already. */
const TOO_BRIGHT = 0.7;
const TOO_FAINT = 0.04;

export async function chooseLevel(
  shoot: Shoot,
  halves: Pattern[],
  pictures: Float32Array[],
  found: Calibration,
): Promise<number> {
  const { tiles, level } = found;
  const count = Math.max(3, shoot.channels.length >> 2);
  const measure = (a: Float32Array, b: Float32Array): { blooms: boolean; swing: number } => {
    const strongest = strongestOf(
      shoot.raster,
      tiles,
      a,
      b,
      Math.min(count, (tiles.length + 1) >> 1),
    );
    const peak = median(strongest.map((at) => Math.max(a[at], b[at])));
    const swing = median(strongest.map((at) => Math.abs(a[at] - b[at])));
    // Where a lamp gives most of the light, a lower level only loses the LEDs.
    return { blooms: peak >= TOO_BRIGHT && swing > peak / 2, swing };
  };
  if (!measure(pictures[0], pictures[1]).blooms) return level;
  // Until it is below what the supply limit allows, a lower level changes nothing.
  const levels = [4, 16, 64].map((step) => Math.ceil((level * shoot.limitScale) / step));
  const patterns = levels.flatMap((lower) => halves.map(({ lit }) => ({ lit, level: lower })));
  const usable: { level: number; blooms: boolean }[] = [];
  const timing = { ...found, usedFrames: 2 };
  shoot.begin('level', 0.25, framesOf(patterns.length, timing));
  await shoot.film(patterns, timing, (index, picture, before) => {
    if (index % 2 === 0) return;
    const { blooms, swing } = measure(before, picture);
    // A board with few bit planes shows a low level as dark.
    if (swing >= TOO_FAINT) usable.push({ level: patterns[index].level, blooms });
  });
  return (usable.find(({ blooms }) => !blooms) ?? usable.at(-1))?.level ?? level;
}
