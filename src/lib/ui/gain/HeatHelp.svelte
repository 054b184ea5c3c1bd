<script lang="ts">
  import {
    forwardRangeOf,
    dissipationW,
    junctionC,
    MAX_JUNCTION_C,
    maxDissipationW,
    packagesOf,
    THERMAL_C_PER_W,
  } from '$lib/chips/design.ts';
  import type { PartName } from '$lib/chips/parts.ts';
  import { formatQuantity } from '$lib/units.ts';
  import Notice from '../kit/Notice.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Select from '../kit/Select.svelte';
  import Stat from '../kit/Stat.svelte';
  import { projects } from '../projects/projects.svelte.ts';
  import DesignSection from './DesignSection.svelte';
  import { electricalOf, setElectrical } from './electrical.ts';

  const { part, currentMa }: { part: PartName; currentMa: number } = $props();

  const electrical = $derived(electricalOf(projects.current.board));
  const { ledSupplyV, seriesOhms, logicSupplyV, ambientC } = $derived(electrical);
  const packages = $derived(packagesOf(part));
  /** The two packages that not every part comes in have the TSSOP24's thermal resistance. */
  const housing = $derived(packages.includes(electrical.package) ? electrical.package : 'TSSOP24');
  let dutyPercent = $state(100);

  const powerW = $derived.by(() => {
    const forward = forwardRangeOf(electrical);
    if (!forward || ledSupplyV === null) return null;
    const outputV = ledSupplyV - forward.forwardMinV - (seriesOhms * currentMa) / 1000;
    return dissipationW(part, { currentMa, outputV, duty: dutyPercent / 100, logicSupplyV });
  });
</script>

<DesignSection title="Heat">
  {#snippet fields()}
    <Select
      label="Package"
      options={packages.map((value) => ({ value, label: value.replace('-EP', ', exposed pad') }))}
      value={housing}
      onchange={(value) => setElectrical({ package: value })}
    />
    <QuantityField
      label="Ambient"
      unit="°C"
      min={-40}
      max={125}
      value={ambientC}
      onchange={(value) => setElectrical({ ambientC: value })}
    />
    <QuantityField
      label="Logic supply, VDD"
      unit="V"
      min={3}
      max={5.5}
      value={logicSupplyV}
      onchange={(value) => setElectrical({ logicSupplyV: value })}
    />
    <QuantityField
      label="Mean duty"
      unit="%"
      min={0}
      max={100}
      value={dutyPercent}
      onchange={(value) => (dutyPercent = value)}
    />
  {/snippet}
  {#if powerW === null}
    <p class="text-muted">Enter VLED and a forward voltage above to see how hot a chip runs.</p>
  {:else}
    {@const temperatureC = junctionC(housing, ambientC, powerW)}
    <Stat
      label="Each chip dissipates"
      value={formatQuantity(powerW, 'W')}
      note="At the lowest forward voltage. The package can shed {formatQuantity(
        maxDissipationW(housing, ambientC),
        'W',
      )}"
    />
    <Stat
      label="Junction temperature"
      value="{Math.round(temperatureC)} °C"
      note="At {THERMAL_C_PER_W[
        housing
      ]} °C/W, on a four-layer test board. A small board runs hotter"
    />
    {#if temperatureC > MAX_JUNCTION_C}
      <Notice tone="danger" title="Too hot: past {MAX_JUNCTION_C} °C">
        Lower VLED or the current, add series resistors, or solder down an exposed pad.
        {#if part === 'STP16DPS05'}The limit is inferred from the other two parts.{/if}
      </Notice>
    {/if}
  {/if}
</DesignSection>
