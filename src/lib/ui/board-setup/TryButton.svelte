<!--
  @component
  Lights the board as it is described: the connected one, or else one on the virtual bench.
-->
<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import { connection } from '../connect/connection.svelte.ts';
  import { lightEveryLed } from '../connect/light-every-led.ts';
  import LightButton from '../connect/LightButton.svelte';
  import { startVirtual } from '../connect/virtual-port.ts';
  import Button from '../kit/Button.svelte';
  import { session } from '../shell/session.svelte.ts';

  const { status } = $derived(connection);
  let waiting = $state(false);

  $effect(() => {
    if (!waiting || status === 'connecting') return;
    waiting = false;
    if (status === 'connected' && session.virtual) lightEveryLed();
  });

  async function start(): Promise<void> {
    await startVirtual(session.board);
    waiting = true;
  }
</script>

{#if status === 'connected'}
  <LightButton />
{:else if status === 'idle' || status === 'connecting'}
  <Button variant="primary" icon={Lightbulb} busy={status !== 'idle'} onclick={start}>
    Try it on the virtual bench
  </Button>
{/if}
