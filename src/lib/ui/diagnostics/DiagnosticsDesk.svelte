<!--
  @component
  The test and its verdict beside the board, on one screen, with the other tools in tabs below.
-->
<script lang="ts">
  import { numberingOf } from '$lib/board/places.ts';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { eye } from './eye-check.svelte.ts';
  import EyeMap from './EyeMap.svelte';
  import EyePanel from './EyePanel.svelte';
  import FaultMap from './FaultMap.svelte';
  import { Finder } from './finder.svelte.ts';
  import { lights } from './lights.svelte.ts';
  import { scanner } from './scanner.svelte.ts';
  import ScanPanel from './ScanPanel.svelte';
  import ToolTabs from './ToolTabs.svelte';

  const finder = new Finder();
  let tools: ToolTabs;
  const numbering = $derived(numberingOf(session.board));

  $effect(() => {
    void [numbering, session.chain];
    return () => lights.stop();
  });
</script>

{#if session.chain || scanner.report}
  <div
    class="grid gap-3 lg:h-[max(26rem,100dvh-15rem)] lg:grid-cols-[27rem_minmax(0,1fr)] lg:grid-rows-[minmax(0,1fr)]"
  >
    <section
      aria-label={eye.pattern ? 'Check by eye' : 'Test'}
      class="relative flex min-w-0 flex-col gap-3 rounded-xl border bg-surface p-3 *:shrink-0 lg:overflow-y-auto"
    >
      {#if eye.pattern}
        <EyePanel pattern={eye.pattern} />
      {:else}
        <ScanPanel {finder} onopen={(tool) => tools.open(tool)} />
      {/if}
    </section>
    <div class="flex min-w-0 flex-col gap-2 max-lg:h-[28rem]">
      {#if eye.pattern}<EyeMap pattern={eye.pattern} />{:else}<FaultMap {finder} />{/if}
    </div>
  </div>
{/if}
<ToolTabs bind:this={tools} />
