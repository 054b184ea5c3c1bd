<!--
  @component
  The LEDs in view as cells of a BoardView's grid, for screen readers. They draw nothing but the
  cursor. Where there are too many, the cursor's cell is the only one.
-->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Geometry } from '$lib/board/geometry.ts';
  import type { Target } from './board-input.svelte.ts';
  import type { Viewport } from './viewport.ts';

  interface Props {
    id: string;
    viewport: Viewport;
    inView: number[];
    geometry: Geometry;
    cursor: Target;
    hovered: Target | null;
    split: boolean;
    selected?: ReadonlySet<number>;
    nameOf: (channel: number) => string;
  }

  const { id, viewport, inView, geometry, cursor, hovered, split, selected, nameOf }: Props =
    $props();

  const MOST_CELLS = 1024;
  /** A moving picture would otherwise rename every cell in every frame. */
  const RENAME_MS = 250;

  const { places, placeOf } = $derived(viewport.arrangement);
  const listed = $derived.by(() => {
    if (inView.length > MOST_CELLS) return [];
    const channels = inView.flatMap((index) =>
      places[index].channels
        .slice(0, split ? undefined : 1)
        .filter((channel) => placeOf[channel] === index),
    );
    return channels.length > MOST_CELLS ? [] : channels;
  });
  const cursorOutside = $derived(listed.includes(cursor.channel) ? null : cursor.channel);
  const cells = $derived(cursorOutside === null ? listed : [...listed, cursorOutside]);

  let settled = $state.raw(untrack(() => ({ geometry, nameOf })));
  let timer: ReturnType<typeof setTimeout> | undefined;
  $effect(() => {
    void nameOf;
    timer ??= setTimeout(() => {
      timer = undefined;
      settled = { geometry, nameOf };
    }, RENAME_MS);
  });
  $effect(() => () => clearTimeout(timer));
  const settledNameOf = $derived(settled.geometry === geometry ? settled.nameOf : nameOf);
  const cursorChannel = $derived(cursor.channel);

  function boxOf({ place, channel }: Target): string {
    const { x, y, channels } = places[place];
    const dies = split ? channels.length : 1;
    const left = x + (split ? channels.indexOf(channel) / dies : 0);
    return `left: ${left}em; top: ${y}em; width: ${1 / dies}em`;
  }

  function addressOf(channel: number): string {
    const { chip, output, row } = geometry.addressOf(channel);
    return `${chip}:${output}${row ? `@${row}` : ''}`;
  }
</script>

<!-- Lengths are in em, which is one pitch. A browser's least font size does not apply to a scale. -->
<div
  role="row"
  class="cells absolute top-0 left-0 origin-top-left"
  style:transform="translate({viewport.leftPx}px, {viewport.topPx}px) scale({viewport.pitchPx /
    32})"
>
  {#each cells as channel (channel)}
    <div
      role="gridcell"
      id="{id}-{channel}"
      aria-label={(channel === cursorChannel ? nameOf : settledNameOf)(channel)}
      aria-selected={selected?.has(channel)}
      data-channel={channel}
      data-output={addressOf(channel)}
      style={boxOf({ place: placeOf[channel], channel })}
    ></div>
  {/each}
  <span aria-hidden="true" class="cursor" style={boxOf(cursor)}></span>
  {#if hovered && places[hovered.place]}
    <span aria-hidden="true" class="hovered" style={boxOf(hovered)}></span>
  {/if}
</div>

<style>
  .cells {
    font-size: 32px;
  }
  .cells > * {
    position: absolute;
    height: 1em;
  }
  span {
    border-radius: 0.18em;
    pointer-events: none;
  }
  .hovered {
    background: #ffffff24;
  }
  :global([role='grid']:focus-visible) .cursor {
    outline: 3px solid white;
  }
</style>
