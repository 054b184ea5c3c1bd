<!--
  @component
  Why the last try to connect came to nothing, and what to do about it.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import { connection } from './connection.svelte.ts';
  import { picker } from './picker.svelte.ts';
  import { availableApis } from './ports.ts';

  /** A further way out, for a board that may lack the firmware. */
  const { flash }: { flash?: Snippet } = $props();

  const CAUSES = [
    'Try another USB cable. Many carry power only: a bridge’s LED then gives one short blink every second or two.',
    'A Pico is listed only once it has the Sinkbench firmware. If it shows as a drive named RPI-RP2, it has none yet.',
    'Plug it straight into the computer, without holding BOOTSEL.',
  ];
</script>

{#if picker.cancelled && connection.status !== 'connected'}
  <Notice
    title="Was the Pico not in the list?"
    steps={CAUSES}
    ondismiss={() => (picker.cancelled = false)}
  >
    {#snippet actions()}
      {@render flash?.()}
      {#if availableApis().includes('serial')}
        <Button size="sm" onclick={() => picker.choose('serial', true)}>List every port</Button>
      {/if}
    {/snippet}
  </Notice>
{:else if connection.status === 'idle'}
  <ErrorNotice error={picker.error ?? connection.error} />
{/if}
