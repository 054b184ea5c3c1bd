import { checkSettings } from '$lib/chain/settings.ts';
import { newProject, type Project } from '$lib/project/project.ts';

class Projects {
  current: Project = $state.raw(newProject());

  async load(): Promise<void> {}

  update(changes: Partial<Omit<Project, 'id'>>): void {
    if (changes.chain) checkSettings(changes.chain);
    this.current = { ...this.current, ...changes };
  }
}

export const projects = new Projects();
