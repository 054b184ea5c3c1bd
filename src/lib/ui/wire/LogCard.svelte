<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Board } from '$lib/board/types.ts';
  import { plural } from '$lib/units.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import EmptyState from '../kit/EmptyState.svelte';
  import { wireLog } from './log.svelte.ts';
  import LogRow from './LogRow.svelte';
  import type { LogView } from './view.svelte.ts';

  const { board, view }: { board: Board; view: LogView } = $props();

  /** Only rows that are drawn get decoded. */
  const PAGE_ROWS = 30;
  let rows = $state(PAGE_ROWS);

  const labels = $derived([...new Set(wireLog.entries.map(({ label }) => label))].sort());
  const drawn = $derived(view.shown.slice(-rows).reverse());
</script>

<Card title="Log">
  {#snippet actions()}
    <Button
      size="sm"
      icon={Pause}
      pressed={wireLog.paused}
      onclick={() => (wireLog.paused = !wireLog.paused)}
    >
      Pause
    </Button>
    <Button size="sm" icon={Trash} onclick={() => wireLog.clear()}>Clear</Button>
  {/snippet}
  {#if labels.length > 0}
    <fieldset class="flex min-w-0 flex-wrap gap-x-3 gap-y-2 text-xs">
      <legend class="sr-only">Kinds to show</legend>
      {#each labels as label (label)}
        <label class="flex items-center gap-1.5">
          <input
            type="checkbox"
            checked={!view.hiddenLabels.has(label)}
            onchange={() => view.toggleLabel(label)}
          />
          {label}
        </label>
      {/each}
    </fieldset>
  {/if}
  {#if drawn.length > 0}
    <div class="max-h-44 lg:max-h-112 overflow-y-auto rounded-lg border [scrollbar-width:thin]">
      <ul aria-label="Entries" class="divide-y">
        {#each drawn as entry (entry.id)}<LogRow {entry} {board} {view} />{/each}
      </ul>
      {#if view.shown.length > rows}
        <div class="border-t p-2 text-center">
          <Button size="sm" variant="ghost" onclick={() => (rows *= 2)}>Show older entries</Button>
        </div>
      {/if}
    </div>
    <p class="-mt-2 text-xs text-muted">
      {plural(view.shown.length, 'program')}, newest first. Pick one to see its waveform.
      {wireLog.paused
        ? 'Paused: what is sent now is not logged.'
        : 'When the log is full, the commonest kind loses its oldest.'}
    </p>
  {:else if wireLog.entries.length > 0}
    <EmptyState title="Every entry is hidden">Tick a kind above to see it.</EmptyState>
  {:else}
    <EmptyState title={wireLog.paused ? 'The log is paused' : 'Nothing is logged yet'}>
      Each frame, configuration and scan lands here, whichever page sends it.
    </EmptyState>
  {/if}
</Card>
