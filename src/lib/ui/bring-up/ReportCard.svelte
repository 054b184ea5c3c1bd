<!--
  @component
  The report so far, to download at any point of the check.
-->
<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import { summaryOf } from '$lib/diagnostics/bring-up/report.ts';
  import type { RunState } from '$lib/diagnostics/bring-up/run.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import Field from '../kit/Field.svelte';
  import { check } from './check.svelte.ts';

  const { at }: { at: RunState } = $props();
  const hasEnded = $derived(at.phase === 'ended');
</script>

<Card
  title={hasEnded ? 'Report' : 'Report so far'}
  description="It holds the browser, bridge, board and settings, and each step’s readings and bytes. Download it before you close this tab."
>
  <p class="text-base font-semibold" role={hasEnded ? 'status' : undefined}>
    {summaryOf(at.attempts)}
  </p>
  <Field label="Notes" hint="The chips’ marking, the wires’ length, and anything odd that you saw.">
    <textarea rows="2" bind:value={check.notes}></textarea>
  </Field>
  <div class="flex flex-wrap gap-2">
    <Button
      variant={hasEnded ? 'primary' : 'secondary'}
      icon={FileDown}
      onclick={() => check.save('txt')}
    >
      Download the report
    </Button>
    <Button onclick={() => check.save('json')}>As JSON</Button>
    {#if hasEnded}
      <Button variant="ghost" class="ml-auto" onclick={() => check.begin()}>
        Discard and start again
      </Button>
    {/if}
  </div>
</Card>
