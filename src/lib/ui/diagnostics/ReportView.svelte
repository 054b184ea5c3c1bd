<!--
  @component
  One kept report, to name, read, print, export or delete.
-->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Printer from '@lucide/svelte/icons/printer';
  import Trash from '@lucide/svelte/icons/trash';
  import { reportCsv, reportFileName, reportJson } from '$lib/diagnostics/reports/export.ts';
  import { conditionsOf } from '$lib/diagnostics/reports/facts.ts';
  import { reportHtml } from '$lib/diagnostics/reports/printable.ts';
  import type { Report } from '$lib/diagnostics/reports/schema.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import { download } from '$lib/ui/kit/download.ts';
  import Field from '$lib/ui/kit/Field.svelte';
  import FaultList from './FaultList.svelte';
  import { printReport } from './print.ts';
  import { records } from './records.svelte.ts';
  import ReportMap from './ReportMap.svelte';
  import VerdictPanel from './VerdictPanel.svelte';

  const EXPORTS = [
    { name: 'CSV', extension: 'csv', type: 'text/csv', write: reportCsv },
    { name: 'JSON', extension: 'json', type: 'application/json', write: reportJson },
    { name: 'HTML', extension: 'html', type: 'text/html', write: reportHtml },
  ];

  const { report }: { report: Report } = $props();
  let deleting = $state(false);
</script>

<div class="grid gap-3 sm:grid-cols-[1fr_2fr]">
  <Field label="Board name">
    <input
      placeholder="Unnamed board"
      bind:value={() => report.boardName, (boardName) => records.keep({ ...report, boardName })}
    />
  </Field>
  <Field label="Notes" hint="Saved as you type.">
    <textarea
      rows="2"
      bind:value={() => report.notes, (notes) => records.keep({ ...report, notes })}></textarea>
  </Field>
</div>
<div class="flex flex-wrap gap-2">
  <Button icon={Printer} onclick={() => printReport(report)}>Print</Button>
  {#each EXPORTS as { name, extension, type, write } (name)}
    <Button
      icon={Download}
      onclick={() => download(`${reportFileName(report)}.${extension}`, write(report), type)}
    >
      {name}
    </Button>
  {/each}
  <Button
    variant={deleting ? 'danger' : 'ghost'}
    icon={Trash}
    class="sm:ml-auto"
    onclick={({ detail }) => (deleting ? detail < 2 && records.remove(report) : (deleting = true))}
    onblur={() => (deleting = false)}
  >
    {deleting ? 'Delete for good?' : 'Delete'}
  </Button>
</div>
<VerdictPanel {report} />
<ReportMap {report} label="Fault map of the report" />
{#if report.sight?.photo}
  <figure class="panel grid place-items-center gap-2 p-2">
    <img
      src={report.sight.photo}
      alt="The board as the camera saw it"
      class="max-h-80 max-w-full"
    />
    <figcaption class="text-xs text-muted">
      A cross is a fault. A square is an LED that could not be judged.
    </figcaption>
  </figure>
{/if}
<FaultList {report} label="Faults of the report" />
<dl class="grid grid-cols-2 gap-x-4 gap-y-2 sm:grid-cols-4">
  {#each conditionsOf(report) as [name, value] (name)}
    <div class="min-w-0">
      <dt class="text-xs text-muted">{name}</dt>
      <dd class="wrap-anywhere">{value}</dd>
    </div>
  {/each}
</dl>
