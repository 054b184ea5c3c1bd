<!--
  @component
  The virtual board, docked under every page: the models' own LEDs, and ways to do them harm.
-->
<script lang="ts">
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { untrack } from 'svelte';
  import { geometryOf } from '$lib/board/geometry.ts';
  import { plural } from '$lib/units.ts';
  import { startVirtual } from '../connect/virtual-port.ts';
  import { Action } from '../kit/action.svelte.ts';
  import Badge from '../kit/Badge.svelte';
  import Button from '../kit/Button.svelte';
  import ErrorNotice from '../kit/ErrorNotice.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import BoardView from '../picture/BoardView.svelte';
  import { session } from '../shell/session.svelte.ts';
  import BoardTab from './BoardTab.svelte';
  import ChipsTab from './ChipsTab.svelte';
  import { marksOf } from './faults.ts';
  import LedsTab from './LedsTab.svelte';
  import { countLit, lightOf } from './light.ts';
  import ModelsTab from './ModelsTab.svelte';
  import { rig } from './rig.svelte.ts';
  import WiresTab from './WiresTab.svelte';

  const TABS = ['LEDs', 'Chips', 'Wires', 'Board', 'Models'] as const;
  const work = new Action();
  let open = $state(false);
  let tab: (typeof TABS)[number] = $state('LEDs');
  let heightPx = $state(0);

  const { board } = $derived(rig);
  const geometry = $derived(geometryOf(board));
  const levels = $derived(rig.snapshot && lightOf(rig.snapshot, geometry.rows));
  const marks = $derived(marksOf(rig.faults, geometry));
  const leds = $derived(countLit(geometry.fitted));
  const reports = $derived(rig.snapshot?.violations.length ?? 0);
  const altered = $derived(rig.faults.length + Object.keys(rig.fitted).length > 0);

  $effect(() => {
    void [session.board, rig.fitted];
    untrack(() => work.run(() => rig.refit()));
  });

  $effect(() => {
    if (rig.outdated && session.chain) untrack(() => work.run(() => startVirtual(session.board)));
  });

  $effect(() => {
    const { style } = document.documentElement;
    style.setProperty('--dock-height', `${heightPx}px`);
    return () => style.removeProperty('--dock-height');
  });
</script>

<aside
  bind:offsetHeight={heightPx}
  aria-label="Virtual bench"
  aria-busy={rig.busy}
  class="panel sticky bottom-0 z-20 rounded-none border-t print:hidden"
>
  <div class="frame relative flex flex-wrap items-center gap-x-6 gap-y-1 py-2">
    <div class="flex grow flex-wrap items-center gap-x-2 sm:grow-0">
      <button
        type="button"
        aria-expanded={open}
        class="flex items-center gap-2.5 rounded text-left after:absolute after:inset-0 after:z-10"
        onclick={() => (open = !open)}
      >
        <ChevronUp size={18} class={['text-accent', open && 'rotate-180']} />
        <span class="flex items-baseline gap-x-2 whitespace-nowrap sm:flex-col">
          <span class="font-semibold">Virtual bench</span>
          <span
            class={[
              'text-xs text-muted',
              (altered || rig.unplugged || reports > 0) && 'max-sm:hidden',
            ]}
          >
            Break an LED, heat a chip
          </span>
        </span>
      </button>
      {#if rig.faults.length > 0}
        <Badge tone="danger">{plural(rig.faults.length, 'fault')}</Badge>
      {/if}
      {#if rig.unplugged}<Badge tone="danger">Unplugged</Badge>{/if}
      {#if reports > 0}<Badge tone="warn">Timing broken</Badge>{/if}
    </div>
    <div class="min-w-0 grow basis-72">
      <BoardView
        label="{countLit(levels ?? [])} of {leds} LEDs lit"
        {board}
        {levels}
        bare
        maxHeightPx={56}
      />
    </div>
  </div>
  {#if open}
    <div class="max-h-[50dvh] overflow-y-auto border-t">
      <div class="frame flex flex-col gap-3 py-3">
        <div class="flex flex-wrap items-center justify-between gap-2">
          <Segmented
            label="Part of the bench"
            hideLabel
            options={TABS.map((value) => ({ value, label: value }))}
            value={tab}
            onchange={(next) => (tab = next)}
          />
          <div class="flex gap-2">
            <Button size="sm" disabled={!altered} onclick={() => work.run(() => rig.mendAll())}>
              Mend everything
            </Button>
            <Button size="sm" onclick={() => work.run(() => rig.setCable(rig.unplugged))}>
              {rig.unplugged ? 'Plug the cable in' : 'Pull the USB cable'}
            </Button>
          </div>
        </div>
        <ErrorNotice error={work.error} />
        {#if tab === 'LEDs'}
          <LedsTab {levels} {marks} {work} />
        {:else if tab === 'Chips'}
          <ChipsTab {work} />
        {:else if tab === 'Wires'}
          <WiresTab />
        {:else if tab === 'Board'}
          <BoardTab {work} />
        {:else}
          <ModelsTab />
        {/if}
      </div>
    </div>
  {/if}
</aside>
