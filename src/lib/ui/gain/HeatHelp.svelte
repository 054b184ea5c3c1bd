<script lang="ts">
  import { heatOf, MAX_JUNCTION_C } from '$lib/chips/design.ts';
  import { formatQuantity } from '$lib/units.ts';
  import { editor } from '../board-setup/board-editor.svelte.ts';
  import PackageField from '../board-setup/PackageField.svelte';
  import Notice from '../kit/Notice.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Stat from '../kit/Stat.svelte';
  import type { Design } from './design.svelte.ts';
  import DesignSection from './DesignSection.svelte';
  import { hottestChipOf } from './supply-design.ts';

  const { design }: { design: Design } = $props();

  const { ambientC, package: housing } = $derived(design.assumed.board);
  let dutyPercent = $state(100);
  const hottest = $derived(hottestChipOf(design.assumed, dutyPercent / 100));
  const heat = $derived(
    hottest && housing && heatOf(hottest.part, housing, ambientC, hottest.powerW),
  );
</script>

<DesignSection {design}>
  {#snippet fields()}
    <PackageField />
    <QuantityField
      label="Ambient"
      unit="°C"
      min={-40}
      max={125}
      value={ambientC}
      onchange={(ambientC) => editor.change({ ambientC })}
    />
    <QuantityField
      label="Mean level"
      unit="%"
      min={0}
      max={100}
      value={dutyPercent}
      onchange={(value) => (dutyPercent = value)}
    />
  {/snippet}
  {#if !hottest}
    <p class="text-muted">Enter the voltages under LED supply to see how hot a chip runs.</p>
  {:else}
    <Stat
      label="The hottest chip dissipates"
      value={formatQuantity(hottest.powerW, 'W')}
      note={heat ? `Its package can shed ${formatQuantity(heat.maxDissipationW, 'W')}` : undefined}
    />
    <Stat
      label="Junction temperature"
      value={heat ? `${Math.round(heat.junctionC)} °C` : 'Unknown'}
      note={heat
        ? `At ${heat.thermalCPerW} °C/W, on the maker’s test board. A small board runs hotter`
        : 'It needs a package whose thermal resistance is known'}
    />
    {#if heat && heat.junctionC > MAX_JUNCTION_C}
      <Notice tone="danger" title="Too hot: past {MAX_JUNCTION_C} °C">
        Lower VLED or the current, add series resistors, or solder down an exposed pad.
      </Notice>
    {/if}
  {/if}
</DesignSection>
