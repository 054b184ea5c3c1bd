<script lang="ts">
  import OpenReport from '$lib/ui/diagnostics/OpenReport.svelte';
  import { records } from '$lib/ui/diagnostics/records.svelte.ts';
  import { scanner } from '$lib/ui/diagnostics/scanner.svelte.ts';
  import Lazy from '$lib/ui/kit/Lazy.svelte';
  import Page from '$lib/ui/kit/Page.svelte';
  import NeedsChain from '$lib/ui/shell/NeedsChain.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';

  /** A board is unplugged to be repaired, and that is when its faults are needed. */
  const hasResults = $derived(scanner.report !== null || records.reports.length > 0);
</script>

<Page title="Diagnostics">
  {#if !session.chain}<NeedsChain to="find broken LEDs" compact={hasResults} />{/if}
  {#if session.chain || hasResults}
    <Lazy load={() => import('$lib/ui/diagnostics/DiagnosticsDesk.svelte')} />
  {:else}
    <OpenReport />
  {/if}
</Page>
