<!--
  @component
  A line through the LEDs in the order of the chain, from a ring on the first. Without it, a dark
  board looks the same however it is wired.
-->
<script lang="ts">
  import { NOWHERE } from '$lib/board/places.ts';
  import type { Viewport } from '../picture/viewport.ts';

  /** Closer than this, the line would hide the LEDs. */
  const LEAST_PITCH_PX = 8;

  const { viewport }: { viewport: Viewport } = $props();
  const { arrangement, widthPx, heightPx, leftPx, topPx, pitchPx } = $derived(viewport);
  const path = $derived(
    [...new Set(arrangement.placeOf)]
      .filter((index) => index !== NOWHERE)
      .map((index) => arrangement.places[index]),
  );
</script>

{#if arrangement.kind !== 'chips' && pitchPx >= LEAST_PITCH_PX && path.length > 1}
  <svg width={widthPx} height={heightPx} class="fill-none stroke-accent">
    <g transform="translate({leftPx} {topPx}) scale({pitchPx}) translate(0.5 0.5)">
      <polyline
        points={path.map(({ x, y }) => `${x},${y}`).join(' ')}
        stroke-width={1.5 / pitchPx}
        stroke-linejoin="round"
        opacity="0.6"
      />
      <circle cx={path[0].x} cy={path[0].y} r="0.25" stroke-width={2.5 / pitchPx} />
    </g>
  </svg>
{/if}
