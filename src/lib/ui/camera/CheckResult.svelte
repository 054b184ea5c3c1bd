<!--
  @component
  The verdict of a check, beside its photograph.
-->
<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer';
  import { resolve } from '$app/paths';
  import type { Report } from '$lib/diagnostics/reports/schema.ts';
  import FaultList from '../diagnostics/FaultList.svelte';
  import { printReport } from '../diagnostics/print.ts';
  import { records } from '../diagnostics/records.svelte.ts';
  import { scanner } from '../diagnostics/scanner.svelte.ts';
  import VerdictPanel from '../diagnostics/VerdictPanel.svelte';
  import Button from '../kit/Button.svelte';

  const { report, onclose }: { report: Report; onclose: () => void } = $props();
  const kept = $derived(records.reports.some(({ id }) => id === report.id));
  const staleness = $derived(
    scanner.report?.id === report.id ? scanner.staleness : 'A later test has been made.',
  );
</script>

<div class="grid items-start gap-3 lg:grid-cols-2">
  <div class="flex min-w-0 flex-col gap-3">
    <VerdictPanel {report} {staleness} />
    <div class="flex flex-wrap gap-2">
      {#if kept}
        <Button href={resolve('/diagnostics')}>Kept: open the reports</Button>
      {:else}
        <Button variant="primary" onclick={() => records.keep(report)}>Keep the report</Button>
      {/if}
      <Button icon={Printer} onclick={() => printReport(records.asKept(report))}>Print</Button>
      <Button onclick={onclose}>Back to the camera</Button>
    </div>
    <FaultList {report} label="Faults seen by camera" />
  </div>
  <figure class="panel grid place-items-center gap-2 p-2">
    <img
      src={report.sight?.photo}
      alt="The board as the camera saw it"
      class="max-h-[56vh] max-w-full"
    />
    <figcaption class="text-xs text-muted">
      A cross is a fault. A square is an LED that could not be judged.
    </figcaption>
  </figure>
</div>
