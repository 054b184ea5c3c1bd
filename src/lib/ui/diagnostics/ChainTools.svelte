<!--
  @component
  All that acts on one connected chain. Key it by that chain, so that no result outlives it.
-->
<script lang="ts">
  import type { Chain } from '$lib/chain/chain.ts';
  import Card from '$lib/ui/kit/Card.svelte';
  import PatternPicker from '$lib/ui/paint/PatternPicker.svelte';
  import FaultMapCard from './FaultMapCard.svelte';
  import GuidedCard from './GuidedCard.svelte';
  import { lights } from './lights.svelte.ts';
  import LinkCard from './LinkCard.svelte';
  import ProbeCard from './ProbeCard.svelte';
  import WatchCard from './WatchCard.svelte';

  const { chain }: { chain: Chain } = $props();

  $effect(() => () => lights.stop());
</script>

<FaultMapCard />
<div class="grid items-start gap-4 lg:grid-cols-2">
  <div class="flex min-w-0 flex-col gap-4">
    <WatchCard />
    <div id="guided"><GuidedCard /></div>
    <Card title="Patterns" description="For checking the board by eye.">
      <!-- A blinking LED would hide the pattern. -->
      <div onclickcapture={() => lights.stop()}><PatternPicker /></div>
    </Card>
  </div>
  <div class="flex min-w-0 flex-col gap-4">
    <div id="probe"><ProbeCard {chain} /></div>
    <LinkCard {chain} />
  </div>
</div>
