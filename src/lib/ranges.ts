/** Sets of whole numbers as text such as `0-15,37`: short for long chains, and easy to read. */

export function writeRanges(numbers: Iterable<number>): string {
  const runs: [number, number][] = [];
  for (const number of [...new Set(numbers)].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(',');
}

function runsOf(ranges: string): [number, number][] {
  if (ranges === '') return [];
  return ranges.split(',').map((run) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(run) ?? [];
    return [Number(first), Number(last)];
  });
}

/** Rising runs that do not overlap, so that reading them never takes more than `max` steps. */
export function areRanges(ranges: string, min: number, max: number): boolean {
  return runsOf(ranges).every(
    ([first, last], index, runs) =>
      first >= (index === 0 ? min : runs[index - 1][1] + 1) && last >= first && last <= max,
  );
}

export function readRanges(ranges: string): number[] {
  return runsOf(ranges).flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, offset) => first + offset),
  );
}
