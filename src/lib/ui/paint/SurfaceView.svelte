<!--
  @component
  A grid or a map of LEDs, with the strokes and keys of the chain's view. To a screen reader it is
  a `grid` whose one cell is the cursor.
-->
<script lang="ts">
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { Surface } from '$lib/studio/surface.ts';
  import { areaBetween, pointOf, type Area } from '$lib/studio/tools.ts';
  import Button from '../kit/Button.svelte';
  import { drawSurface } from './draw-surface.ts';
  import type { CellStroke } from './editor.svelte.ts';
  import { SurfaceInput } from './surface-input.svelte.ts';

  interface Props {
    label: string;
    surface: Surface;
    /** Linear, by channel. */
    levels: Uint16Array;
    cursor: number;
    selection?: Area | null;
    describe: (cell: number) => string;
    onstroke: (stroke: CellStroke) => void;
    onkey?: (event: KeyboardEvent) => void;
  }

  let {
    label,
    surface,
    levels,
    cursor = $bindable(),
    selection,
    describe,
    onstroke,
    onkey,
  }: Props = $props();

  const MAX_HEIGHT_PX = 480;
  const MARGIN_PX = 12;
  const LARGEST_CELL_PX = 56;
  /** Below this a gap between LEDs would swallow them. */
  const ROUND_FROM_PX = 7;

  const id = $props.id();
  let widthPx = $state(0);
  let zoom = $state(1);
  let cursorBox: HTMLElement | undefined = $state();

  const fitPx = $derived.by(() => {
    const across = (widthPx - 2 * MARGIN_PX) / surface.width;
    return Math.max(
      1,
      Math.floor(Math.min(across, (MAX_HEIGHT_PX - 2 * MARGIN_PX) / surface.height)),
    );
  });
  const cellPx = $derived(Math.min(LARGEST_CELL_PX, fitPx * zoom));
  const input = new SurfaceInput({
    surface: () => surface,
    cursor: () => cursor,
    moveCursor: (cell) => (cursor = cell),
    onstroke: (stroke) => onstroke(stroke),
    onkey: (event) => onkey?.(event),
  });

  $effect(() => {
    void cursor;
    if (input.byKeyboard) cursorBox?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });

  function place({ left, top, right, bottom }: Area): string {
    const [x, y, width, height] = [left, top, right - left + 1, bottom - top + 1].map(
      (cells) => cells * cellPx,
    );
    return `left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px`;
  }

  function nameOf(cell: number): string {
    const [x, y] = pointOf(surface, cell);
    return `Column ${x + 1}, row ${y + 1}: ${describe(cell)}`;
  }
</script>

<div class="panel min-w-0 select-none" bind:clientWidth={widthPx}>
  <div
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-activedescendant="{id}-{cursor}"
    class="group overflow-auto rounded-lg [scrollbar-width:thin]"
    style:max-height="{MAX_HEIGHT_PX}px"
    style:padding="{MARGIN_PX}px"
    onkeydown={(event) => input.keyDown(event)}
    onkeyup={(event) => input.keyUp(event)}
    onblur={() => input.release()}
  >
    <div
      class="relative mx-auto"
      style:width="{surface.width * cellPx}px"
      style:height="{surface.height * cellPx}px"
    >
      <canvas
        aria-hidden="true"
        class={['size-full cursor-crosshair touch-pinch-zoom', cellPx >= ROUND_FROM_PX && 'round']}
        style:mask-size="{cellPx}px {cellPx}px"
        onpointerdown={(event) => input.pointerDown(event)}
        onpointermove={(event) => input.pointerMove(event)}
        onlostpointercapture={() => input.release()}
        onpointerleave={() => (input.hovered = null)}
        {@attach (canvas) => drawSurface(canvas, surface, levels)}
      ></canvas>
      {#if selection}
        <div
          class="pointer-events-none absolute rounded-sm outline-2 outline-accent outline-dashed"
          style={place(selection)}
        ></div>
      {/if}
      <div role="row">
        <div
          bind:this={cursorBox}
          role="gridcell"
          id="{id}-{cursor}"
          aria-label={nameOf(cursor)}
          class="pointer-events-none absolute rounded-sm outline-1 outline-line-strong group-focus-visible:outline-2 group-focus-visible:outline-ink"
          style={place(areaBetween(surface, cursor, cursor))}
        ></div>
      </div>
    </div>
  </div>
  <div class="flex min-h-8 items-center gap-1 border-t pr-1 pl-3 text-xs text-muted">
    <span aria-hidden="true" class="min-w-0 grow truncate">{nameOf(input.hovered ?? cursor)}</span>
    {#if fitPx < LARGEST_CELL_PX}
      <Button
        variant="ghost"
        size="sm"
        icon={ZoomOut}
        label="Zoom out"
        disabled={zoom === 1}
        onclick={() => (zoom /= 2)}
      />
      <Button
        variant="ghost"
        size="sm"
        icon={ZoomIn}
        label="Zoom in"
        disabled={cellPx === LARGEST_CELL_PX}
        onclick={() => (zoom *= 2)}
      />
    {/if}
  </div>
</div>

<style>
  canvas {
    image-rendering: pixelated;
  }
  .round {
    mask-image: radial-gradient(
      closest-side,
      #000 calc(84% - 0.5px),
      transparent calc(84% + 0.5px)
    );
  }
</style>
