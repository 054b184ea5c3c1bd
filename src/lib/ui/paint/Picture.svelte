<!--
  @component
  The picture, or what plays, with the selection.
-->
<script lang="ts">
  import { areaBetween, placesIn } from '$lib/studio/tools.ts';
  import BoardView from '../picture/BoardView.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { editor } from './editor.svelte.ts';
  import { countsInWords } from './labels.ts';
  import { output } from './output.svelte.ts';
  import { studio } from './studio.svelte.ts';

  const { onkey, fill }: { onkey: (event: KeyboardEvent) => void; fill: boolean } = $props();

  const levels = $derived(
    output.frame.exact ? output.frame.levels : studio.toScreen(output.frame.levels),
  );
  const ringed = $derived(
    editor.gradientStart
      ? areaBetween(editor.gradientStart, editor.gradientStart)
      : editor.selection,
  );
  /** A rectangle on the board is none among the chips, so there each output is ringed. */
  const selected = $derived(
    ringed && editor.byChips
      ? new Set(placesIn(studio.surface, ringed).flatMap((place) => place.channels))
      : undefined,
  );

  /** The state is read once for a frame, and not once for each LED in view. */
  const describe = $derived.by(() => {
    const [{ frame, wireLevels }, { bits, surface }, { byChips }] = [output, studio, editor];
    const { places, placeOf } = surface.arrangement;
    return (channel: number): string => {
      const dies = (!byChips && places[placeOf[channel]]?.channels) || [channel];
      const channels = dies.toSorted((a, b) => surface.roles[a] - surface.roles[b]);
      return `level ${countsInWords(channels, frame.levels, wireLevels, bits)}`;
    };
  });
</script>

<BoardView
  label="Picture"
  board={session.board}
  {levels}
  {selected}
  {describe}
  {fill}
  {onkey}
  maxHeightPx={420}
  bind:view={editor.view}
  bind:cursor={editor.cursor}
  onstroke={(stroke) => editor.stroke(stroke)}
>
  {#snippet over({ leftPx, topPx, pitchPx })}
    {#if ringed && !editor.byChips}
      <div
        class="absolute rounded-sm outline-2 outline-accent outline-dashed"
        style:left="{leftPx + ringed.left * pitchPx}px"
        style:top="{topPx + ringed.top * pitchPx}px"
        style:width="{(ringed.right - ringed.left + 1) * pitchPx}px"
        style:height="{(ringed.bottom - ringed.top + 1) * pitchPx}px"
      ></div>
    {/if}
  {/snippet}
</BoardView>
