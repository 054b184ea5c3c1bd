<!--
  @component
  What changed between two of at least two reports.
-->
<script lang="ts">
  import { compareReports } from '$lib/diagnostics/reports/compare.ts';
  import { boardOf, channelList, countsOf } from '$lib/diagnostics/reports/report.ts';
  import type { Report } from '$lib/diagnostics/reports/schema.ts';
  import { verdictOf } from '$lib/diagnostics/verdict.ts';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Select from '$lib/ui/kit/Select.svelte';
  import { plural } from '$lib/units.ts';
  import { boardNameOf, dateAndTime } from './report-labels.ts';
  import ReportMap from './ReportMap.svelte';

  const CHANGES = [
    { key: 'appeared', title: 'New faults', tone: 'danger' },
    { key: 'remaining', title: 'Still failing', tone: 'danger' },
    { key: 'unproven', title: 'Failed before, and not tested after', tone: 'warn' },
    { key: 'mended', title: 'Mended', tone: 'ok' },
  ] as const;
  const NAMED_CHANNELS = 12;

  const { reports }: { reports: readonly Report[] } = $props();
  /** Counted from the newest. */
  const picks = $state([1, 0]);
  const newestFirst = $derived(reports.toReversed());
  const options = $derived(
    newestFirst.map((report, value) => ({
      value,
      label: `${boardNameOf(report)}, ${dateAndTime(report.time)}`,
    })),
  );
  const pair = $derived(picks.map((pick) => newestFirst[pick]));
  const comparison = $derived(compareReports(pair[0], pair[1]));
  const changes = $derived(CHANGES.filter(({ key }) => comparison[key].length > 0));
  /** Each on the board whose channels it counts. */
  const changed = $derived([
    new Set(comparison.unproven),
    new Set([...comparison.appeared, ...comparison.mended]),
  ]);
</script>

<div class="grid gap-4 sm:grid-cols-2">
  {#each ['Before', 'After'] as label, side (label)}
    <div class="flex min-w-0 flex-col gap-2">
      <Select {label} {options} value={picks[side]} onchange={(pick) => (picks[side] = pick)} />
      <p class="font-semibold">{verdictOf(pair[side]).headline}</p>
      <ReportMap
        report={pair[side]}
        label="Fault map {label.toLowerCase()}"
        selected={changed[side]}
      />
    </div>
  {/each}
</div>
{#each changes as { key, title, tone } (key)}
  <Notice {tone} title="{title}: {plural(comparison[key].length, 'output')}">
    {channelList(boardOf(pair[key === 'unproven' ? 0 : 1]), comparison[key], NAMED_CHANNELS)}
  </Notice>
{/each}
{#if picks[0] === picks[1]}
  <Notice>Choose two different reports.</Notice>
{:else if pair.some((report) => countsOf(report).unknown > 0)}
  <Notice tone="warn">Not every output was read in both, so other changes may be hidden.</Notice>
{:else if changes.length === 0}
  <p>No LED failed in either.</p>
{/if}
{#if comparison.differences.length > 0}
  <table class="data-table wrap-anywhere">
    <caption class="eyebrow text-left">Conditions that differ</caption>
    <thead><tr><th>Condition</th><th>Before</th><th>After</th></tr></thead>
    <tbody>
      {#each comparison.differences as { name, before, after } (name)}
        <tr><td>{name}</td><td>{before}</td><td>{after}</td></tr>
      {/each}
    </tbody>
  </table>
{/if}
