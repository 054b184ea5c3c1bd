<!--
  @component
  The head of the Connect page: the ways to connect, or how the connection stands.
-->
<script lang="ts">
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import Lazy from '../kit/Lazy.svelte';
  import Progress from '../kit/Progress.svelte';
  import BridgeCard from './BridgeCard.svelte';
  import { connection } from './connection.svelte.ts';
  import ConnectTrouble from './ConnectTrouble.svelte';
  import { firmware } from './firmware.svelte.ts';
  import VirtualCard from './VirtualCard.svelte';

  const task = $derived.by(() => {
    if (connection.status === 'lost') return 'Waiting for the bridge to come back';
    if (connection.info) return 'Probing the chain';
    return connection.port?.api === 'virtual' ? 'Starting the emulator' : 'Calling the bridge';
  });
</script>

<ConnectTrouble>
  {#snippet flash()}
    <Button size="sm" onclick={() => (firmware.guiding = true)}>Install the firmware</Button>
  {/snippet}
</ConnectTrouble>
{#if connection.status === 'idle'}
  <div class="grid gap-3 md:grid-cols-2"><BridgeCard /><VirtualCard /></div>
{:else if connection.question}
  <Lazy load={() => import('./ChainQuestion.svelte')} />
{:else if connection.status === 'connected'}
  <Lazy load={() => import('./ConnectedCard.svelte')} />
{:else}
  <Card><Progress label={task} oncancel={() => connection.disconnect()} /></Card>
{/if}
