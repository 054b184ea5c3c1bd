<!--
  @component
  The scan on the chain's picture, with the means to find an LED and to mark empty outputs.
-->
<script lang="ts">
  import { geometryOf } from '$lib/board/geometry.ts';
  import { nameLed } from '$lib/board/names.ts';
  import { faultBitMeaning } from '$lib/diagnostics/advice.ts';
  import type { ChannelStatus } from '$lib/chain/types.ts';
  import { channelOf, locate, OUTPUTS, packagePin } from '$lib/chips/parts.ts';
  import { workingNeighbours } from '$lib/diagnostics/neighbours.ts';
  import { assess } from '$lib/diagnostics/assessment.ts';
  import { boardOf, channelList, isFault, statusesOf } from '$lib/diagnostics/reports/report.ts';
  import ChainView from '$lib/ui/chain/ChainView.svelte';
  import type { Stroke } from '$lib/ui/chain/types.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import Card from '$lib/ui/kit/Card.svelte';
  import Segmented from '$lib/ui/kit/Segmented.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { plural } from '$lib/units.ts';
  import { toggleBlink } from './blink.ts';
  import FaultList from './FaultList.svelte';
  import { lights } from './lights.svelte.ts';
  import { records } from './records.svelte.ts';
  import ReferenceButton from './ReferenceButton.svelte';
  import { scanner } from './scanner.svelte.ts';

  const TOOLS = [
    { value: 'find', label: 'Find an LED' },
    { value: 'mark', label: 'Mark not fitted' },
  ];
  const CAPTIONS: Record<string, string> = {
    'whole-chip': 'all fail',
    'no-detection': 'no detection',
    'supply-sag': 'supply sags',
    hot: 'hot',
    restored: 'restored',
  };

  let tool = $state('find');
  let cursor = $state(0);
  let strokeMarks = true;
  let blinked: { name: string; channels: number[] } | null = $state.raw(null);
  const blinking = $derived.by(() => (blinked?.name === lights.playing ? blinked.channels : null));

  const { chips } = $derived(session.settings);
  const report = $derived(
    scanner.report && geometryOf(boardOf(scanner.report)).chips.length === chips
      ? scanner.report
      : null,
  );
  const stale = $derived(scanner.staleness !== null || scanner.job.busy);
  const channel = $derived(Math.min(cursor, chips * OUTPUTS - 1));
  const statuses = $derived(report ? statusesOf(report) : []);

  /** On a long chain it would be out of view. */
  const firstFault = $derived(statuses.findIndex(isFault));
  $effect(() => {
    if (firstFault >= 0) cursor = firstFault;
  });

  /** An old fault is still worth finding, but an old pass is not shown as good. */
  const marks = $derived(
    Array.from({ length: chips * OUTPUTS }, (_, index): ChannelStatus | null => {
      const status = statuses[index];
      if (records.notFittedSet.has(index)) return 'not-fitted';
      if (!status) return null;
      return stale && !isFault(status) ? 'unknown' : status;
    }),
  );
  const captions = $derived(
    new Map(
      report &&
        assess(report)
          .findings.filter(({ code }) => code in CAPTIONS)
          .flatMap(({ code, chips }) => chips.map((chip) => [chip, CAPTIONS[code]])),
    ),
  );

  function onstroke({ phase, channel }: Stroke): void {
    if (phase === 'start') strokeMarks = !records.notFittedSet.has(channel);
    if (phase !== 'end') records.mark([channel], strokeMarks);
  }

  function toggleChip(chip: number): void {
    const channels = Array.from({ length: OUTPUTS }, (_, output) => channelOf(chip, output));
    records.mark(channels, !channels.every((each) => records.notFittedSet.has(each)));
  }

  function blink(what: 'led' | 'neighbours', around: number): void {
    cursor = around;
    const channels = what === 'led' ? [around] : workingNeighbours(session.board, around, statuses);
    blinked = { name: `${what} ${around}`, channels };
    toggleBlink(blinked.name, channels);
  }

  function pick(next: string): void {
    if (blinking) lights.stop();
    tool = next;
  }
</script>

{#snippet blinkButtons(at: number)}
  <div role="group" aria-label="Find {nameLed(session.board, at)}" class="flex flex-wrap gap-2">
    <Button
      size="sm"
      disabled={!session.chain}
      pressed={lights.playing === `led ${at}`}
      onclick={() => blink('led', at)}
    >
      Blink
    </Button>
    <Button
      size="sm"
      disabled={!session.chain}
      pressed={lights.playing === `neighbours ${at}`}
      onclick={() => blink('neighbours', at)}
    >
      Blink neighbours
    </Button>
  </div>
{/snippet}

<Card
  title="Fault map"
  description={tool === 'find'
    ? 'Click an LED to blink it on the board. If it is dead, blink its neighbours.'
    : 'Click or drag over outputs that have no LED, or click a chip’s name. A scan skips them.'}
>
  {#snippet actions()}
    <Segmented label="Tool" hideLabel options={TOOLS} value={tool} onchange={pick} />
  {/snippet}
  <ChainView
    label="Fault map"
    {chips}
    {marks}
    bind:cursor
    selected={tool === 'find' ? new Set([channel]) : undefined}
    caption={(chip) => captions.get(chip)}
    describe={(at) => `pin ${packagePin(locate(at).output)}`}
    onactivate={tool === 'find' && session.chain ? (at) => blink('led', at) : undefined}
    onstroke={tool === 'mark' ? onstroke : undefined}
    onchip={tool === 'mark' ? toggleChip : undefined}
  />
  <div class="flex flex-wrap items-center gap-x-3 gap-y-2 rounded-lg bg-sunken px-3 py-2">
    {#if tool === 'find'}
      <p class="grow basis-56" aria-live="polite">
        {#if !blinking}
          Selected: <span class="font-medium">{nameLed(session.board, channel)}</span>
        {:else if blinking.length > 0}
          Blinking: <span class="font-medium">{channelList(session.board, blinking)}</span>
        {:else}
          No working LED is left to blink.
        {/if}
      </p>
      {@render blinkButtons(channel)}
    {:else}
      <p class="grow">{plural(records.notFitted.length, 'output')} marked as not fitted</p>
      <ReferenceButton report={stale ? null : report} />
      <Button
        size="sm"
        disabled={records.notFitted.length === 0}
        onclick={() => records.mark(records.notFitted, false)}
      >
        Clear the marks
      </Button>
    {/if}
  </div>
  {#if report}
    <FaultList
      {report}
      label={stale ? 'Faults of the last scan' : 'Faults'}
      actions={blinkButtons}
    />
  {/if}
  <p class="max-w-4xl text-xs text-muted">{faultBitMeaning(session.board)}</p>
</Card>
