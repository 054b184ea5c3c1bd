<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf } from '$lib/errors.ts';
  import { connection } from '../connect/connection.svelte.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Notice from '../kit/Notice.svelte';
  import { update } from './update.svelte.ts';

  const applying = new Action();
  const connected = $derived(connection.status !== 'idle');

  onMount(() => void update.start());
</script>

{#if update.ready}
  <Notice title="A new version of Sinkbench is ready" ondismiss={() => (update.ready = false)}>
    {#if connected}
      Disconnect to update. Nothing changes until you do.
    {:else if applying.error}
      {messageOf(applying.error)}
    {:else}
      Updating reloads this page. Your projects stay.
    {/if}
    {#snippet actions()}
      <Button size="sm" disabled={connected} onclick={() => applying.run(() => update.apply())}>
        Update now
      </Button>
    {/snippet}
  </Notice>
{/if}
