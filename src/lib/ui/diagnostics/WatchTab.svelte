<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import Square from '@lucide/svelte/icons/square';
  import { abilitiesOf } from '$lib/chain/abilities.ts';
  import type { WatchEvent } from '$lib/diagnostics/watch.ts';
  import Badge from '$lib/ui/kit/Badge.svelte';
  import Button from '$lib/ui/kit/Button.svelte';
  import ErrorNotice from '$lib/ui/kit/ErrorNotice.svelte';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Progress from '$lib/ui/kit/Progress.svelte';
  import QuantityField from '$lib/ui/kit/QuantityField.svelte';
  import type { Tone } from '$lib/ui/kit/tone.ts';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { plural } from '$lib/units.ts';
  import { scanner } from './scanner.svelte.ts';
  import ShortList from './ShortList.svelte';
  import { watcher } from './watcher.svelte.ts';

  const KINDS: Record<WatchEvent['kind'], { tone: Tone; name: string }> = {
    fault: { tone: 'danger', name: 'Fault' },
    cleared: { tone: 'neutral', name: 'Cleared' },
    hot: { tone: 'warn', name: 'Hot' },
    restored: { tone: 'warn', name: 'Brown-out' },
    unknown: { tone: 'warn', name: 'Unknown' },
  };

  const { job } = watcher;
  const { scans, events, droppedEvents, failed } = $derived(watcher.log);
</script>

<p class="text-muted">
  Rescans while you flex or warm the board, to catch flaky joints. It goes on when you leave this
  page.
</p>
{#if session.chain}
  <div class="flex flex-wrap items-start gap-3">
    <QuantityField
      label="Scan every"
      unit="s"
      class="w-32"
      min={0.5}
      max={3600}
      value={watcher.intervalS}
      disabled={watcher.running}
      onchange={(seconds) => (watcher.intervalS = seconds)}
    />
    <Button
      class="mt-6"
      icon={watcher.running ? Square : Eye}
      disabled={scanner.job.busy}
      busy={job.busy && !watcher.running}
      onclick={() => (watcher.running ? watcher.stop() : watcher.start())}
    >
      {watcher.running ? 'Stop watching' : 'Start watching'}
    </Button>
    {#if scans > 0 && !watcher.running && !job.busy}
      <Button class="mt-6" variant="ghost" onclick={() => watcher.clear()}>
        Clear the timeline
      </Button>
    {/if}
  </div>
  {#if !abilitiesOf(session.board).can.health}
    <p class="text-xs text-muted">
      {abilitiesOf(session.board).whyNot.health}
    </p>
  {/if}
{/if}
{#if job.busy && (scans === 0 || !watcher.running)}
  <Progress label="Scanning" value={job.progress} oncancel={() => job.cancel()} />
{/if}
{#if watcher.ending}<Notice tone="warn">{watcher.ending}</Notice>{/if}
<ErrorNotice error={job.error} />
{#if scans > 0}
  <p>
    <span class="font-medium">{plural(scans, 'scan')}</span>{watcher.running ? ' so far' : ''}.
    {#if failed.size > 0}{plural(failed.size, 'output')} failed at least once.{/if}
    {#if events.length === 0}Nothing has changed.{/if}
  </p>
{/if}
<ShortList label="Timeline" items={events}>
  {#snippet row({ kind, message, scan, timeMs })}
    <span class="text-xs text-muted">{new Date(timeMs).toLocaleTimeString()}, scan {scan}</span>
    <Badge tone={KINDS[kind].tone}>{KINDS[kind].name}</Badge>
    <span class="min-w-0 grow basis-52">{message}</span>
  {/snippet}
</ShortList>
{#if droppedEvents > 0}
  <p class="text-xs text-muted">
    The timeline has let {plural(droppedEvents, 'older event')} go. The verdict still counts them.
  </p>
{/if}
