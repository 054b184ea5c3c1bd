<!--
  @component
  What a scan will do. `full` adds what it will be unable to tell, which a fresh verdict says itself.
-->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { scanPeakMa, scanWarnings } from '$lib/diagnostics/advice.ts';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { formatQuantity } from '$lib/units.ts';
  import { scanner } from './scanner.svelte.ts';

  const { full }: { full: boolean } = $props();
  const { board, drive } = $derived(session);
  const peakMa = $derived(scanPeakMa(board, drive, { sweepGain: scanner.sweepGain }));
  const draws = $derived(peakMa ? `, and draws up to ${formatQuantity(peakMa / 1000, 'A')}` : '');
  const missing = $derived([
    ...(session.geometry.chips.some(({ facts, rextOhms }) => facts.rext && rextOhms === null)
      ? ['R-EXT']
      : []),
    ...(board.ledSupplyV === null || board.forwardV === null ? ['voltages'] : []),
  ]);
</script>

<p class="text-xs text-muted">
  A scan flashes every LED{draws}.
  {#if full && missing.length > 0}
    For a surer verdict, give the <a href={resolve('/board')}>board</a> its {missing.join(' and ')}.
  {/if}
</p>
{#if full}
  {#each scanWarnings(board, drive) as { code, message } (code)}
    <Notice tone="warn">{message}</Notice>
  {/each}
{/if}
