<!--
  @component
  The chain as the picture: chips in order from the bridge, each with its 16 LEDs. Only the chips
  in view are drawn, and a long chain gets a map to jump by.

  ```svelte
  <ChainView label="Picture" {chips} {levels} onstroke={({ phase, channel, event }) => …} />
  <ChainView label="Fault map" {chips} marks={scan.channels} bind:cursor onactivate={(channel) => …} />
  <ChainView label="Chips" {chips} caption={(chip) => '20 mA'} {selectedChips} onchip={(chip) => …} />
  ```

  types.ts has the props that say what is drawn. Setting `cursor` scrolls to that channel.
  Keys: arrows, Page Up and Down (a chip), Home and End (with Ctrl, of the chain). Enter or Space
  is a click or a stroke, and arrows extend the stroke while it is held. With only `onchip`, a
  click anywhere on a chip or Enter picks the chip.
  It is a `grid` named `label`, of `gridcell`s named like `Chip 2 OUT5, 50%, faulty`.
-->
<script lang="ts">
  import { untrack } from 'svelte';
  import { locate, OUTPUTS } from '$lib/chips/parts.ts';
  import ChainMap from './ChainMap.svelte';
  import Chip from './Chip.svelte';
  import { GAP_PX, geometryOf, moveCursor } from './geometry.ts';
  import Led from './Led.svelte';
  import { MARKS, type Mark } from './marks.ts';
  import { channelName } from './names.ts';
  import { channelAt, followStroke } from './strokes.ts';
  import type { ChainDetails, Stroke } from './types.ts';

  interface Props extends ChainDetails {
    label: string;
    /** The channel that the keyboard is on, or that was last pressed. */
    cursor?: number;
    maxHeightPx?: number;
    /** A click, Enter or Space. */
    onactivate?: (channel: number, event: MouseEvent | KeyboardEvent) => void;
    /** A press, each channel that it is dragged into, and its release. */
    onstroke?: (stroke: Stroke) => void;
    /** Keys that the view has no use for. */
    onkey?: (event: KeyboardEvent, channel: number) => void;
  }

  let {
    label,
    cursor = $bindable(0),
    maxHeightPx = 480,
    onactivate,
    onstroke,
    onkey,
    ...chain
  }: Props = $props();

  const gridId = $props.id();
  let grid: HTMLElement | undefined = $state();
  let widthPx = $state(0);
  let scrollPx = $state(0);
  let hovered: number | null = $state(null);
  let keyStroke: KeyboardEvent | null = null;

  const chips = $derived(chain.chips);
  const at = $derived(Math.max(0, Math.min(cursor, chips * OUTPUTS - 1)));
  const { columns, chipWidthPx, chipHeightPx, pitchPx, heightPx } = $derived(
    geometryOf(chips, widthPx),
  );
  const marginPx = $derived((widthPx - columns * (chipWidthPx + GAP_PX) + GAP_PX) / 2);
  const firstChip = $derived(Math.min(chips, Math.floor(scrollPx / pitchPx) * columns + 1));
  const lastChip = $derived(
    Math.min(chips, Math.ceil((scrollPx + maxHeightPx) / pitchPx) * columns),
  );
  const cursorChip = $derived(locate(at).chip);
  /** The cursor's chip stays, for a screen reader that is on it. */
  const drawn = $derived([
    ...(cursorChip < firstChip ? [cursorChip] : []),
    ...Array.from({ length: lastChip - firstChip + 1 }, (_, index) => firstChip + index),
    ...(cursorChip > lastChip ? [cursorChip] : []),
  ]);
  const marks = $derived(chain.marks);
  const legend = $derived.by(() => {
    const present = new Set(Array.from(marks ?? []));
    return (Object.keys(MARKS) as Mark[]).filter((mark) => present.has(mark));
  });

  function topOf(chip: number): number {
    return Math.floor((chip - 1) / columns) * pitchPx;
  }

  function reveal(chip: number): void {
    if (!grid) return;
    const lowestPx = topOf(chip) + pitchPx + GAP_PX - maxHeightPx;
    grid.scrollTop = Math.min(topOf(chip), Math.max(lowestPx, grid.scrollTop));
  }

  /** A press or a drag moves the cursor too, but the chips must not slide under the pointer. */
  let pressed: number | null = null;
  const measured = $derived(widthPx > 0);
  $effect(() => {
    if (measured && at !== pressed) untrack(() => reveal(cursorChip));
    pressed = null;
  });

  function activate(channel: number, event: MouseEvent | KeyboardEvent): void {
    if (onactivate) onactivate(channel, event);
    else if (!onstroke) chain.onchip?.(locate(channel).chip, new MouseEvent('click', event));
  }

  function onpointerdown(event: PointerEvent): void {
    const channel = channelAt(event.target);
    if (channel === null || event.button !== 0 || !event.isPrimary) return;
    cursor = pressed = channel;
    if (!onstroke || !grid) return;
    followStroke(event, grid, channel, (stroke) => {
      if (stroke.phase === 'move') cursor = pressed = stroke.channel;
      onstroke(stroke);
    });
  }

  function onclick(event: MouseEvent): void {
    const channel = channelAt(event.target);
    if (channel !== null) activate(channel, event);
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = event.altKey ? null : moveCursor(event, at, chips, columns);
    if (next === null && event.key !== 'Enter' && event.key !== ' ') return onkey?.(event, at);
    if (event.target !== grid && next === null) return;
    event.preventDefault();
    hovered = null;
    if (next !== null) {
      cursor = next;
      if (keyStroke) onstroke?.({ phase: 'move', channel: next, event });
    } else if (!event.repeat && !keyStroke) {
      keyStroke = event;
      onstroke?.({ phase: 'start', channel: at, event });
      activate(at, event);
    }
  }

  function endKeyStroke(): void {
    if (keyStroke) onstroke?.({ phase: 'end', channel: at, event: keyStroke });
    keyStroke = null;
  }

  function jump(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.buttons !== 1 || !grid) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { left, width } = event.currentTarget.getBoundingClientRect();
    grid.scrollTop = ((event.clientX - left) / width) * heightPx - maxHeightPx / 2;
  }
