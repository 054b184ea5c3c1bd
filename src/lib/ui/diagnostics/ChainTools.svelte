<!--
  @component
  All that acts on one connected chain. Key it by that chain, so that no result outlives it.
-->
<script lang="ts">
  import { tick } from 'svelte';
  import type { AnyChain } from '$lib/chain/chain.ts';
  import Card from '$lib/ui/kit/Card.svelte';
  import PatternPicker from '$lib/ui/paint/PatternPicker.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import GuidedCard from './GuidedCard.svelte';
  import { lights } from './lights.svelte.ts';
  import LinkCard from './LinkCard.svelte';
  import ProbeCard from './ProbeCard.svelte';
  import type { Tool } from './tools.ts';
  import WatchCard from './WatchCard.svelte';

  const { chain }: { chain: AnyChain } = $props();
  const cards: Partial<Record<Tool, { start(): void }>> = $state({});
  const places: Partial<Record<Tool, HTMLElement>> = $state({});
  const shape = $derived(`${session.settings.chips} ${session.settings.part}`);

  export async function open(tool: Tool): Promise<void> {
    cards[tool]?.start();
    await tick();
    places[tool]?.focus({ preventScroll: true });
    places[tool]?.scrollIntoView({ block: 'start' });
  }

  $effect(() => {
    void shape;
    return () => lights.stop();
  });
</script>

<div class="grid items-start gap-4 lg:grid-cols-2">
  <div class="flex min-w-0 flex-col gap-4">
    <Card title="Patterns" description="For checking the board by eye.">
      <!-- A blinking LED would hide the pattern. -->
      <div onclickcapture={() => lights.stop()}><PatternPicker /></div>
    </Card>
    <WatchCard />
  </div>
  <div class="flex min-w-0 flex-col gap-4 *:outline-none">
    <div bind:this={places.probe} tabindex="-1"><ProbeCard bind:this={cards.probe} {chain} /></div>
    {#key shape}
      <div bind:this={places.guided} tabindex="-1"><GuidedCard bind:this={cards.guided} /></div>
      <div bind:this={places.link} tabindex="-1"><LinkCard bind:this={cards.link} {chain} /></div>
    {/key}
  </div>
</div>
