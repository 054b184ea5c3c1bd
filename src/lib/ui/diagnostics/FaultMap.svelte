<!--
  @component
  The latest result on the board's picture, with the means to find an LED and to mark empty outputs.
-->
<script lang="ts">
  import { nameLed } from '$lib/board/names.ts';
  import { NOWHERE } from '$lib/board/places.ts';
  import { assess } from '$lib/diagnostics/assessment.ts';
  import { channelList, isFault } from '$lib/diagnostics/reports/report.ts';
  import Button from '$lib/ui/kit/Button.svelte';
  import Segmented from '$lib/ui/kit/Segmented.svelte';
  import BoardView from '$lib/ui/picture/BoardView.svelte';
  import type { Stroke } from '$lib/ui/picture/types.ts';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import { plural } from '$lib/units.ts';
  import type { Finder } from './finder.svelte.ts';
  import { lights } from './lights.svelte.ts';
  import { records } from './records.svelte.ts';
  import ReferenceButton from './ReferenceButton.svelte';
  import { causesOf, marksOf } from './report-marks.ts';
  import { scanner } from './scanner.svelte.ts';

  const TOOLS = [
    { value: 'find', label: 'Find an LED' },
    { value: 'mark', label: 'Mark not fitted' },
  ];
  const BLINKS = [
    { what: 'led', label: 'Blink' },
    { what: 'neighbours', label: 'Blink neighbours' },
  ] as const;
  const CAPTIONS: Record<string, string> = {
    'whole-chip': 'all fail',
    'no-detection': 'no detection',
    'supply-sag': 'supply sags',
    hot: 'hot',
    restored: 'restored',
  };

  const { finder }: { finder: Finder } = $props();
  let tool = $state('find');
  let strokeMarks = true;

  const { board, geometry } = $derived(session);
  const { report, statuses, channel, blinking } = $derived(finder);
  const stale = $derived(scanner.staleness !== null || scanner.job.busy);
  const causes = $derived(report && causesOf(report));
  const chip = $derived(geometry.chipOf(channel));

  /** An old fault is still worth finding, but an old pass is not shown as good. */
  const marks = $derived.by(() => {
    const [found, isStale, was] = [report && marksOf(report), stale, statuses];
    return Array.from(geometry.fitted, (isFitted, at) => {
      if (!isFitted) return 'not-fitted';
      if (!found) return null;
      return isStale && !isFault(was[at]) ? 'unknown' : found[at];
    });
  });
  const captions = $derived(
    new Map(
      report &&
        assess(report)
          .findings.filter(({ code, reason }) => code in CAPTIONS && reason !== 'column')
          .flatMap(({ code, chips }) => chips.map((each) => [each, CAPTIONS[code]])),
    ),
  );

  function onstroke({ phase, channel, entered }: Stroke): void {
    if (phase === 'start') strokeMarks = channel === NOWHERE || geometry.fitted[channel] === 1;
    if (entered.length > 0) records.mark(entered, strokeMarks);
  }

  function toggleChip(): void {
    const channels = [...geometry.fitted.keys()].filter(
      (at) => geometry.chipOf(at) === chip && (!board.leds || geometry.ledOf(at)),
    );
    records.mark(
      channels,
      channels.some((at) => geometry.fitted[at]),
    );
  }

  function pick(next: string): void {
    if (blinking) lights.stop();
    tool = next;
  }
</script>

<div class="min-h-0 grow">
  <BoardView
    label="Fault map"
    fill
    split
    {board}
    {marks}
    levels={blinking && session.picture}
    bind:cursor={finder.cursor}
    selected={new Set([channel])}
    caption={(each) => captions.get(each)}
    describe={(at) => causes?.get(at) ?? ''}
    onactivate={tool === 'find' && session.chain ? (at) => finder.toggle('led', at) : undefined}
    onstroke={tool === 'mark' ? onstroke : undefined}
  />
</div>
<div role="group" aria-label="Map tools" class="flex flex-wrap items-center gap-2">
  {#if tool === 'find'}
    {#each BLINKS as { what, label } (what)}
      <Button
        disabled={!session.chain}
        pressed={finder.isBlinking(what, channel)}
        onclick={() => finder.toggle(what, channel)}
      >
        {label}
      </Button>
    {/each}
    <p class="w-0 grow basis-32 truncate text-muted" aria-live="polite">
      {#if !blinking}
        {nameLed(board, channel)}
      {:else if blinking.length > 0}
        Blinking: {channelList(board, blinking, 1)}
      {:else}
        No working LED is left to blink.
      {/if}
    </p>
  {:else}
    <Button size="sm" onclick={toggleChip}>All of chip {chip.number}</Button>
    <ReferenceButton report={stale || !report?.scan ? null : report} />
    <Button
      size="sm"
      disabled={records.marked.length === 0}
      onclick={() => records.mark(records.marked, false)}
    >
      Clear the marks
    </Button>
    <p class="grow text-muted">{plural(records.marked.length, 'output')} marked</p>
  {/if}
  <Segmented label="Tool" hideLabel options={TOOLS} value={tool} onchange={pick} />
</div>
