<!--
  @component
  When one output is lit: over a whole period, and over its last sixteenth, where the low bits are.
-->
<script lang="ts">
  import { pwmPulses, type CountingMode } from './own-pwm.ts';
  import type { Depth } from '$lib/chips/parts.ts';
  import { formatQuantity, plural } from '$lib/units.ts';

  interface Props {
    count: number;
    depth: Depth;
    countingMode: CountingMode;
    pwclkHz: number;
  }

  const { count, depth, countingMode, pwclkHz }: Props = $props();

  const period = $derived(2 ** depth);
  const pulses = $derived(pwmPulses(count, depth, countingMode));
  const steps = $derived(
    pulses.map(({ startTick, ticks }) => `H${startTick}V1h${ticks}V9`).join(''),
  );
  const time = (ticks: number): string => formatQuantity(ticks / pwclkHz, 's');
  const views = $derived([
    { title: 'One period', from: 0 },
    ...(countingMode === 3
      ? []
      : [{ title: 'Its end, with the low 6 bits', from: (period * 15) / 16 }]),
  ]);
</script>

<figure class="panel space-y-2 p-3 text-xs text-muted">
  {#each views as { title, from } (title)}
    <svg
      viewBox="{from} 0 {period - from} 10"
      preserveAspectRatio="none"
      role="img"
      aria-label="{title}: when the output is lit"
      class="h-12 w-full"
    >
      <path
        d="M0 9{steps}H{period}"
        vector-effect="non-scaling-stroke"
        class="fill-led/30 stroke-led"
      />
    </svg>
    <p class="flex justify-between gap-2">
      <span>{time(from)}</span><span>{title}</span><span>{time(period)}</span>
    </p>
  {/each}
  <figcaption class="border-t pt-2 text-ink">
    Lit for {time(count)} of {time(period)}, in {plural(pulses.length, 'pulse')}.
  </figcaption>
</figure>
