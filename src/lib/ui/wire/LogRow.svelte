<script lang="ts">
  import type { Board } from '$lib/board/types.ts';
  import { decode, summarise } from '$lib/wire/decode.ts';
  import type { LogEntry } from '$lib/wire/history.ts';
  import { Timeline } from '$lib/wire/timeline.ts';
  import { plural } from '$lib/units.ts';
  import Badge from '../kit/Badge.svelte';
  import type { LogView } from './view.svelte.ts';

  const { entry, board, view }: { entry: LogEntry; board: Board; view: LogView } = $props();

  const summary = $derived(summarise(decode(new Timeline(0).add(entry.program).spans, board)));
  const read = $derived(entry.result?.samples.length ?? 0);
  const selected = $derived(view.selected === entry);
  const clock = $derived(
    `${new Date(entry.timeMs).toTimeString().slice(0, 8)}.${String(entry.timeMs % 1000).padStart(3, '0')}`,
  );
</script>

<li>
  <button
    type="button"
    aria-current={selected}
    class={[
      'flex w-full flex-wrap items-baseline gap-x-2 px-3 py-1.5 text-left -outline-offset-2',
      selected ? 'bg-accent-soft' : 'hover:bg-sunken',
    ]}
    onclick={() => (view.selected = entry)}
  >
    <span class="font-mono text-xs text-muted">{entry.id}</span>
    <span class="grow font-medium">{entry.label}</span>
    {#if entry.error}<Badge tone="danger">Failed</Badge>{/if}
    <span class="font-mono text-xs text-muted">{clock}</span>
    <span class="min-w-0 basis-full truncate text-xs text-muted">
      {read > 0 ? `Read ${plural(read, 'bit')}. ` : ''}{summary || 'No command'}
    </span>
  </button>
</li>
