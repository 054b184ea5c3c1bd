<script lang="ts">
  import Usb from '@lucide/svelte/icons/usb';
  import { onMount } from 'svelte';
  import { resolve } from '$app/paths';
  import { describeChain } from '$lib/board/board.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import Notice from '../kit/Notice.svelte';
  import { session } from '../shell/session.svelte.ts';
  import BridgeSketch from './BridgeSketch.svelte';
  import { connection } from './connection.svelte.ts';
  import { firmware } from './firmware.svelte.ts';
  import { picker } from './picker.svelte.ts';
  import { API_NAMES, availableApis, knownPorts, type Port } from './ports.ts';
  import { isUndescribed } from './question.ts';

  const apis = availableApis();
  const [best, other] = apis;
  const { board } = $derived(session);
  let known: Port | undefined = $state.raw();

  /** With several, only the browser's picker can tell them apart. */
  async function lookForKnown(): Promise<void> {
    const lists = await Promise.all(apis.map(knownPorts));
    const ports = lists.find((list) => list.length > 0);
    known = ports?.length === 1 ? ports[0] : undefined;
  }

  onMount(() => {
    const mounted = new AbortController();
    for (const api of apis) {
      const events: EventTarget = navigator[api];
      events.addEventListener('connect', lookForKnown, { signal: mounted.signal });
      events.addEventListener('disconnect', lookForKnown, { signal: mounted.signal });
    }
    void lookForKnown();
    return () => mounted.abort();
  });
</script>

<Card
  title="A Pico on USB"
  description="Wire it to your LED drivers and plug it in. Connecting lights nothing."
>
  <a
    href={resolve('/board/' as '/')}
    class="panel group flex grow flex-col items-center justify-center gap-3 p-4 text-center"
  >
    <BridgeSketch />
    <span class="wrap-anywhere text-muted">
      {#if !isUndescribed(board)}<b class="font-semibold text-ink">
          {board.name || describeChain(board)}
        </b>.{/if}
      <span class="text-accent underline-offset-2 group-hover:underline">
        {isUndescribed(board) ? 'Describe your board and see its wiring' : 'Change the board'}
      </span>
    </span>
  </a>
  {#if !best}
    <Notice tone="warn" title="This browser has neither Web Serial nor WebUSB">
      {isSecureContext
        ? 'For a real bridge, use Chrome or Edge on a computer, or Chrome on Android.'
        : 'Browsers offer them only over HTTPS or on localhost, and this page is neither.'}
      The virtual bench works here.
    </Notice>
  {:else if !apis.includes('serial')}
    <Notice>This browser has no Web Serial, so the bridge is reached by WebUSB.</Notice>
  {/if}
  <div class="flex flex-wrap gap-2">
    <Button size="sm" onclick={() => (firmware.guiding = true)}>Set up a new Pico</Button>
    {#if known}
      <Button size="sm" onclick={() => picker.choose(best)}>Choose another</Button>
    {/if}
    {#if other}
      <Button size="sm" onclick={() => picker.choose(other)}>Use {API_NAMES[other]}</Button>
    {/if}
  </div>
  {#if best}
    <Button
      variant="primary"
      size="lg"
      icon={Usb}
      busy={picker.busy}
      onclick={() => (known ? connection.connect(known) : picker.choose(best))}
    >
      {known ? 'Connect to the known bridge' : 'Connect a bridge'}
    </Button>
  {/if}
</Card>
