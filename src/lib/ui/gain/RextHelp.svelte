<script lang="ts">
  import { logicCurrentMa, standardRext } from '$lib/chips/design.ts';
  import { ALL_PARTS } from '$lib/chips/part-table.ts';
  import { formatQuantity } from '$lib/units.ts';
  import Notice from '../kit/Notice.svelte';
  import Stat from '../kit/Stat.svelte';
  import { session } from '../shell/session.svelte.ts';
  import type { Design } from './design.svelte.ts';
  import DesignSection from './DesignSection.svelte';
  import { formatMa } from './words.ts';

  const { design }: { design: Design } = $props();

  const logicMa = $derived(
    session.geometry.chips.map(({ part }, index) =>
      logicCurrentMa(part, design.byChipMa[index] ?? 0),
    ),
  );
</script>

<DesignSection {design}>
  {#each design.parts as { part, currentMa } (part)}
    {@const { rext, gain, currentMa: rated } = ALL_PARTS[part]}
    {#if rated && (currentMa > rated.max || currentMa < rated.min)}
      <Notice tone="warn">The {part} is rated for {rated.min} to {rated.max} mA.</Notice>
    {:else if rext}
      {#each ['E24', 'E96'] as const as series (series)}
        {@const choice = standardRext(part, currentMa, series)}
        <Stat
          label="Nearest {series} R-EXT"
          value={formatQuantity(choice.ohms, 'Ω')}
          note="Gives the {part} {formatMa(choice.currentMa)}{gain ? ' at the power-on gain' : ''}"
        />
      {/each}
    {:else}
      <p class="text-muted">No R-EXT formula is known for the {part}.</p>
    {/if}
  {/each}
  {#if design.currents}
    <Stat
      label="From VLED"
      value={formatMa(design.currents.rowPeakMa)}
      note="At its peak, with every LED on"
    />
  {/if}
  {#if logicMa.every((each) => each !== null)}
    <Stat
      label="From VDD"
      value={formatMa(logicMa.reduce((sum, each) => sum + each))}
      note="At most. Inferred from two datasheet figures"
    />
  {/if}
</DesignSection>