</script>

<div class="panel min-w-0 select-none">
  {#if measured && heightPx > maxHeightPx}
    <div class="border-b p-2 pt-3">
      <div
        aria-hidden="true"
        class="relative cursor-pointer touch-none"
        onpointerdown={jump}
        onpointermove={jump}
      >
        <ChainMap {chips} levels={chain.levels} {marks} />
        <div
          class="absolute -inset-y-0.5 min-w-1.5 rounded-sm border-2 border-accent"
          style:left="{(100 * (firstChip - 1)) / chips}%"
          style:width="{(100 * (lastChip - firstChip + 1)) / chips}%"
        ></div>
      </div>
    </div>
  {/if}
  <div
    bind:this={grid}
    bind:clientWidth={widthPx}
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-rowcount={chips}
    aria-multiselectable={chain.selected ? true : undefined}
    aria-activedescendant="{gridId}-{at}"
    class="overflow-x-hidden overflow-y-auto rounded-lg [scrollbar-width:thin]"
    style:max-height="{maxHeightPx}px"
    style:--cell-cursor={onstroke
      ? 'crosshair'
      : onactivate || chain.onchip
        ? 'pointer'
        : 'default'}
    style:--cell-touch={onstroke ? 'none' : 'auto'}
    onscroll={(event) => (scrollPx = Math.max(0, event.currentTarget.scrollTop))}
    onpointerover={(event) => (hovered = channelAt(event.target))}
    onpointerleave={() => (hovered = null)}
    onkeyup={(event) => event.key === keyStroke?.key && endKeyStroke()}
    onblur={endKeyStroke}
    {onpointerdown}
    {onclick}
    {onkeydown}
  >
    <div class="relative" style:height="{measured ? heightPx : pitchPx}px">
      {#each drawn as chip (chip)}
        <div
          class="absolute contain-strict"
          style:top="{topOf(chip) + GAP_PX}px"
          style:left="{marginPx + ((chip - 1) % columns) * (chipWidthPx + GAP_PX)}px"
          style:width="{chipWidthPx}px"
          style:height="{chipHeightPx}px"
        >
          <Chip {chip} {chain} {gridId} cursor={at} />
        </div>
      {/each}
    </div>
  </div>
  <div
    aria-hidden="true"
    class="flex flex-wrap items-center gap-x-4 gap-y-1 border-t px-3 py-1.5 text-xs text-muted"
  >
    <span class="min-w-0 grow basis-48 truncate">{channelName(chain, hovered ?? at)}</span>
    {#each legend as mark (mark)}
      <span class="grid grid-cols-[1.125rem_auto] items-center gap-1.5">
        <Led {mark} />{MARKS[mark].words}
      </span>
    {/each}
  </div>
</div>
