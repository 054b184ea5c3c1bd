<!--
  @component
  The one picture of a board: its LEDs where they sit, in their colours, or its outputs by chip.

  ```svelte
  <BoardView label="Picture" {board} {levels} onstroke={({ phase, entered, point }) => …} />
  <BoardView label="Fault map" {board} marks={scan.channels} bind:cursor onactivate={(channel) => …} />
  <BoardView label="Chips" {board} view="chips" {caption} {selectedChips} onchip={(chip) => …} />
  <BoardView label="12 of 64 LEDs lit" {board} {levels} bare maxHeightPx={40} />
  ```

  types.ts has the props that say what is drawn. Setting `cursor` scrolls to that channel.
  Keys: arrows, Page Up and Down, Home and End (with Ctrl, of the board), + and −. Enter or Space is
  a click or a stroke, and arrows extend the stroke while it is held.
  It is a `grid` named `label`, and each `gridcell` has its LED's name, level and mark.
-->
<script lang="ts">
  import { tick, untrack, type Snippet } from 'svelte';
  import { chipPlacesOf } from '$lib/board/chip-places.ts';
  import { geometryOf } from '$lib/board/geometry.ts';
  import { NOWHERE, placesOf } from '$lib/board/places.ts';
  import { BoardInput, type Target } from './board-input.svelte.ts';
  import Cells from './Cells.svelte';
  import { lightPainter } from './draw-lights.ts';
  import { drawOverlay } from './draw-overlay.ts';
  import Footer from './Footer.svelte';
  import { namer } from './names.ts';
  import type { BoardPicture, Stroke, View } from './types.ts';
  import { LARGEST_PITCH_PX, pitchToFit, placesInView, type Viewport } from './viewport.ts';

  interface Props extends BoardPicture {
    label: string;
    /** A board whose LEDs have no places is always shown by chips. */
    view?: View;
    /** The channel that the keyboard is on, or that was last pressed. */
    cursor?: number;
    /** Of the LEDs' area. The view is lower where the board needs less. */
    maxHeightPx?: number;
    /** Takes the whole height of its parent, in place of `maxHeightPx`. */
    fill?: boolean;
    /** An `img` with no controls, for a strip or a thumbnail. */
    bare?: boolean;
    /** The colours of an LED are picked one by one. The default is true, unless it takes strokes. */
    split?: boolean;
    /** Replaces the level in a channel's name. */
    describe?: (channel: number) => string | undefined;
    /** Replaces the whole name. */
    name?: (channel: number) => string;
    /** Drawn over the LEDs. */
    over?: Snippet<[Viewport]>;
    /** A click, Enter or Space. */
    onactivate?: (channel: number, event: MouseEvent | KeyboardEvent) => void;
    /** The same, for the chip that drives the LED. */
    onchip?: (chip: number, event: MouseEvent | KeyboardEvent) => void;
    /** A press, each move into another place, and its release. */
    onstroke?: (stroke: Stroke) => void;
    /** Keys that the view has no use for. */
    onkey?: (event: KeyboardEvent, channel: number) => void;
  }

  let { view = $bindable('board'), cursor = $bindable(0), ...props }: Props = $props();
  const { label, board, levels, marks, selected, selectedChips, caption } = $derived(props);
  const { maxHeightPx = 480, fill, bare, describe, name, onactivate, onchip } = $derived(props);
  const { onstroke } = $derived(props);
  const split = $derived(props.split ?? !(onstroke || bare));

  const id = $props.id();
  let scroller: HTMLElement | undefined = $state();
  let glow: HTMLCanvasElement | undefined = $state();
  let lenses: HTMLCanvasElement | undefined = $state();
  let box = $state({ widthPx: 0, heightPx: 0 });
  let scroll = $state.raw({ leftPx: 0, topPx: 0 });
  let density = $state(1);
  let pressed: Target | null = $state.raw(null);

  const geometry = $derived(geometryOf(board));
  const placed = $derived(placesOf(board));
  const marginPx = $derived(bare ? 3 : 12);
  const roomPx = $derived(Math.max(1, (fill ? box.heightPx : maxHeightPx) - 2 * marginPx));
  const acrossPx = $derived(Math.max(1, box.widthPx - 2 * marginPx));
  const arrangement = $derived(
    (view === 'board' && placed) || chipPlacesOf(board, acrossPx / roomPx),
  );
  const shape = $derived(`${arrangement.kind} ${arrangement.places.length}`);
  let zoom = $derived.by(() => (void shape, 1));
  const fitPx = $derived(pitchToFit(arrangement, acrossPx, roomPx, Math.min(2, density)));
  const pitchPx = $derived(Math.min(LARGEST_PITCH_PX, fitPx * zoom));
  const wholeWidthPx = $derived(Math.ceil(arrangement.width * pitchPx) + 2 * marginPx);
  const wholeHeightPx = $derived(Math.ceil(arrangement.height * pitchPx) + 2 * marginPx);
  const heightPx = $derived(fill ? box.heightPx : Math.min(maxHeightPx, wholeHeightPx));
  const viewport: Viewport = $derived({
    arrangement,
    widthPx: box.widthPx,
    heightPx,
    pitchPx,
    leftPx: marginPx + (Math.max(0, box.widthPx - wholeWidthPx) >> 1) - scroll.leftPx,
    topPx: marginPx + (Math.max(0, heightPx - wholeHeightPx) >> 1) - scroll.topPx,
    density: Math.min(2, density),
  });
  const inView = $derived(box.widthPx > 0 ? placesInView(viewport) : []);
  const pixelOf = $derived.by(() => {
    const [{ places, placeOf }, whole] = [arrangement, !split];
    return (channel: number): number[] =>
      (whole && places[placeOf[channel]]?.channels) || [channel];
  });
  const nameOf = $derived(name ?? namer({ board, levels, marks, describe, pixelOf }));
  /** A string of LEDs has its channel in several places, so the last one pressed is remembered. */
  const target: Target = $derived.by(() => {
    const { places, placeOf } = arrangement;
    if (pressed?.channel === cursor && places[pressed.place]?.channels.includes(cursor))
      return pressed;
    const place = placeOf[cursor] ?? NOWHERE;
    return place === NOWHERE
      ? { place: 0, channel: places[0].channels[0] }
      : { place, channel: cursor };
  });

  const input = new BoardInput(() => ({
    viewport,
    cursor: target,
    split,
    onstroke,
    moveCursor: (next, byKeyboard) => {
      pressed = next;
      cursor = next.channel;
      if (byKeyboard) reveal(next);
    },
    onactivate: (channel, event) =>
      onactivate ? onactivate(channel, event) : onchip?.(geometry.chipOf(channel).number, event),
    onkey: (event) => {
      const factor = { '+': 2, '=': 2, '-': 0.5 }[event.key];
      if (factor && !event.ctrlKey && !event.metaKey) void zoomBy(factor);
      else props.onkey?.(event, target.channel);
    },
  }));
  const hovered = $derived(
    input.hovered && input.hovered.channel < geometry.channels ? input.hovered : null,
  );

  $effect(() => {
    if (!glow || !lenses || box.widthPx === 0) return;
    const paint = lightPainter({ glow, lenses }, viewport, inView, geometry);
    $effect(() => paint(levels ?? []));
  });

  // The LEDs must not slide under a pointer, so only a cursor set from outside is followed here.
  $effect(() => {
    if (target !== untrack(() => pressed)) untrack(() => reveal(target));
  });

  function reveal({ place }: Target): void {
    if (!scroller || zoom === 1) return;
    const { x, y } = arrangement.places[place];
    const within = (now: number, at: number, sizePx: number): number =>
      Math.min(at * pitchPx, Math.max(now, (at + 1) * pitchPx + 2 * marginPx - sizePx));
    scroller.scrollLeft = within(scroller.scrollLeft, x, scroller.clientWidth);
    scroller.scrollTop = within(scroller.scrollTop, y, scroller.clientHeight);
  }

  /** Keeps the cursor in the middle. */
  async function zoomBy(factor: number): Promise<void> {
    if (factor > 1 && pitchPx === LARGEST_PITCH_PX) return;
    zoom = Math.max(1, zoom * factor);
    await tick();
    const { x, y } = arrangement.places[target.place];
    scroller?.scrollTo(
      marginPx + (x + 0.5) * pitchPx - box.widthPx / 2,
      marginPx + (y + 0.5) * pitchPx - heightPx / 2,
    );
  }
