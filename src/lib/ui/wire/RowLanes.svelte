<!--
  @component
  Within a timing diagram: which row is selected, and under it the level of each row line.
-->
<script lang="ts" module>
  export const TURNS_HEIGHT = 24;
  export const LINE_HEIGHT = 14;
  /** More would push the commands off the screen. The VCD has them all. */
  export const MAX_LINES = 8;
</script>

<script lang="ts">
  import type { RowPattern, RowTurn } from '$lib/wire/row-lines.ts';

  interface Props {
    patterns: RowPattern[];
    turns: RowTurn[];
    /** Where a time is drawn, held within the diagram. */
    x: (timeNs: number) => number;
    top: number;
  }

  const { patterns, turns, x, top }: Props = $props();

  const Y: Record<string, number> = { '1': 2, x: 6, '0': 10 };
  const boxes = $derived(
    turns
      .map(({ row, startNs, endNs }) => ({ row, left: x(startNs), right: x(endNs) }))
      .filter(({ left, right }) => right > left),
  );
  const paths = $derived(
    Array.from(patterns[0].pattern.slice(0, MAX_LINES), (first, line) => {
      const steps = patterns.map(({ timeNs, pattern }) => `H${x(timeNs)}V${Y[pattern[line]]}`);
      return `M0 ${Y[first]}${steps.join('')}H${x(Infinity)}`;
    }),
  );
</script>

{#each boxes as { row, left, right }, index (index)}
  <rect x={left} y={top} width={right - left} height="18" rx="3" class="fill-led/15 stroke-led" />
  {#if right - left > 16}
    <text x={(left + right) / 2} y={top + 13} text-anchor="middle" class="fill-ink">{row}</text>
  {/if}
{/each}
{#each paths as d, line (line)}
  <path
    {d}
    transform="translate(0.5 {top + TURNS_HEIGHT + line * LINE_HEIGHT + 0.5})"
    fill="none"
    class="stroke-muted"
  />
{/each}
