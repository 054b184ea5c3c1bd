<!--
  @component
  One row of a ChainView's grid: a chip and its 16 LEDs.
-->
<script lang="ts">
  import { channelOf, OUTPUTS } from '$lib/chips/parts.ts';
  import Led from './Led.svelte';
  import { channelName } from './names.ts';
  import type { ChainDetails } from './types.ts';

  interface Props {
    chip: number;
    chain: ChainDetails;
    gridId: string;
    cursor: number;
  }

  const { chip, chain, gridId, cursor }: Props = $props();
</script>

<div
  role="row"
  aria-rowindex={chip}
  class={[
    'grid size-full grid-cols-8 grid-rows-[1.625rem_1fr_1fr] rounded-md border bg-surface px-1.5 pb-1',
    chain.selectedChips?.has(chip) && 'border-accent ring-1 ring-accent',
  ]}
>
  <div role="rowheader" class="col-span-8 flex items-center justify-between gap-2 px-1 text-xs">
    {#if chain.onchip}
      <button
        type="button"
        tabindex="-1"
        class="h-full grow text-left font-semibold whitespace-nowrap hover:text-accent"
        onclick={(event) => chain.onchip?.(chip, event)}
      >
        Chip {chip}
      </button>
    {:else}
      <span class="font-semibold whitespace-nowrap">Chip {chip}</span>
    {/if}
    <span class="truncate text-muted">{chain.caption?.(chip)}</span>
  </div>
  {#each { length: OUTPUTS }, output (output)}
    {@const channel = channelOf(chip, output)}
    <div
      role="gridcell"
      id="{gridId}-{channel}"
      aria-label={channelName(chain, channel)}
      aria-selected={chain.selected?.has(channel)}
      data-channel={channel}
      data-output={output}
      class={['cell', channel === cursor && 'cursor']}
    >
      <Led
        level={chain.levels?.[channel]}
        mark={chain.marks?.[channel]}
        color={chain.color?.(channel)}
      />
    </div>
  {/each}
</div>

<style>
  .cell {
    display: grid;
    grid-template-columns: 70%;
    place-content: center;
    padding-top: 2px;
    border-radius: 5px;
    cursor: var(--cell-cursor);
    touch-action: var(--cell-touch);
  }
  .cell::after {
    content: attr(data-output);
    color: var(--color-muted);
    font-size: 0.5625rem;
    line-height: 0.8125rem;
    text-align: center;
  }
  .cell:hover {
    background: #ffffff14;
  }
  .cell[aria-selected='true'] {
    background: var(--color-accent-soft);
    box-shadow: inset 0 0 0 1.5px var(--color-accent);
  }
  :global([role='grid']:focus-visible) .cursor {
    outline: 2px solid white;
  }
</style>
