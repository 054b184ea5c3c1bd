<!--
  @component
  The reports, and the tools that this board can use.
-->
<script lang="ts">
  import { tick } from 'svelte';
  import { numberingOf } from '$lib/board/places.ts';
  import { scanObstacle } from '$lib/diagnostics/scan/obstacles.ts';
  import Tabs from '$lib/ui/kit/Tabs.svelte';
  import PatternPicker from '$lib/ui/paint/PatternPicker.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import GuidedTab from './GuidedTab.svelte';
  import { lights } from './lights.svelte.ts';
  import LinkTab from './LinkTab.svelte';
  import ProbeTab from './ProbeTab.svelte';
  import ReportsTab from './ReportsTab.svelte';
  import type { Tool } from './tools.ts';
  import { watcher } from './watcher.svelte.ts';
  import WatchTab from './WatchTab.svelte';

  const TAB_OF = { keep: 'Reports', probe: 'Probe', link: 'Link test', guided: 'Guided test' };

  const { chain, board } = $derived(session);
  const tabs = $derived([
    'Reports',
    ...((chain && !scanObstacle(board)) || watcher.log.scans > 0 ? ['Watch'] : []),
    ...(chain ? ['Patterns', 'Guided test'] : []),
    ...(chain && board.sdo !== 'unwired' ? ['Probe', 'Link test'] : []),
  ]);
  let tab = $state(watcher.running ? 'Watch' : 'Reports');
  let frame: HTMLElement;
  const panels: Partial<Record<Tool, { start(): void }>> = $state({});

  export async function open(tool: Tool): Promise<void> {
    tab = TAB_OF[tool];
    await tick();
    // A report opens in a dialog, so the page stays where it is.
    if (tool !== 'keep') frame.focus({ preventScroll: true });
    panels[tool]?.start();
    await tick();
    if (tool !== 'keep') frame.scrollIntoView({ block: 'center' });
  }
</script>

<div bind:this={frame} tabindex="-1" class="outline-none">
  <Tabs label="More tools" {tabs} bind:value={tab}>
    {#snippet children(tab)}
      {#if tab === 'Reports'}
        <ReportsTab bind:this={panels.keep} />
      {:else if tab === 'Watch'}
        <WatchTab />
      {:else if tab === 'Patterns'}
        <!-- A blinking LED would hide the pattern. -->
        <div onclickcapture={() => lights.stop()}><PatternPicker /></div>
      {:else if chain}
        <!-- No result outlives its connection, or the chain that it was made on. -->
        {#key chain}
          {#if tab === 'Probe'}
            <ProbeTab bind:this={panels.probe} {chain} />
          {:else}
            {#key numberingOf(board)}
              {#if tab === 'Link test'}
                <LinkTab bind:this={panels.link} {chain} />
              {:else}
                <GuidedTab bind:this={panels.guided} />
              {/if}
            {/key}
          {/if}
        {/key}
      {/if}
    {/snippet}
  </Tabs>
</div>
