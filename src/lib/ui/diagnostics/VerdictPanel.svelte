<!--
  @component
  A report's verdict and what to do next. One that is out of date loses its colour, and says why.
-->
<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import type { Snippet } from 'svelte';
  import { describeChain } from '$lib/board/board.ts';
  import { faultBitMeaning } from '$lib/diagnostics/advice.ts';
  import { boardOf } from '$lib/diagnostics/reports/report.ts';
  import type { Report } from '$lib/diagnostics/reports/schema.ts';
  import { verdictOf } from '$lib/diagnostics/verdict.ts';
  import { TONE_FILL } from '$lib/ui/kit/tone.ts';
  import { dateAndTime, howTested, VERDICT_LOOKS } from './report-labels.ts';

  interface Props {
    report: Report;
    staleness?: string | null;
    children?: Snippet;
  }

  const { report, staleness = null, children }: Props = $props();
  const { level, headline, details, steps } = $derived(verdictOf(report));
  const look = $derived(
    staleness ? { tone: 'neutral' as const, icon: History } : VERDICT_LOOKS[level],
  );
</script>

<div
  class={['space-y-2 rounded-lg border border-current/25 p-3 wrap-anywhere', TONE_FILL[look.tone]]}
>
  <p role="status" aria-label="Verdict" class="flex gap-2 text-lg leading-6 font-semibold">
    <look.icon size={24} class="shrink-0" />
    {staleness ? `Out of date: ${report.sight ? 'check' : 'scan'} again` : headline}
  </p>
  <div class="space-y-2 text-ink">
    {#if staleness}<p>{staleness} The last result was: {headline}.</p>{/if}
    <!-- A repair takes longer than a result stays fresh. -->
    {#if !staleness || level === 'faults'}
      {#each details as detail, index (index)}<p>{detail}</p>{/each}
      {#if steps.length > 0}
        <details open={level !== 'faults'}>
          <summary class="py-0.5 font-medium">What to do next</summary>
          <ol class="list-decimal space-y-0.5 pl-5">
            {#each steps as step, index (index)}<li>{step}</li>{/each}
          </ol>
          {#if report.scan && level === 'faults'}
            <p class="mt-2 text-xs text-muted">{faultBitMeaning(boardOf(report))}</p>
          {/if}
        </details>
      {/if}
    {/if}
    {@render children?.()}
  </div>
  <p class="text-xs text-muted">
    {describeChain(boardOf(report))}, {howTested(report)},
    {dateAndTime(report.time)}{report.bridge.virtual ? ', on the virtual bench' : ''}.
  </p>
</div>
