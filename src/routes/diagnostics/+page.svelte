<script lang="ts">
  import ChainTools from '$lib/ui/diagnostics/ChainTools.svelte';
  import ReportsCard from '$lib/ui/diagnostics/ReportsCard.svelte';
  import ScanCard from '$lib/ui/diagnostics/ScanCard.svelte';
  import { scanner } from '$lib/ui/diagnostics/scanner.svelte.ts';
  import WatchCard from '$lib/ui/diagnostics/WatchCard.svelte';
  import { watcher } from '$lib/ui/diagnostics/watcher.svelte.ts';
  import Page from '$lib/ui/kit/Page.svelte';
  import NeedsChain from '$lib/ui/shell/NeedsChain.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
</script>

<Page title="Diagnostics" lead="Find open and shorted LEDs, and faults in the wiring.">
  {#if session.chain}
    <ScanCard />
    {#key session.chain}<ChainTools chain={session.chain} />{/key}
  {:else}
    <NeedsChain />
    {#if scanner.report}<ScanCard />{/if}
    {#if watcher.log.scans > 0}<WatchCard />{/if}
  {/if}
  <ReportsCard />
</Page>
