import type { ForwardRange } from '$lib/chips/design.ts';
import type { Electrical } from '$lib/project/project.ts';
import { projects } from '../projects/projects.svelte.ts';

export function setElectrical(changes: Partial<Electrical>): void {
  projects.update({ electrical: { ...projects.current.electrical, ...changes } });
}

/** One forward voltage stands for both, and two are taken in either order. */
export function forwardRangeOf({ forwardMinV, forwardMaxV }: Electrical): ForwardRange | null {
  const given = [forwardMinV, forwardMaxV].filter((volts) => volts !== null);
  if (given.length === 0) return null;
  return { forwardMinV: Math.min(...given), forwardMaxV: Math.max(...given) };
}
