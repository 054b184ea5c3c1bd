<!--
  @component
  The wizard's empty board, on which the user clicks where each pixel lights.
-->
<script lang="ts">
  import { blankGrid } from '$lib/board/board.ts';
  import { HOLE, MAX_SIDE } from '$lib/board/layouts/layout.ts';
  import { FULL_LEVEL } from '$lib/chips/parts.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import BoardView from '../picture/BoardView.svelte';
  import type { Mapping } from './mapping.svelte.ts';

  const { mapping, onplace }: { mapping: Mapping; onplace: (cell: number) => void } = $props();
  const SIDE = { integer: true, min: 1, max: MAX_SIDE, class: 'w-28' };
  const PLACED_LEVEL = FULL_LEVEL >> 4;
  const { width, height, places } = $derived(mapping.now);
  const board = $derived(blankGrid(width, height));
  const levels = $derived.by(() => {
    const lit = new Uint16Array(width * height);
    places.forEach((cell, pixel) => {
      if (cell !== HOLE) lit[cell] = pixel === places.length - 1 ? FULL_LEVEL : PLACED_LEVEL;
    });
    return lit;
  });
  /** It goes to the latest place, which a smaller board still has. */
  let cursor = $derived(mapping.now.places.findLast((cell) => cell !== HOLE) ?? 0);

  const name = $derived.by(() => {
    const [pixels, across] = [new Map(places.map((cell, pixel) => [cell, pixel + 1])), width];
    return (cell: number): string =>
      `Column ${(cell % across) + 1}, row ${Math.floor(cell / across) + 1}: ` +
      (pixels.has(cell) ? `pixel ${pixels.get(cell)}` : 'free');
  });
</script>

<BoardView
  label="Places"
  {board}
  {levels}
  {name}
  maxHeightPx={340}
  bind:cursor
  onactivate={onplace}
/>
<div class="flex gap-3">
  <QuantityField
    label="Width"
    {...SIDE}
    value={width}
    onchange={(across) => mapping.resize(across, height)}
  />
  <QuantityField
    label="Height"
    {...SIDE}
    value={height}
    onchange={(down) => mapping.resize(width, down)}
  />
</div>
