<!--
  @component
  `<LevelFileButtons levels={() => picture} onimport={(levels) => …} />`

  Import and export of level files, with their outcome. Levels are 16-bit, 16 to a chip.
-->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { countToLevel, levelToCount } from '$lib/chips/parts.ts';
  import { checkLevelFileSize, readLevelFile, writeLevelFile } from '$lib/project/level-file.ts';
  import { Action } from '$lib/ui/kit/action.svelte.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import { download } from '$lib/ui/kit/download.ts';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import { plural } from '$lib/units.ts';
  import FileButton from './FileButton.svelte';
  import { projects } from './projects.svelte.ts';

  interface Props {
    levels: () => Uint16Array;
    onimport: (levels: Uint16Array) => void;
  }

  const { levels, onimport }: Props = $props();
  const action = new Action();
  const chain = $derived(projects.current.chain);
  let outcome = $state('');

  async function importLevels(file: File): Promise<void> {
    outcome = '';
    checkLevelFileSize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const imported = readLevelFile(bytes, { chips: chain.chips, depth: chain.depth, toDepth: 16 });
    const lit = imported.filter((level) => level > 0).length;
    onimport(imported);
    outcome = `Imported ${file.name}: ${plural(lit, 'output')} lit.`;
  }

  function exportLevels(): void {
    const picture = levels();
    // The chain's own depth, unless that would round a level.
    const fits = picture.every(
      (level) => countToLevel(levelToCount(level, chain.depth), chain.depth) === level,
    );
    const depth = fits ? chain.depth : 16;
    const counts = picture.map((level) => levelToCount(level, depth));
    download(`${projects.current.name} levels.csv`, writeLevelFile(counts, depth), 'text/csv');
    outcome = `Exported ${plural(counts.length, 'level')} as ${depth}-bit counts.`;
  }
</script>

<div class="flex min-w-0 flex-col gap-2">
  <div class="flex flex-wrap gap-2">
    <FileButton
      accept=".csv,.tsv,.txt,text/csv"
      busy={action.busy}
      onfile={(file) => action.run(() => importLevels(file))}
    >
      Import CSV
    </FileButton>
    <Button icon={Download} onclick={() => action.run(exportLevels)}>Export CSV</Button>
  </div>
  <p class="text-xs text-muted">
    Columns: chip, output, level. A level is a percentage, or a count up to {2 ** chain.depth - 1}
    unless a depth column says otherwise.
  </p>
  <p role="status" class="text-xs wrap-anywhere empty:hidden">{outcome}</p>
  <ErrorNotice error={action.error} ondismiss={() => (action.error = null)} />
</div>
