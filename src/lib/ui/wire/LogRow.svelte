<script lang="ts">
  import { decode, summarise } from '$lib/wire/decode.ts';
  import type { LogEntry } from '$lib/wire/history.ts';
  import { Timeline } from '$lib/wire/timeline.ts';
  import { plural } from '$lib/units.ts';
  import Badge from '../kit/Badge.svelte';
  import { wireLog } from './log.svelte.ts';
  import type { LogView } from './view.svelte.ts';

  const { entry, view }: { entry: LogEntry; view: LogView } = $props();

  const summary = $derived(
    summarise(decode(new Timeline(0).add(entry.program).spans, wireLog.family)),
  );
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
      'flex w-full flex-wrap items-baseline gap-x-3 px-3 py-2 text-left -outline-offset-2',
      selected ? 'bg-accent-soft' : 'hover:bg-sunken',
    ]}
    onclick={() => (view.selected = entry)}
  >
    <span class="min-w-9 font-mono text-xs text-muted">{entry.id}</span>
    <span class="font-mono text-xs text-muted max-sm:hidden">{clock}</span>
    <span class="font-medium md:w-52">{entry.label}</span>
    <span class="min-w-0 grow basis-48 truncate text-muted">{summary || 'No command'}</span>
    {#if entry.error}
      <Badge tone="danger">Failed</Badge>
    {:else if entry.result?.samples.length}
      <span class="text-xs text-muted max-sm:hidden">
        read {plural(entry.result.samples.length, 'bit')}
      </span>
    {/if}
  </button>
</li>
