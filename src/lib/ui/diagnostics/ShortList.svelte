<!--
  @component
  A list that starts with its first few rows, since there may be thousands. Nothing if it is empty.
-->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import Button from '$lib/ui/kit/Button.svelte';

  interface Props {
    label: string;
    items: readonly Item[];
    row: Snippet<[Item]>;
  }

  const STEP = 100;
  const { label, items, row }: Props = $props();
  let shown = $state(8);
  const hidden = $derived(items.length - shown);
</script>

{#if items.length > 0}
  <div>
    <ul aria-label={label} class="divide-y">
      {#each items.slice(0, shown) as item, index (index)}
        <li class="flex flex-wrap items-center gap-x-3 gap-y-1.5 py-2">{@render row(item)}</li>
      {/each}
    </ul>
    {#if hidden > 0}
      <Button size="sm" class="mt-1" onclick={() => (shown += STEP)}>
        Show {hidden > STEP ? `${STEP} of ${hidden.toLocaleString('en')}` : hidden} more
      </Button>
    {/if}
  </div>
{/if}
