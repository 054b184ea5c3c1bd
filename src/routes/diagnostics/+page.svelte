<script lang="ts">
  import ChainTools from '$lib/ui/diagnostics/ChainTools.svelte';
  import FaultMapCard from '$lib/ui/diagnostics/FaultMapCard.svelte';
  import ReportsCard from '$lib/ui/diagnostics/ReportsCard.svelte';
  import ScanCard from '$lib/ui/diagnostics/ScanCard.svelte';
  import { scanner } from '$lib/ui/diagnostics/scanner.svelte.ts';
  import WatchCard from '$lib/ui/diagnostics/WatchCard.svelte';
  import { watcher } from '$lib/ui/diagnostics/watcher.svelte.ts';
  import Page from '$lib/ui/kit/Page.svelte';
  import NeedsChain from '$lib/ui/shell/NeedsChain.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';

  let tools: ChainTools | undefined = $state();
  let reports: ReportsCard;
</script>

<Page title="Diagnostics" lead="Find open and shorted LEDs, and faults in the wiring.">
  {#if !session.chain}<NeedsChain
      to="scan for broken LEDs"
      compact={scanner.report !== null}
    />{/if}
  <!-- A board is unplugged to be repaired, and that is when its faults are needed. -->
  {#if session.chain || scanner.report}
    <ScanCard onopen={(tool) => (tool === 'keep' ? reports.keep() : tools?.open(tool))} />
    <FaultMapCard />
  {/if}
  {#if session.chain}
    {#key session.chain}<ChainTools bind:this={tools} chain={session.chain} />{/key}
  {:else if watcher.log.scans > 0}
    <WatchCard />
  {/if}
  <ReportsCard bind:this={reports} />
</Page>
