<!--
  @component
  Takes a scan of a known-good board as the list of empty outputs. It asks first, because a real
  fault that is marked as not fitted is never found again.
-->
<script lang="ts">
  import {
    emptyOutputsOf,
    referenceCautions,
    referenceRefusal,
  } from '$lib/diagnostics/reports/reference.ts';
  import { boardOf, channelList } from '$lib/diagnostics/reports/report.ts';
  import type { Report } from '$lib/diagnostics/reports/schema.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import Dialog from '$lib/ui/kit/Dialog.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import { plural } from '$lib/units.ts';
  import { records } from './records.svelte.ts';
  import { scanner } from './scanner.svelte.ts';

  const NAMED_CHANNELS = 12;

  const { report }: { report: Report | null } = $props();
  let open = $state(false);
  const empty = $derived(report ? emptyOutputsOf(report) : []);

  const refusal = $derived(
    report
      ? referenceRefusal(report)
      : 'Connect a board that you know to be good, and scan it first.',
  );

  function accept(): void {
    records.mark(empty, true);
    open = false;
    void scanner.scan();
  }
</script>

<Button size="sm" onclick={() => (open = true)}>Use this board as the reference</Button>

<Dialog bind:open title="Use this board as the reference">
  {#if refusal}
    <p>{refusal}</p>
  {:else if report}
    <p>
      This marks the {plural(empty.length, 'output')} that failed as not fitted, and scans again. Do it
      only if every LED on this board works: scans skip these outputs from now on.
    </p>
    <p class="text-muted">{channelList(boardOf(report), empty, NAMED_CHANNELS)}.</p>
    {#each referenceCautions(report) as caution (caution)}
      <Notice tone="warn">{caution}</Notice>
    {/each}
  {/if}
  {#snippet actions()}
    <Button onclick={() => (open = false)}>Cancel</Button>
    <Button variant="primary" disabled={refusal !== null} onclick={accept}>Mark and scan</Button>
  {/snippet}
</Dialog>
