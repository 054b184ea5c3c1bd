<!--
  @component
  The corrections between a painted level and the wire.
-->
<script lang="ts">
  import { balancedColours } from '$lib/studio/light.ts';
  import { GAMMA_RANGE, type Light } from '$lib/studio/schema.ts';
  import type { Option } from '../kit/options.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import Switch from '../kit/Switch.svelte';
  import { studio } from './studio.svelte.ts';
  import TrimFields from './TrimFields.svelte';
  import { COLOUR_NAMES, PERCENT } from './labels.ts';

  const CURVES: Option<Light['curve']>[] = [
    { value: 'linear', label: 'Linear' },
    { value: 'gamma', label: 'Gamma' },
    { value: 'cie', label: 'CIE lightness' },
  ];
  const CURVE_HINTS = {
    linear: 'Half the level is half the lit time.',
    gamma: 'Lit time is the level to this power, as on a screen.',
    cie: 'Equal steps of level look equal to the eye.',
  };
  const { enabled, curve, gamma, brightness, whiteBalance } = $derived(studio.light);
  const balanced = $derived(balancedColours(studio.surface));

  function balance(colour: number, percent: number): void {
    const shares = whiteBalance.with(colour, percent / 100) as Light['whiteBalance'];
    studio.editLight({ whiteBalance: shares }, `balance ${colour}`);
  }
</script>

<QuantityField
  label="Master brightness"
  {...PERCENT}
  value={brightness * 100}
  onchange={(percent) => studio.editLight({ brightness: percent / 100 }, 'brightness')}
/>
<Segmented
  label="Curve"
  options={CURVES}
  value={curve}
  hint={CURVE_HINTS[curve]}
  onchange={(curve) => studio.editLight({ curve })}
/>
{#if curve === 'gamma'}
  <QuantityField
    label="Gamma"
    slider
    step={0.1}
    {...GAMMA_RANGE}
    value={gamma}
    onchange={(gamma) => studio.editLight({ gamma }, 'gamma')}
  />
{/if}
{#if balanced.length > 0}
  <div class="flex flex-col gap-2 border-t pt-3">
    <h2 class="eyebrow">White balance</h2>
    {#each balanced as colour (colour)}
      <QuantityField
        label="{COLOUR_NAMES[colour]} in white"
        {...PERCENT}
        value={whiteBalance[colour] * 100}
        onchange={(percent) => balance(colour, percent)}
      />
    {/each}
  </div>
{/if}
<TrimFields />
<div class="border-t pt-3">
  <Switch
    label="Apply these corrections"
    hint="When off, painted levels go to the LEDs as they are."
    checked={enabled}
    onchange={(enabled) => studio.editLight({ enabled })}
  />
</div>
