<!--
  @component
  `{#if !session.chain}<NeedsChain to="scan for broken LEDs" />{/if}`

  The empty state of a page that needs a connection, with the ways to get one. `compact` makes it
  a one-line notice, for a page that is of use meanwhile.
-->
<script lang="ts">
  import Cable from '@lucide/svelte/icons/cable';
  import { resolve } from '$app/paths';
  import { connection } from '../connect/connection.svelte.ts';
  import { startVirtual } from '../connect/virtual-port.ts';
  import Button from '../kit/Button.svelte';
  import EmptyState from '../kit/EmptyState.svelte';
  import Notice from '../kit/Notice.svelte';

  const { to = 'use this page', compact = false }: { to?: string; compact?: boolean } = $props();
  const size = $derived(compact ? 'sm' : 'md');
</script>

{#snippet actions()}
  {#if connection.status === 'idle'}
    <Button {size} variant={compact ? 'secondary' : 'primary'} href={resolve('/')}>
      Connect a bridge
    </Button>
    <Button {size} onclick={() => startVirtual()}>Start the virtual bench</Button>
  {:else}
    <Button {size} busy={connection.status !== 'asking'} href={resolve('/')}>
      {connection.status === 'asking' ? 'Confirm the board' : 'Waiting for the bridge'}
    </Button>
  {/if}
{/snippet}

{#if compact}
  <Notice {actions}>Connect a board to {to}.</Notice>
{:else}
  <EmptyState icon={Cable} title="Connect a board to {to}" {actions}>
    No Pico at hand? The virtual bench runs the same firmware on an emulated one.
  </EmptyState>
{/if}
