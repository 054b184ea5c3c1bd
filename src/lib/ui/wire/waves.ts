/** A trace as SVG paths, with at most one edge to a pixel however many the trace has. */
import { WIRE, WIRE_NAMES, type Trace } from '../../wire/trace.ts';
import type { Viewport } from './viewport.ts';

/** A wave is high at y = 0 and low here. An unknown level lies halfway. */
const WAVE_HEIGHT = 18;

function lastAtOrBefore(timesNs: Float64Array, timeNs: number): number {
  let [low, high] = [0, timesNs.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (timesNs[middle] <= timeNs) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** For each pixel, the wires that change within it and the levels at its end. */
function columnsOf(
  trace: Trace,
  view: Viewport,
  width: number,
): { changed: number; levels: number }[] {
  const { timesNs, freeRuns } = trace;
  const pixelNs = (view.toNs - view.fromNs) / width;
  let index = lastAtOrBefore(timesNs, view.fromNs);
  let run = -1;
  return Array.from({ length: width + 1 }, (_, x) => {
    const endNs = view.fromNs + x * pixelNs;
    let changed = 0;
    for (; timesNs[index + 1] <= endNs; index++) {
      changed |= trace.levels[index] ^ trace.levels[index + 1];
    }
    while (freeRuns[run + 1]?.timeNs <= endNs) run++;
    const levels = trace.levels[index];
    const periodNs = freeRuns[run]?.periodNs;
    if (!periodNs) return { changed, levels };
    const halves = Math.floor((2 * (endNs - freeRuns[run].timeNs)) / periodNs);
    return {
      changed: (changed & ~WIRE.GATE) | (2 * pixelNs > periodNs ? WIRE.GATE : 0),
      levels: halves % 2 ? levels & ~WIRE.GATE : levels | WIRE.GATE,
    };
  });
}

/** One for each of `WIRE_NAMES`. */
export function wavePaths(
  trace: Trace,
  view: Viewport,
  width: number,
): { known: string; unknown: string }[] {
  const columns = columnsOf(trace, view, width);
  return WIRE_NAMES.map((name) => {
    const paths = { known: '', unknown: '' };
    const yOf = (levels: number): number => {
      if (name === 'SDO' && levels & WIRE.SDO_UNKNOWN) return WAVE_HEIGHT / 2;
      return levels & WIRE[name] ? 0 : WAVE_HEIGHT;
    };
    let [startX, y] = [0, yOf(columns[0].levels)];
    columns.forEach(({ changed, levels }, x) => {
      const toggled = x > 0 && (changed & WIRE[name]) !== 0;
      const nextY = yOf(levels);
      if (!toggled && nextY === y && x < width) return;
      paths[y === WAVE_HEIGHT / 2 ? 'unknown' : 'known'] += `M${startX} ${y}H${x}`;
      if (toggled) paths.known += `M${x} 0V${WAVE_HEIGHT}`;
      else if (nextY !== y) paths.known += `M${x} ${y}V${nextY}`;
      [startX, y] = [x, nextY];
    });
    return paths;
  });
}
