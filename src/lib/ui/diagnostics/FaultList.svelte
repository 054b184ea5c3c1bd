<!--
  @component
  Dead rows and columns, each once, and then the single LEDs that failed. Other shared causes are the
  verdict's to explain.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { nameLed } from '$lib/board/names.ts';
  import { faultNote } from '$lib/diagnostics/reports/export.ts';
  import { boardOf, faultsOf, STATUS_NAMES } from '$lib/diagnostics/reports/report.ts';
  import type { Report } from '$lib/diagnostics/reports/schema.ts';
  import Badge from '$lib/ui/kit/Badge.svelte';
  import { plural } from '$lib/units.ts';
  import ShortList from './ShortList.svelte';

  interface Props {
    report: Report;
    label: string;
    actions?: Snippet<[channel: number]>;
  }

  const { report, label, actions }: Props = $props();
  const faults = $derived(faultsOf(report));
  const lines = $derived(
    Map.groupBy(
      faults.filter(({ cause }) => cause === 'row' || cause === 'column'),
      ({ cause, row, chip, output }) =>
        cause === 'row' ? `Scan row ${row}` : `Chip ${chip} OUT${output}`,
    ),
  );
  const items = $derived([
    ...[...lines].map(([name, all]) => ({ fault: all[0], line: { name, leds: all.length } })),
    ...faults.filter(({ cause }) => !cause).map((fault) => ({ fault, line: null })),
  ]);
</script>

<ShortList {label} {items}>
  {#snippet row({ fault, line })}
    {@const name = nameLed(boardOf(report), fault.channel)}
    <div class="min-w-0 grow basis-56 wrap-anywhere">
      <span class="mr-1.5 font-medium">{line?.name ?? name}</span>
      <Badge tone={fault.status === 'faulty' ? 'danger' : 'warn'}>
        {line ? `Dead ${fault.cause}` : STATUS_NAMES[fault.status]}
      </Badge>
      <p class="text-xs text-muted">
        {line ? `${plural(line.leds, 'LED')}. The first: ${name}.` : faultNote(report, fault)}
      </p>
    </div>
    {@render actions?.(fault.channel)}
  {/snippet}
</ShortList>
