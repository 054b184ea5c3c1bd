<!--
  @component
  A report's verdict and what to do next. One that is out of date loses its colour, and says why.
-->
<script lang="ts">
  import { describeChain } from '$lib/board/board.ts';
  import { boardOf } from '$lib/diagnostics/reports/report.ts';
  import History from '@lucide/svelte/icons/history';
  import type { Snippet } from 'svelte';
  import type { Report } from '$lib/diagnostics/reports/schema.ts';
  import { verdictOf } from '$lib/diagnostics/verdict.ts';
  import { TONE_FILL } from '$lib/ui/kit/tone.ts';
  import { plural } from '$lib/units.ts';
  import { dateAndTime, VERDICT_LOOKS } from './looks.ts';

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

<div class={['flex gap-3 rounded-lg border border-current/25 p-4', TONE_FILL[look.tone]]}>
  <look.icon size={28} class="shrink-0 max-sm:hidden" />
  <div class="min-w-0 space-y-2 wrap-anywhere">
    <p role="status" aria-label="Verdict" class="text-xl font-semibold tracking-tight">
      {staleness ? 'Out of date: scan again' : headline}
    </p>
    <div class="space-y-2 text-ink">
      {#if staleness}
        <p>{staleness}</p>
        <p>The last result was: {headline}.</p>
      {/if}
      <!-- A repair takes longer than a result stays fresh. -->
      {#if !staleness || level === 'faults'}
        {#each details as detail, index (index)}<p>{detail}</p>{/each}
        {#if steps.length > 0}
          <p class="eyebrow pt-1">What to do next</p>
          <ol class="list-decimal space-y-0.5 pl-5">
            {#each steps as step, index (index)}<li>{step}</li>{/each}
          </ol>
        {/if}
      {/if}
      {#if !staleness}{@render children?.()}{/if}
    </div>
    <p class="text-xs text-muted">
      {describeChain(boardOf(report))},
      {report.scan && report.scan.scans > 1
        ? `watched for ${plural(report.scan.scans, 'scan')} until`
        : 'scanned'}
      {dateAndTime(report.time)}{report.bridge.virtual ? ', on the virtual bench' : ''}.
    </p>
  </div>
</div>
