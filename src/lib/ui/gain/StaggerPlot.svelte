<script lang="ts">
  import { STAGGER_GROUPS, STAGGER_NS } from './own-pwm.ts';

  const ROW = 28;
  const x = (group: number): number => 124 + group * 40;
</script>

<figure class="panel p-3 text-xs">
  <svg
    viewBox="0 0 284 132"
    role="img"
    aria-label="Four groups of outputs switch on {STAGGER_NS} ns apart"
    class="mx-auto w-full max-w-80 fill-muted"
  >
    {#each { length: STAGGER_GROUPS }, group (group)}
      {@const y = 20 + group * ROW}
      <text x="0" {y}>OUT{[0, 4, 8, 12].map((output) => output + group).join(', ')}</text>
      <path d="M{x(group)} {y}V116" stroke-dasharray="2 3" class="stroke-line-strong" />
      <path d="M104 {y}H{x(group)}v-16H284v16" class="fill-led/30" />
      <path d="M104 {y}H{x(group)}v-16H284" class="fill-none stroke-led" />
      <text x={x(group)} y="129" text-anchor="middle">
        {group * STAGGER_NS}{group === STAGGER_GROUPS - 1 ? ' ns' : ''}
      </text>
    {/each}
  </svg>
  <figcaption class="mt-2 border-t pt-2">
    Groups switch {STAGGER_NS} ns apart, to spare the supply one large step.
  </figcaption>
</figure>
