<script lang="ts">
  import { chipCurrentsMa } from '$lib/chain/settings.ts';
  import { standardRext, supplyCurrentsMa } from '$lib/chips/design.ts';
  import { PARTS } from '$lib/chips/parts.ts';
  import { formatQuantity } from '$lib/units.ts';
  import Card from '../kit/Card.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Stat from '../kit/Stat.svelte';
  import { session } from '../shell/session.svelte.ts';
  import DesignSection from './DesignSection.svelte';
  import HeatHelp from './HeatHelp.svelte';
  import SupplyHelp from './SupplyHelp.svelte';
  import { formatMa } from './words.ts';

  const TYPICAL_MA = 20;

  const { part, chips } = $derived(session.settings);
  const { minCurrentMa, maxCurrentMa, family } = $derived(PARTS[part]);
  let wantedMa: number | null = $state(null);
  const currents: number[] = $derived(
    (wantedMa === null && chipCurrentsMa(session.settings)) ||
      Array(chips).fill(wantedMa ?? TYPICAL_MA),
  );
  const currentMa = $derived(Math.max(...currents));
  const { ledMa, logicMa } = $derived(supplyCurrentsMa(part, currents));
</script>

<Card
  title="Design help"
  description="Sums for a board of {chips.toLocaleString(
    'en',
  )} × {part}. Nothing here changes what is sent."
>
  <DesignSection title="R-EXT and supply current">
    {#snippet fields()}
      <QuantityField
        label="Wanted current"
        class="col-span-full"
        unit="A"
        scale={1e-3}
        min={minCurrentMa}
        max={maxCurrentMa}
        placeholder={formatMa(currentMa)}
        hint="All the sums below use it. Left empty, they use the chain’s highest current, or {TYPICAL_MA} mA."
        value={wantedMa}
        onchange={(value) => (wantedMa = value)}
        onclear={() => (wantedMa = null)}
      />
    {/snippet}
    {#each ['E24', 'E96'] as const as series (series)}
      {@const choice = standardRext(part, currentMa, series)}
      <Stat
        label="Nearest {series} R-EXT"
        value={formatQuantity(choice.ohms, 'Ω')}
        note="Gives {formatMa(choice.currentMa)}{family === 'pwm' ? ' at the power-on gain' : ''}"
      />
    {/each}
    <Stat label="From VLED" value={formatMa(ledMa)} note="With every LED on" />
    <Stat
      label="From VDD"
      value={formatMa(logicMa)}
      note="At most. Inferred from two datasheet figures"
    />
  </DesignSection>
  <SupplyHelp {part} {currentMa} />
  <HeatHelp {part} {currentMa} />
</Card>
