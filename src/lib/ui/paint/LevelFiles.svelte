<!--
  @component
  Import and export of level files.
-->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Button from '../kit/Button.svelte';
  import FileButton from '../kit/FileButton.svelte';
  import { session } from '../shell/session.svelte.ts';
  import ImportOutcome from './ImportOutcome.svelte';
  import { exportLevels, levelImport } from './level-files.ts';
</script>

<p class="text-xs text-muted">
  A CSV of levels as the LEDs get them: percentages, or counts up to {2 ** session.drive.depth - 1}.
</p>
<div class="flex flex-wrap gap-2">
  <FileButton
    accept=".csv,.tsv,.txt,text/csv"
    busy={levelImport.action.busy}
    onfile={(file) => levelImport.take(file)}
  >
    Import CSV
  </FileButton>
  <Button icon={Download} onclick={() => levelImport.run(exportLevels)}>Export CSV</Button>
</div>
<ImportOutcome of={levelImport} />
