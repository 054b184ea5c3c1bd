<!--
  @component
  Says when the board has too few rows for an image or for text, and offers a layout.
-->
<script lang="ts">
  import Button from '../kit/Button.svelte';
  import Notice from '../kit/Notice.svelte';
  import { side } from './side-tab.svelte.ts';
  import { studio } from './studio.svelte.ts';

  const { rows, consequence }: { rows: number; consequence: string } = $props();
  const { height, laidOut } = $derived(studio.surface);
</script>

{#if height < rows}
  <Notice>
    {laidOut ? 'The LEDs are in' : 'With no layout, the LEDs count as'}
    {height === 1 ? 'one row' : `${height} rows`}, so {consequence}.
    {#snippet actions()}
      <Button size="sm" onclick={() => (side.tab = 'Layout')}>Set the layout</Button>
    {/snippet}
  </Notice>
{/if}
