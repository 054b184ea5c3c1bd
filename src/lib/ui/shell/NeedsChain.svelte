<!--
  @component
  `{#if !session.chain}<NeedsChain to="scan for broken LEDs" />{/if}`

  The empty state of a page that needs a connection, with the ways to get one. `compact` makes it
  a one-line notice, for a page that is of use meanwhile.
-->
<script lang="ts">
  import Cable from '@lucide/svelte/icons/cable';
  import { resolve } from '$app/paths';
  import Button from '../kit/Button.svelte';
  import EmptyState from '../kit/EmptyState.svelte';
  import Notice from '../kit/Notice.svelte';

  const { to = 'use this page', compact = false }: { to?: string; compact?: boolean } = $props();
</script>

{#snippet actions()}
  <Button size={compact ? 'sm' : 'md'} href={resolve('/')}>Connect a bridge</Button>
{/snippet}

{#if compact}
  <Notice {actions}>Connect a chain to {to}.</Notice>
{:else}
  <EmptyState icon={Cable} title="Connect a chain to {to}" {actions}>
    No Pico at hand? The virtual bench runs the same firmware on an emulated one.
  </EmptyState>
{/if}
