<!--
  @component
  Import and export of level files.
-->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import FileButton from '../kit/FileButton.svelte';
  import { session } from '../shell/session.svelte.ts';
  import ImportOutcome from './ImportOutcome.svelte';
  import { exportLevels, levelImport } from './level-files.ts';
</script>

<Card title="Level file" collapsible bind:open={levelImport.open}>
  <p class="text-muted">
    A CSV of chip, output and level, as the LEDs get them. A level is a percentage, or a count up to
    {2 ** session.settings.depth - 1} unless a depth column says otherwise.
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
</Card>
