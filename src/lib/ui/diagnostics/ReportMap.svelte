<!--
  @component
  A kept report on the board as it was then.
-->
<script lang="ts">
  import { boardOf, faultsOf } from '$lib/diagnostics/reports/report.ts';
  import type { Report } from '$lib/diagnostics/reports/schema.ts';
  import BoardView from '$lib/ui/picture/BoardView.svelte';
  import { causesOf, marksOf } from './report-marks.ts';

  interface Props {
    report: Report;
    label: string;
    selected?: ReadonlySet<number>;
  }

  const { report, label, selected }: Props = $props();
  const causes = $derived(causesOf(report));
</script>

<BoardView
  {label}
  {selected}
  board={boardOf(report)}
  marks={marksOf(report)}
  describe={(channel) => causes.get(channel)}
  cursor={[...(selected ?? [])][0] ?? faultsOf(report)[0]?.channel ?? 0}
  maxHeightPx={260}
/>
