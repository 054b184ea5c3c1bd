<!--
  @component
  Says when the layout has too few rows for an image or for text, and offers a grid.
-->
<script lang="ts">
  import Button from '../kit/Button.svelte';
  import Notice from '../kit/Notice.svelte';
  import { chooseShape, ledmapImport } from './layouts.ts';
  import { studio } from './studio.svelte.ts';

  const { rows, consequence }: { rows: number; consequence: string } = $props();
  const { height } = $derived(studio.surface);

  function useGrid(): void {
    chooseShape('grid');
    ledmapImport.open = true;
  }
</script>

{#if height < rows}
  <Notice>
    The layout has {height === 1 ? 'one row' : `${height} rows`}, so {consequence}.
    {#snippet actions()}
      {#if studio.layout.shape === 'chain'}
        <Button size="sm" onclick={useGrid}>Use a grid</Button>
      {/if}
    {/snippet}
  </Notice>
{/if}