</script>

<svelte:window bind:devicePixelRatio={density} />

<div class={['panel flex min-w-0 flex-col select-none', fill && 'h-full']}>
  <div
    class={['relative', fill && 'min-h-0 grow']}
    style:height={fill ? undefined : `${heightPx}px`}
    bind:clientWidth={box.widthPx}
    bind:clientHeight={box.heightPx}
  >
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div
      bind:this={scroller}
      role={bare ? 'img' : 'grid'}
      tabindex={bare ? undefined : 0}
      aria-label={label}
      aria-multiselectable={selected && !bare ? true : undefined}
      aria-activedescendant={bare ? undefined : `${id}-${target.channel}`}
      class={[
        'absolute inset-0 rounded-lg -outline-offset-2 [scrollbar-width:thin]',
        zoom > 1 ? 'overflow-auto' : 'overflow-hidden',
      ]}
      onscroll={({ currentTarget }) =>
        (scroll = { leftPx: currentTarget.scrollLeft, topPx: currentTarget.scrollTop })}
      onkeydown={(event) => input.keyDown(event)}
      onkeyup={(event) => input.keyUp(event)}
      onblur={() => input.release()}
    >
      <div
        class="min-h-full min-w-full"
        style:width={zoom > 1 ? `${wholeWidthPx}px` : undefined}
        style:height={zoom > 1 ? `${wholeHeightPx}px` : undefined}
      >
        <div
          role="presentation"
          class={[
            'sticky top-0 left-0 max-w-full overflow-clip *:absolute *:top-0 *:left-0',
            onstroke
              ? 'cursor-crosshair touch-pinch-zoom'
              : (onactivate || onchip) && 'cursor-pointer',
          ]}
          style:width="{box.widthPx}px"
          style:height="{heightPx}px"
          onclick={(event) => input.click(event)}
          onpointerdown={(event) => bare || input.pointerDown(event)}
          onpointermove={(event) => bare || input.pointerMove(event)}
          onlostpointercapture={({ target, currentTarget }) =>
            target === currentTarget && input.release()}
          onpointerleave={() => (input.hovered = null)}
        >
          <canvas aria-hidden="true" bind:this={glow}></canvas>
          <canvas aria-hidden="true" bind:this={lenses}></canvas>
          <canvas
            aria-hidden="true"
            class="size-full"
            {@attach (canvas) =>
              drawOverlay(canvas, viewport, inView, {
                board,
                marks,
                selected,
                selectedChips,
                caption,
                split,
              })}
          ></canvas>
          {#if !bare}
            <Cells
              {id}
              {viewport}
              {inView}
              {geometry}
              cursor={target}
              {hovered}
              {split}
              {selected}
              {nameOf}
            />
          {/if}
          {#if props.over}
            <div aria-hidden="true" class="pointer-events-none">{@render props.over(viewport)}</div>
          {/if}
        </div>
      </div>
    </div>
  </div>
  {#if !bare}
    <Footer
      readout={nameOf((hovered ?? target).channel)}
      {marks}
      bind:view
      switchable={placed !== null && !name}
      canZoomOut={zoom > 1}
      canZoomIn={pitchPx < LARGEST_PITCH_PX}
      zoomable={fitPx < LARGEST_PITCH_PX / 2 || zoom > 1}
      onzoom={zoomBy}
    />
  {/if}
</div>
