<!--
  @component
  The single LEDs that failed. Those of a chip that failed whole are the verdict's to explain.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { nameLed } from '$lib/board/names.ts';
  import { faultNote } from '$lib/diagnostics/reports/export.ts';
  import { boardOf, faultsOf, STATUS_NAMES } from '$lib/diagnostics/reports/report.ts';
  import type { Report } from '$lib/diagnostics/reports/schema.ts';
  import Badge from '$lib/ui/kit/Badge.svelte';
  import ShortList from './ShortList.svelte';

  interface Props {
    report: Report;
    label: string;
    actions?: Snippet<[channel: number]>;
  }

  const { report, label, actions }: Props = $props();
  const faults = $derived(faultsOf(report).filter(({ cause }) => !cause));
</script>

<ShortList {label} items={faults}>
  {#snippet row(fault)}
    <div class="min-w-0 grow basis-56">
      <span class="mr-1.5 font-medium">{nameLed(boardOf(report), fault.channel)}</span>
      <Badge tone={fault.status === 'faulty' ? 'danger' : 'warn'}>
        {STATUS_NAMES[fault.status]}
      </Badge>
      <p class="text-xs text-muted">{faultNote(report, fault)}</p>
    </div>
    {@render actions?.(fault.channel)}
  {/snippet}
</ShortList>
