<!--
  @component
  What is connected, whether it answers, and where to go from here.
-->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import Square from '@lucide/svelte/icons/square';
  import Unplug from '@lucide/svelte/icons/unplug';
  import { resolve } from '$app/paths';
  import type { ChainState } from '$lib/chain/types.ts';
  import { OUTPUTS } from '$lib/chips/parts.ts';
  import { PATTERNS } from '$lib/studio/patterns.ts';
  import { plural } from '$lib/units.ts';
  import ChainView from '../chain/ChainView.svelte';
  import { ledColours } from '../chain/colours.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import Stat from '../kit/Stat.svelte';
  import { output } from '../paint/output.svelte.ts';
  import { studio } from '../paint/studio.svelte.ts';
  import { session } from '../shell/session.svelte.ts';
  import { connection } from './connection.svelte.ts';
  import { API_NAMES } from './ports.ts';

  const { chain }: { chain: ChainState } = $props();

  const NEXT = [
    { path: '/gain/', title: 'Set the current', text: 'R-EXT, gain and heat' },
    { path: '/paint/', title: 'Paint', text: 'Brush, patterns and pictures' },
    { path: '/diagnostics/', title: 'Find broken LEDs', text: 'One scan, a plain verdict' },
  ] as const;
  const probing = new Action();
  const { part, chips } = $derived(chain.settings);

  function light(): void {
    // A real board's supply is unknown, so it gets one LED at a time.
    const pattern = session.virtual ? 'ramp' : 'walking-channel';
    output.play({ name: PATTERNS[pattern].label, content: { kind: 'pattern', pattern } });
  }
</script>

<Card title={session.virtual ? 'Connected to the virtual bench' : 'Connected'}>
  {#snippet actions()}
    <Button
      variant={output.playing ? 'secondary' : 'primary'}
      class="max-sm:w-full"
      icon={output.playing ? Square : Lightbulb}
      onclick={() => (output.playing ? output.stop() : light())}
    >
      {output.playing ? 'Stop the pattern' : 'Light the LEDs'}
    </Button>
    <Button busy={probing.busy} onclick={() => probing.run(() => session.chain?.probe())}>
      Probe again
    </Button>
    <Button icon={Unplug} onclick={() => connection.disconnect()}>Disconnect</Button>
  {/snippet}
  <ErrorNotice error={probing.error} />
  {#if chain.problem}
    <Notice tone="warn" title={chain.problem.message} steps={chain.problem.causes} />
  {/if}
  <ChainView
    label="What the chain is sent"
    {chips}
    levels={session.blackedOut ? null : session.picture}
    color={ledColours(studio.surface)}
    maxHeightPx={240}
  />
  <div class="grid gap-2 sm:grid-cols-3 sm:gap-4">
    {#each NEXT as { path, title, text } (path)}
      <a
        href={resolve(path as '/')}
        class="flex items-center justify-between gap-3 rounded-lg bg-sunken px-3.5 py-3 hover:bg-accent-soft"
      >
        <span>
          <span class="block font-medium">{title}</span>
          <span class="text-xs text-muted">{text}</span>
        </span>
        <ArrowRight size={16} class="shrink-0 text-accent" />
      </a>
    {/each}
  </div>
  <div class="grid gap-4 sm:grid-cols-3">
    <Stat label="Chain" value="{chips} × {part}" note={plural(chips * OUTPUTS, 'output')} />
    <Stat
      label="Read-back"
      value={chain.problem ? 'Not working' : 'Working'}
      note={chain.problem ? 'Scans cannot be trusted' : 'Family and length confirmed through SDO'}
    />
    <Stat
      label="Bridge"
      value="Firmware {connection.info?.firmwareVersion}"
      note="{API_NAMES[connection.port?.api ?? 'virtual']}, board {connection.info?.boardId}"
    />
  </div>
</Card>
