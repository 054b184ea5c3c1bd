<script lang="ts">
  import { session } from '../shell/session.svelte.ts';
  import ChipPicker from './ChipPicker.svelte';
  import GainPlot from './GainPlot.svelte';
  import type { Target } from './target.svelte.ts';

  const { target }: { target: Target } = $props();
  const picks = $derived(session.geometry.chips.length > 1 || target.ownChips.length > 0);
</script>

<div class={['grid items-start gap-x-10 gap-y-4', picks && 'lg:grid-cols-[3fr_2fr]']}>
  {#if picks}<div class="flex min-w-0 flex-col gap-2"><ChipPicker {target} /></div>{/if}
  {#if target.gainChip}
    <GainPlot chip={target.gainChip} gainCode={target.configuration.gainCode} />
  {/if}
</div>
