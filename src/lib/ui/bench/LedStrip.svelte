<!--
  @component
  A whole chain in one low strip: each LED if they fit, and a map of them if not.
-->
<script lang="ts">
  import { channelOf, OUTPUTS } from '$lib/chips/parts.ts';
  import ChainMap from '../chain/ChainMap.svelte';
  import Led from '../chain/Led.svelte';
  import type { ChainPicture } from '../chain/types.ts';

  const { chips, levels, marks, color }: ChainPicture = $props();

  const MIN_CHIP_PX = 72;
  let widthPx = $state(0);
  const lit = $derived.by(() => {
    // Each read of a prop goes through a getter.
    const all = levels ?? [];
    let count = 0;
    for (let channel = 0; channel < all.length; channel++) {
      if (all[channel] > 0) count++;
    }
    return count;
  });
</script>

<div bind:clientWidth={widthPx} role="img" aria-label="{lit} of {chips * OUTPUTS} LEDs lit">
  {#if chips * MIN_CHIP_PX <= widthPx}
    <div class="flex justify-center gap-2 sm:justify-end sm:gap-4">
      {#each { length: chips }, index (index)}
        <div class="grid min-w-0 basis-44 grid-cols-8 gap-x-[3%] gap-y-1">
          {#each { length: OUTPUTS }, output (output)}
            {@const channel = channelOf(index + 1, output)}
            <Led level={levels?.[channel]} mark={marks?.[channel]} color={color?.(channel)} small />
          {/each}
        </div>
      {/each}
    </div>
  {:else if chips > 0}
    <ChainMap {chips} {levels} {marks} />
  {/if}
</div>
