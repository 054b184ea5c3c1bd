<!--
  @component
  One program: its waveform, its commands, and the words of the one that is picked.
-->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Board } from '$lib/board/types.ts';
  import { wiringOf } from '$lib/chain/frames/latch-data.ts';
  import { decode, summarise, type Command } from '$lib/wire/decode.ts';
  import type { LogEntry } from '$lib/wire/history.ts';
  import { rowsOf } from '$lib/wire/listing.ts';
  import { rowPatterns, rowTurns } from '$lib/wire/row-lines.ts';
  import { Timeline } from '$lib/wire/timeline.ts';
  import { traceOf } from '$lib/wire/trace.ts';
  import { vcdOfTraffic } from '$lib/wire/vcd.ts';
  import Button from '../kit/Button.svelte';
  import Card from '../kit/Card.svelte';
  import { download } from '../kit/download.ts';
  import Notice from '../kit/Notice.svelte';
  import CommandTable from './CommandTable.svelte';
  import TimingDiagram from './TimingDiagram.svelte';
  import { fitted, zoomed, type Viewport } from './viewport.ts';

  const { entry, board }: { entry: LogEntry; board: Board } = $props();

  const spans = $derived(
    new Timeline(entry.pwclkBeforeHz, wiringOf(board)).add(entry.program).spans,
  );
  const samples = $derived(entry.result?.samples ?? new Uint8Array());
  const trace = $derived(traceOf(spans, samples));
  const commands = $derived(decode(spans, board));
  const rows = $derived(rowsOf(commands, samples, board));
  const endNs = $derived(spans[spans.length - 1].endNs);
  const patterns = $derived(rowPatterns(trace, board));
  const turns = $derived(rowTurns(patterns, board, endNs));
  const repeats = $derived(entry.program.some(({ op }) => op === 'loop'));
  let view: Viewport = $derived({ fromNs: 0, toNs: spans[spans.length - 1].endNs });

  function reveal(command: Command): void {
    view = fitted(zoomed({ fromNs: command.startNs, toNs: command.endNs }, 0.85, 0.5), endNs);
  }

  function save(): void {
    download(`Entry ${entry.id}.vcd`, vcdOfTraffic([entry], board), 'text/plain');
  }
</script>

<Card
  title="Entry {entry.id}: {entry.label}"
  description="{summarise(commands) || 'No command'}.{repeats
    ? ' The bridge repeats it until the next entry, and one pass is drawn.'
    : ''}"
>
  {#snippet actions()}
    <Button size="sm" icon={Download} disabled={!entry.result} onclick={save}>
      Save entry as VCD
    </Button>
  {/snippet}
  {#if entry.error}
    <Notice tone="warn" title="It may not have reached the chain">{entry.error.message}</Notice>
  {/if}
  <TimingDiagram {trace} {commands} {board} {patterns} {turns} {endNs} bind:view />
  <p class="-mt-2 text-xs text-muted">
    Drawn from the program and what it read. SDO is dotted where it was not read.
    {#if board.oe === 'grounded'}OE is tied to ground, so whatever is latched is lit.{/if}
  </p>
  {#if rows.length > 0}<CommandTable {rows} turns={board.rows && turns} onpick={reveal} />{/if}
</Card>
