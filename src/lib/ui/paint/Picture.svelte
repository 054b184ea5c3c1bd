<!--
  @component
  The picture, or what plays, on the chain's view or on the layout's own.
-->
<script lang="ts">
  import { channelsOfCell, NONE } from '$lib/studio/surface.ts';
  import { areaBetween } from '$lib/studio/tools.ts';
  import ChainView from '../chain/ChainView.svelte';
  import { ledColours } from '../chain/colours.ts';
  import { editor } from './editor.svelte.ts';
  import { output } from './output.svelte.ts';
  import { studio } from './studio.svelte.ts';
  import SurfaceView from './SurfaceView.svelte';
  import { cellInWords, countsInWords } from './words.ts';

  const { onkey }: { onkey: (event: KeyboardEvent) => void } = $props();

  const { surface } = $derived(studio);
  const levels = $derived(
    output.frame.exact ? output.frame.levels : studio.toScreen(output.frame.levels),
  );
  const ringed = $derived(
    editor.gradientStart === null
      ? editor.selection
      : areaBetween(surface, editor.gradientStart, editor.gradientStart),
  );
  /** In the chain's view a cell's number is its column. */
  const ringedChannels = $derived(
    new Set(
      ringed &&
        surface.channelCells.reduce<number[]>((channels, cell, channel) => {
          if (cell >= ringed.left && cell <= ringed.right) channels.push(channel);
          return channels;
        }, []),
    ),
  );
  let cursorChannel = $state(0);

  /** The state is read once for a frame, and not once for each LED in view. */
  const counts = $derived.by(() => {
    const { frame, wireLevels } = output;
    const { bits } = studio;
    return (channels: number[]) => countsInWords(channels, frame.levels, wireLevels, bits);
  });

  function describeCell(cell: number): string {
    return [cellInWords(surface, cell), counts(channelsOfCell(surface, cell))]
      .filter(Boolean)
      .join(' at ');
  }

  function moveCursor(channel: number): void {
    cursorChannel = channel;
    if (surface.channelCells[channel] !== NONE) editor.cursor = surface.channelCells[channel];
  }

  function shownCursor(): number {
    const cell = surface.channelCells[cursorChannel];
    return cell === NONE || cell === editor.cursor
      ? cursorChannel
      : (channelsOfCell(surface, editor.cursor)[0] ?? 0);
  }
</script>

{#if studio.layout.shape === 'chain'}
  <ChainView
    label="Picture"
    chips={studio.chips}
    {levels}
    selected={ringedChannels}
    color={ledColours(surface)}
    describe={(channel) => `level ${counts([channel])}`}
    bind:cursor={shownCursor, moveCursor}
    onstroke={({ channel, ...stroke }) =>
      editor.stroke({ ...stroke, cell: surface.channelCells[channel] })}
    {onkey}
  />
{:else}
  <SurfaceView
    label="Picture"
    {surface}
    {levels}
    selection={ringed}
    describe={describeCell}
    bind:cursor={editor.cursor}
    onstroke={(stroke) => editor.stroke(stroke)}
    {onkey}
  />
{/if}
