import { download } from '$lib/ui/kit/download.ts';
import { projects } from './projects.svelte.ts';

export async function exportProject({ id, name }: { id: string; name: string }): Promise<void> {
  download(`${name}.sinkbench.json`, await projects.fileText(id), 'application/json');
}
