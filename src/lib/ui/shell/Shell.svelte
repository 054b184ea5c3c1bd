<!--
  @component
  All that surrounds a page. It is made once the project has loaded, and starts what runs on every page.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { connection } from '../connect/connection.svelte.ts';
  import { firmware } from '../connect/firmware.svelte.ts';
  import { logError } from '../connect/support-log.ts';
  import { setDialogCorner } from '../kit/dialog-corner.ts';
  import Lazy from '../kit/Lazy.svelte';
  import { output } from '../paint/output.svelte.ts';
  import AppNotices from './AppNotices.svelte';
  import BlackoutButton from './BlackoutButton.svelte';
  import Header from './Header.svelte';
  import { session } from './session.svelte.ts';
  import StatusBar from './StatusBar.svelte';

  const { children }: { children: Snippet } = $props();
  const virtual = $derived(connection.port?.api === 'virtual');
  let main: HTMLElement | undefined = $state();

  connection.followProject();
  output.start();
  setDialogCorner(corner);
</script>

<svelte:window
  onerror={(event) => logError((event as unknown as ErrorEvent).error)}
  onunhandledrejection={(event) => logError(event.reason)}
/>

<!-- A modal dialog puts the status bar out of reach. -->
{#snippet corner()}
  {#if session.chain && session.pictureIsLit}<BlackoutButton />{/if}
{/snippet}

<div class="flex min-h-dvh flex-col">
  <button
    type="button"
    class="fixed top-2 left-2 z-50 rounded-md bg-accent px-3 py-2 text-on-solid not-focus:-top-20 print:hidden"
    onclick={() => main?.focus()}
  >
    Skip to the page
  </button>
  <Header />
  <StatusBar />
  <main bind:this={main} tabindex="-1" class="frame isolate grow pt-3 pb-4 outline-none print:p-0">
    <AppNotices />
    {@render children()}
  </main>
  {#if virtual}
    {#await import('../bench/BenchPanel.svelte') then { default: BenchPanel }}
      <BenchPanel />
    {:catch}
      <!-- The connection fails for the same reason, and tells the user. -->
    {/await}
  {/if}
  {#if firmware.guiding}<Lazy load={() => import('../connect/FlashGuide.svelte')} />{/if}
</div>
