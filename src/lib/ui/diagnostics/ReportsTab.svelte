<script lang="ts">
  import { describeChain } from '$lib/board/board.ts';
  import { boardOf } from '$lib/diagnostics/reports/report.ts';
  import { verdictOf } from '$lib/diagnostics/verdict.ts';
  import Badge from '$lib/ui/kit/Badge.svelte';
  import Button from '$lib/ui/kit/Button.svelte';
  import Dialog from '$lib/ui/kit/Dialog.svelte';
  import { TONE_FILL } from '$lib/ui/kit/tone.ts';
  import Comparison from './Comparison.svelte';
  import { boardNameOf, dateAndTime, howTested, VERDICT_LOOKS } from './report-labels.ts';
  import OpenReport from './OpenReport.svelte';
  import { records } from './records.svelte.ts';
  import ReportView from './ReportView.svelte';
  import { scanner } from './scanner.svelte.ts';
  import ShortList from './ShortList.svelte';

  let openId: string | null = $state(null);
  let comparing = $state(false);
  const opened = $derived(records.reports.find(({ id }) => id === openId));

  /** Keeps the latest result, and opens it. */
  export function start(): void {
    if (!scanner.report) return;
    records.keep(records.asKept(scanner.report));
    openId = scanner.report.id;
  }
</script>

<ShortList label="Reports" items={records.reports.toReversed()}>
  {#snippet row(report)}
    {@const { level, headline } = verdictOf(report)}
    {@const look = VERDICT_LOOKS[level]}
    <div class="min-w-0 grow basis-56">
      <p class="truncate font-medium">{boardNameOf(report)}</p>
      <p class="text-xs text-muted">
        {dateAndTime(report.time)} · {describeChain(boardOf(report))} · {howTested(report)}
      </p>
    </div>
    {#if report.bridge.virtual}<Badge>Virtual</Badge>{/if}
    <span class={['flex items-center gap-1.5 rounded-md px-2 py-1', TONE_FILL[look.tone]]}>
      <look.icon size={16} class="shrink-0" />{headline}
    </span>
    <Button size="sm" label="Open {boardNameOf(report)}" onclick={() => (openId = report.id)}>
      Open
    </Button>
  {/snippet}
</ShortList>
{#if records.reports.length < 2}
  <p class="text-muted">
    Keep a result to name it and export it. Keep one before a repair and one after, to compare them.
  </p>
{:else}
  <Button class="self-start" onclick={() => (comparing = true)}>Compare</Button>
{/if}
<OpenReport />

<Dialog wide title="Report" open={opened !== undefined} onclose={() => (openId = null)}>
  {#if opened}<ReportView report={opened} />{/if}
</Dialog>
<Dialog wide title="Compare reports" bind:open={comparing}>
  {#if records.reports.length >= 2}<Comparison reports={records.reports} />{/if}
</Dialog>
