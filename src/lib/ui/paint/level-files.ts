/** A level file holds what goes on the wire, so that it lights the same here and in `sinkbench show`. */
import { countToLevel, levelToCount } from '$lib/chips/parts.ts';
import { lightEffects } from '$lib/studio/light.ts';
import { plural } from '$lib/units.ts';
import { download } from '../kit/download.ts';
import { projects } from '../projects/projects.svelte.ts';
import { session } from '../shell/session.svelte.ts';
import { FileImport } from './file-import.svelte.ts';
import { output } from './output.svelte.ts';
import { studio } from './studio.svelte.ts';

export const levelImport = new FileImport(async (file) => {
  const { checkLevelFileSize, readLevelFile } =
    await import('$lib/studio/level-file/level-file.ts');
  checkLevelFileSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { depth } = session.drive;
  const levels = readLevelFile(bytes, { board: session.board, depth, toDepth: 16 });
  const { light, surface } = studio;
  const corrected = light.enabled && lightEffects(light, surface).length > 0;
  studio.setPicture(levels, corrected ? { light: { ...light, enabled: false } } : undefined);
  output.showPicture();
  const lit = plural(levels.filter((level) => level > 0).length, 'output');
  const note = corrected ? ' The light corrections are now off, so that its levels hold.' : '';
  return `Imported ${file.name}: ${lit} lit.${note}`;
});

export async function exportLevels(): Promise<string> {
  const levels = output.wireLevels;
  const { writeLevelFile } = await import('$lib/studio/level-file/level-file.ts');
  // The chain's own depth, unless that would round a level.
  const own = session.drive.depth;
  const fits = levels.every((level) => countToLevel(levelToCount(level, own), own) === level);
  const depth = fits ? own : 16;
  const counts = levels.map((level) => levelToCount(level, depth));
  download(
    `${projects.current.name} levels.csv`,
    writeLevelFile(counts, depth, session.board),
    'text/csv',
  );
  return `Exported ${plural(counts.length, 'level')} as ${depth}-bit counts.`;
}
