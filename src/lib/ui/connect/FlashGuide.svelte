<!--
  @component
  From a blank Pico, or one with older firmware, to connected. Copying the file needs no driver.
-->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Dialog from '../kit/Dialog.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import Progress from '../kit/Progress.svelte';
  import { connection } from './connection.svelte.ts';
  import ConnectTrouble from './ConnectTrouble.svelte';
  import { firmware, saveFirmwareFile } from './firmware.svelte.ts';
  import { picker } from './picker.svelte.ts';
  import { availableApis } from './ports.ts';

  const [api] = availableApis();
  const work = new Action();
  const real = $derived(connection.port?.api !== 'virtual');
  const status = $derived(real ? connection.status : 'idle');
  const answers = $derived(status === 'connected' || status === 'asking');
  /** Whether the bridge has been away since the guide opened, and so may have been flashed. */
  let wasAway = $state(false);
  $effect(() => {
    if (!answers) wasAway = true;
  });
  const back = $derived(wasAway && answers);
</script>

{#snippet step(number: number, title: string, body: Snippet)}
  <li class="flex gap-3">
    <span
      class="grid size-6 shrink-0 place-items-center rounded-full bg-accent-soft text-xs font-semibold text-accent"
    >
      {number}
    </span>
    <div class="flex min-w-0 grow flex-col items-start gap-2">
      <h3 class="pt-0.5 font-semibold">{title}</h3>
      {@render body()}
    </div>
  </li>
{/snippet}

{#snippet save()}
  <div class="flex flex-wrap gap-2">
    <Button icon={Download} onclick={() => work.run(() => saveFirmwareFile('sinkbench.uf2'))}>
      Download firmware {firmware.version}
    </Button>
    <Button variant="ghost" onclick={() => work.run(() => saveFirmwareFile('LICENSES.txt'))}>
      Its licences
    </Button>
  </div>
{/snippet}

{#snippet bootLoader()}
  {#if answers}
    <Button busy={work.busy} onclick={() => work.run(() => connection.rebootToBootloader())}>
      Reboot the bridge into it
    </Button>
  {/if}
  <p class="text-muted">
    {answers ? 'Or hold' : 'Hold'} the Pico's BOOTSEL button while you plug it in. A drive named
    <b class="text-ink">RPI-RP2</b> appears. One named RP2350 is a Pico 2, which this firmware does not
    run on.
  </p>
{/snippet}

{#snippet copy()}
  <p class="text-muted">
    Drag <b class="text-ink">sinkbench.uf2</b> onto it. The drive goes away, and the Pico's LED starts
    to blink (a Pico W's stays dark). A warning about ejecting the drive does no harm.
  </p>
{/snippet}

{#snippet connect()}
  {#if status === 'lost' || status === 'connecting'}
    <div class="w-full"><Progress label="Waiting for the bridge" /></div>
  {/if}
  {#if !api}
    <p class="text-muted">Open this page in Chrome or Edge: this browser cannot reach the board.</p>
  {:else if answers}
    <p class="text-muted">The app finds the bridge again by itself.</p>
  {:else}
    <Button
      variant={status === 'idle' ? 'primary' : 'secondary'}
      onclick={() => picker.choose(api)}
    >
      Choose the port
    </Button>
  {/if}
{/snippet}

<Dialog bind:open={firmware.guiding} title="Put the firmware on a Pico">
  {#if back && !firmware.outdated}
    <Notice tone="ok" title="The bridge runs firmware {connection.info?.firmwareVersion}" />
    <Button variant="primary" onclick={() => (firmware.guiding = false)}>Done</Button>
  {:else}
    <ol class="flex flex-col gap-4">
      {@render step(1, 'Save the firmware', save)}
      {@render step(2, 'Start the boot loader', bootLoader)}
      {@render step(3, 'Copy the file to the drive', copy)}
      {@render step(4, 'Connect', connect)}
    </ol>
    {#if back}
      <Notice tone="warn" title="The bridge came back with {firmware.outdated} still">
        Copy the file before you unplug it, and check that it is the one just saved.
      </Notice>
    {/if}
    <ErrorNotice error={work.error} />
    <ConnectTrouble />
  {/if}
</Dialog>
