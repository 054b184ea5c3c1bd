<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { Board } from '$lib/board/types.ts';
  import type { Command } from '$lib/wire/decode.ts';
  import type { RowPattern, RowTurn } from '$lib/wire/row-lines.ts';
  import { gateName, WIRE_NAMES, type Trace } from '$lib/wire/trace.ts';
  import { formatQuantity } from '$lib/units.ts';
  import Button from '../kit/Button.svelte';
  import { gestures } from './gestures.ts';
  import RowLanes, { LINE_HEIGHT, MAX_LINES, TURNS_HEIGHT } from './RowLanes.svelte';
  import { ticksOf } from './ticks.ts';
  import { fitted, panned, zoomed, type Viewport } from './viewport.ts';
  import { wavePaths } from './waves.ts';

  interface Props {
    trace: Trace;
    commands: Command[];
    board: Board;
    patterns: RowPattern[];
    turns: RowTurn[];
    endNs: number;
    view: Viewport;
  }

  let { trace, commands, board, patterns, turns, endNs, view = $bindable() }: Props = $props();

  const [FIRST_ROW, ROW, CHARACTER] = [32, 26, 6.4];
  const ROWS_TOP = FIRST_ROW + WIRE_NAMES.length * ROW;
  const lines = $derived(board.rows?.lines.slice(0, MAX_LINES) ?? []);
  const axis = $derived(ROWS_TOP + (board.rows ? TURNS_HEIGHT + lines.length * LINE_HEIGHT : 0));
  let width = $state(600);

  /** A running PWCLK is mostly a solid band, and an OE that is not wired does nothing. */
  const gateInk = $derived(
    gateName(board) === 'OE' && board.oe === 'wired' ? 'stroke-ink' : 'stroke-muted/40',
  );
  const inks = $derived(['stroke-muted', 'stroke-accent', 'stroke-led', gateInk, 'stroke-ok']);
  const spanNs = $derived(view.toNs - view.fromNs);
  const paths = $derived(wavePaths(trace, view, Math.max(width, 1)));
  const x = (timeNs: number): number => ((timeNs - view.fromNs) / spanNs) * width;
  const heldX = (timeNs: number): number => Math.max(-1, Math.min(x(timeNs), width + 1));
  const boxes = $derived(
    commands
      .map(({ name, startNs, endNs }) => ({
        name,
        left: Math.max(x(startNs), 0),
        right: Math.min(x(endNs), width),
      }))
      .filter(({ left, right }) => right > left),
  );
  /** Far into a long program, neighbouring ticks differ only in their last digits. */
  const time = (ns: number): string => formatQuantity(ns / 1e9, 's', 8);
  const extent = $derived(
    `${formatQuantity(spanNs / 1e9, 's')} of ${formatQuantity(endNs / 1e9, 's')}`,
  );

  function move(next: Viewport): void {
    view = fitted(next, endNs);
  }
  const zoom = (factor: number, anchor: number = 0.5): void => move(zoomed(view, factor, anchor));
  const pan = (share: number): void => move(panned(view, share));

  const KEYS: Record<string, () => void> = {
    '+': () => zoom(2),
    '=': () => zoom(2),
    ArrowUp: () => zoom(2),
    '-': () => zoom(0.5),
    ArrowDown: () => zoom(0.5),
    ArrowLeft: () => pan(-0.2),
    ArrowRight: () => pan(0.2),
    Home: () => pan(-endNs / spanNs),
    End: () => pan(endNs / spanNs),
    '0': () => zoom(spanNs / endNs),
  };

  function onkeydown(event: KeyboardEvent): void {
    if (!KEYS[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    KEYS[event.key]();
  }
</script>

<div class="panel text-xs select-none">
  <div class="flex gap-2 p-3 pb-2">
    <div aria-hidden="true" class="shrink-0 font-mono text-muted" style:padding-top="{FIRST_ROW}px">
      {#each WIRE_NAMES as name (name)}
        <div style:height="{ROW}px">{name === 'GATE' ? gateName(board) : name}</div>
      {/each}
      {#if board.rows}<div style:height="{TURNS_HEIGHT}px">Row</div>{/if}
      {#each lines as line (line)}
        <div class="text-[0.6875rem] leading-none" style:height="{LINE_HEIGHT}px">{line}</div>
      {/each}
    </div>
    <div
      role="slider"
      tabindex="0"
      aria-label="Timing diagram"
      aria-valuemax={Math.round(endNs)}
      aria-valuenow={Math.round(view.fromNs)}
      aria-valuetext="{extent}, from {formatQuantity(view.fromNs / 1e9, 's')}"
      class="min-w-0 grow cursor-grab touch-pan-y rounded-sm active:cursor-grabbing"
      bind:clientWidth={width}
      {onkeydown}
      {@attach gestures({ zoom, pan })}
    >
      <svg height={axis + 14} aria-hidden="true" class="w-full text-[0.6875rem]">
        {#each ticksOf(view.fromNs, view.toNs, width / 100) as tick (tick)}
          <path d="M{x(tick)} {FIRST_ROW - 6}V{axis + 14}" class="stroke-line" />
          {#if x(tick) + 4 + time(tick).length * CHARACTER < width}
            <text x={x(tick) + 4} y={axis + 10} class="fill-muted">{time(tick)}</text>
          {/if}
        {/each}
        {#each boxes as { name, left, right }, index (index)}
          <rect
            x={left}
            y="1"
            width={right - left}
            height="22"
            rx="3"
            class="fill-accent-soft stroke-accent/60"
          >
            <title>{name}</title>
          </rect>
          {#if right - left > name.length * CHARACTER}
            <text x={(left + right) / 2} y="16" text-anchor="middle" class="fill-ink">{name}</text>
          {/if}
        {/each}
        {#each paths as { known, unknown }, row (row)}
          <g transform="translate(0.5 {FIRST_ROW + row * ROW - 0.5})" fill="none">
            <path d={known} class={inks[row]} />
            <path d={unknown} stroke-dasharray="2 4" class="stroke-line-strong" />
          </g>
        {/each}
        {#if board.rows}<RowLanes {patterns} {turns} x={heldX} top={ROWS_TOP} />{/if}
      </svg>
    </div>
  </div>
  <div class="flex items-center gap-1 border-t py-1 pr-1 pl-3 text-muted">
    <p class="grow">
      <span class="text-ink">{extent}.</span>
      <span class="max-xl:hidden">
        Drag or use ← → to move. Pinch, double-click, Ctrl and wheel, or + and − to zoom.
      </span>
    </p>
    <Button variant="ghost" size="sm" icon={ZoomOut} label="Zoom out" onclick={KEYS['-']} />
    <Button variant="ghost" size="sm" icon={ZoomIn} label="Zoom in" onclick={KEYS['+']} />
    <Button variant="ghost" size="sm" icon={Maximize} label="Show it all" onclick={KEYS['0']} />
  </div>
</div>
