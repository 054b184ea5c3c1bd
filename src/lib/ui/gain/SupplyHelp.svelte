<script lang="ts">
  import { dropoutV } from '$lib/chips/current.ts';
  import {
    forwardRangeOf,
    ledSupplyWindow,
    MAX_OUTPUT_V,
    seriesResistor,
  } from '$lib/chips/design.ts';
  import { PARTS, type PartName } from '$lib/chips/parts.ts';
  import { formatQuantity } from '$lib/units.ts';
  import Notice from '../kit/Notice.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Stat from '../kit/Stat.svelte';
  import { projects } from '../projects/projects.svelte.ts';
  import DesignSection from './DesignSection.svelte';
  import { electricalOf, setElectrical } from './electrical.ts';

  const { part, currentMa }: { part: PartName; currentMa: number } = $props();

  const VOLTAGES = [
    ['forwardMinV', 'Lowest forward voltage', 'Red: 1.8 V'],
    ['forwardMaxV', 'Highest forward voltage', 'White: 3.4 V'],
    ['ledSupplyV', 'LED supply, VLED', 'Such as 5 V'],
  ] as const;

  const electrical = $derived(electricalOf(projects.current.board));
  const { ledSupplyV, seriesOhms } = $derived(electrical);
  const forward = $derived(forwardRangeOf(electrical));
  const resistorV = $derived((seriesOhms * currentMa) / 1000);
  const limits = $derived(
    forward &&
      ledSupplyWindow(part, currentMa, {
        forwardMinV: forward.forwardMinV + resistorV,
        forwardMaxV: forward.forwardMaxV + resistorV,
      }),
  );
  const cure = $derived(
    forward && ledSupplyV !== null && seriesResistor(part, currentMa, { ...forward, ledSupplyV }),
  );
  /** Sums of decimal volts are not exact, and a supply at the limit is within it. */
  const DUST_V = 1e-9;
  const starved = $derived(limits && ledSupplyV !== null && ledSupplyV < limits.minV - DUST_V);
  const excess = $derived(limits && ledSupplyV !== null && ledSupplyV > limits.maxV + DUST_V);
  const volts = (value: number): string => formatQuantity(value, 'V');
  const ohms = (value: number): string => formatQuantity(value, 'Ω');
</script>

<DesignSection title="LED supply">
  {#snippet fields()}
    {#each VOLTAGES as [key, label, placeholder] (key)}
      <QuantityField
        {label}
        {placeholder}
        unit="V"
        min={0.1}
        max={100}
        value={electrical[key]}
        onchange={(value) => setElectrical({ [key]: value })}
        onclear={() => setElectrical({ [key]: null })}
      />
    {/each}
    <QuantityField
      label="Series resistor"
      placeholder="None"
      unit="Ω"
      max={1e5}
      value={seriesOhms || null}
      onchange={(value) => setElectrical({ seriesOhms: value })}
      onclear={() => setElectrical({ seriesOhms: 0 })}
    />
  {/snippet}
  {#if limits}
    <Stat
      label="VLED at least"
      value={volts(limits.minV)}
      note="Leaves the output {volts(dropoutV(part, currentMa))}{part === 'STP1612PW05'
        ? ', a drop-out inferred from the accuracy tables'
        : ', its typical drop-out. Allow a margin'}"
    />
    <Stat
      label="VLED at most"
      value={volts(limits.maxV)}
      note="Above {volts(PARTS[part].noShortV)} on the output, a good LED may read as shorted"
    />
    {#if limits.minV > limits.maxV}
      <Notice tone="warn" title="No one supply suits all these LEDs">
        Give those of lowest forward voltage their own rail, or a series resistor.
      </Notice>
    {/if}
    {#if starved}
      <Notice tone="warn" title="VLED is too low">
        LEDs of the highest forward voltage will be dim, and may read as open.
      </Notice>
    {/if}
    {#if ledSupplyV !== null && ledSupplyV > MAX_OUTPUT_V}
      <Notice tone="danger" title="VLED is past the outputs’ rated {MAX_OUTPUT_V} V" />
    {:else if excess}
      <Notice tone="warn" title="Good LEDs may read as shorted">
        {#if cure}
          Put {ohms(cure.ohms)} in series with
          {cure.suitsEveryLed ? 'each LED' : 'only the LEDs of lowest forward voltage'}. From
          {ohms(cure.minOhms)} to {ohms(cure.maxOhms)} works, and each turns
          {formatQuantity(cure.powerW, 'W')} to heat.
        {:else}
          No standard resistor cures it at this current: lower VLED.
        {/if}
      </Notice>
    {:else if ledSupplyV !== null && !starved}
      <Notice tone="ok" title="VLED suits these LEDs" />
    {/if}
  {:else}
    <p class="text-muted">
      Enter the forward voltage of one output’s LED, or of its whole string, to get the range of
      VLED that lights it fully and lets a scan tell the truth.
    </p>
  {/if}
</DesignSection>
