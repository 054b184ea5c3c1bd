<!--
  @component
  What is connected, whether it answers, and where to go from here.
-->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Unplug from '@lucide/svelte/icons/unplug';
  import { resolve } from '$app/paths';
  import { describeChain } from '$lib/board/board.ts';
  import { describeSize } from '../board-setup/describe-size.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Notice from '../kit/Notice.svelte';
  import Stat from '../kit/Stat.svelte';
  import BoardView from '../picture/BoardView.svelte';
  import BlockedNotice from '../shell/BlockedNotice.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { connection } from './connection.svelte.ts';
  import LightButton from './LightButton.svelte';
  import { API_NAMES } from './ports.ts';

  const NEXT = [
    { path: '/gain/', title: 'Set the current' },
    { path: '/paint/', title: 'Paint or write' },
    { path: '/diagnostics/', title: 'Find broken LEDs' },
  ] as const;
  const probing = new Action();
  const { board } = $derived(session);
  const hasSdo = $derived(board.sdo === 'wired');
  const problem = $derived(session.state?.problem);
  const isDark = $derived(session.blackedOut || session.blocked !== null);
</script>

<Card title={session.virtual ? 'Connected to the virtual bench' : 'Connected'}>
  {#snippet actions()}
    <LightButton />
    {#if hasSdo}
      <Button busy={probing.busy} onclick={() => probing.run(() => connection.probeAgain())}>
        Probe again
      </Button>
    {/if}
    <Button icon={Unplug} onclick={() => connection.disconnect()}>Disconnect</Button>
  {/snippet}
  <ErrorNotice error={probing.error} />
  {#if problem}<Notice tone="warn" title={problem.message} steps={problem.causes} />{/if}
  <BlockedNotice />
  <div class="grid items-start gap-x-6 gap-y-3 md:grid-cols-[minmax(0,1fr)_17rem]">
    <BoardView
      label="What the board is sent"
      {board}
      levels={isDark ? null : session.picture}
      split={false}
      maxHeightPx={284}
    />
    <div class="flex flex-col gap-3">
      <Stat label="Chain" value={describeChain(board)} note={describeSize(board)} />
      <Stat label="Read-back" value={!hasSdo ? 'Not wired' : problem ? 'Not working' : 'Working'} />
      <Stat
        label="Bridge"
        value="Firmware {connection.info?.firmwareVersion}"
        note="{API_NAMES[connection.port?.api ?? 'virtual']}, {connection.info?.boardId}"
      />
      <div class="flex flex-col gap-1.5">
        {#each NEXT as { path, title } (path)}
          <a
            href={resolve(path as '/')}
            class="flex min-h-9 items-center justify-between gap-3 rounded-md bg-sunken px-3 font-medium hover:bg-accent-soft"
          >
            {title}
            <ArrowRight size={16} class="shrink-0 text-accent" />
          </a>
        {/each}
      </div>
    </div>
  </div>
</Card>
