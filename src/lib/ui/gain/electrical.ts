import type { Electrical } from '$lib/project/project.ts';
import { projects } from '../projects/projects.svelte.ts';

export function setElectrical(changes: Partial<Electrical>): void {
  projects.update({ electrical: { ...projects.current.electrical, ...changes } });
}
