<!--
  @component
  One program: its waveform, its commands, and the words of the one that is picked.
-->
<script lang="ts">
  import type { Family } from '$lib/chips/parts.ts';
  import { decode, type Command } from '$lib/project/wire/decode.ts';
  import type { LogEntry } from '$lib/project/wire/history.ts';
  import { Timeline } from '$lib/project/wire/timeline.ts';
  import { traceOf } from '$lib/project/wire/trace.ts';
  import Card from '../kit/Card.svelte';
  import Notice from '../kit/Notice.svelte';
  import CommandTable from './CommandTable.svelte';
  import TimingDiagram from './TimingDiagram.svelte';
  import { fitted, zoomed, type Viewport } from './viewport.ts';

  const { entry, family }: { entry: LogEntry; family: Family } = $props();

  const spans = $derived(new Timeline(entry.pwclkBeforeHz).add(entry.program).spans);
  const samples = $derived(entry.result?.samples ?? new Uint8Array());
  const trace = $derived(traceOf(spans, samples));
  const commands = $derived(decode(spans, family));
  const endNs = $derived(spans[spans.length - 1].endNs);
  const repeats = $derived(entry.program.some(({ op }) => op === 'loop'));
  let view: Viewport = $derived({ fromNs: 0, toNs: spans[spans.length - 1].endNs });

  function reveal(command: Command): void {
    view = fitted(zoomed({ fromNs: command.startNs, toNs: command.endNs }, 0.85, 0.5), endNs);
  }
</script>

<Card
  title="Entry {entry.id}: {entry.label}"
  description="Drawn from the program and what it read. SDO is dotted where it was not read.{repeats
    ? ' The program repeats, and one pass is drawn.'
    : ''}"
>
  {#if entry.error}
    <Notice tone="warn" title="It may not have reached the chain">{entry.error.message}</Notice>
  {/if}
  <TimingDiagram {trace} {commands} {family} {endNs} bind:view />
  {#if commands.length > 0}<CommandTable {commands} {samples} onpick={reveal} />{/if}
</Card>
