<!--
  @component
  The wizard's empty board, on which the user clicks where each pixel lights.
-->
<script lang="ts">
  import { FULL_LEVEL, OUTPUTS } from '$lib/chips/parts.ts';
  import { MAX_SIDE } from '$lib/board/layouts/layout.ts';
  import { newStudio } from '$lib/studio/schema.ts';
  import { NONE, surfaceOf } from '$lib/studio/surface.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import type { Mapping } from './mapping.svelte.ts';
  import SurfaceView from './SurfaceView.svelte';

  const { mapping, onplace }: { mapping: Mapping; onplace: (cell: number) => void } = $props();
  const SIDE = { integer: true, min: 1, max: MAX_SIDE, class: 'w-28' };
  const PLACED_LEVEL = FULL_LEVEL >> 4;
  const { width, height, places } = $derived(mapping.now);
  /** A plain grid, so that a cell's number is its channel's. */
  const surface = $derived.by(() => {
    const { layout } = newStudio();
    const grid = { ...layout.grid, width, height };
    return surfaceOf({ ...layout, shape: 'grid', grid }, Math.ceil((width * height) / OUTPUTS));
  });
  const levels = $derived.by(() => {
    const lit = new Uint16Array(surface.channels);
    places.forEach((cell, pixel) => {
      if (cell !== NONE) lit[cell] = pixel === places.length - 1 ? FULL_LEVEL : PLACED_LEVEL;
    });
    return lit;
  });
  /** It goes to the latest place, which a smaller board still has. */
  let cursor = $derived(mapping.now.places.findLast((cell) => cell !== NONE) ?? 0);
</script>

<SurfaceView
  label="Board"
  {surface}
  {levels}
  bind:cursor
  describe={(cell) => (places.includes(cell) ? `pixel ${places.indexOf(cell) + 1}` : 'free')}
  onstroke={({ phase, cell }) => phase === 'start' && onplace(cell)}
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
