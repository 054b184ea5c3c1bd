<!--
  @component
  The corrections between a painted level and the wire.
-->
<script lang="ts">
  import { GAMMA_RANGE, type Light } from '$lib/studio/schema.ts';
  import Card from '../kit/Card.svelte';
  import type { Option } from '../kit/options.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import Switch from '../kit/Switch.svelte';
  import { studio } from './studio.svelte.ts';
  import TrimFields from './TrimFields.svelte';
  import { COLOUR_NAMES, PERCENT } from './words.ts';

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

  function balance(colour: number, percent: number): void {
    const shares = whiteBalance.with(colour, percent / 100) as Light['whiteBalance'];
    studio.editLight({ whiteBalance: shares }, `balance ${colour}`);
  }
</script>

<Card title="Light" collapsible>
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
  {#if studio.surface.colours === 3}
    <div class="flex flex-col gap-3 border-t pt-4">
      <h3 class="eyebrow">White balance</h3>
      {#each COLOUR_NAMES as name, colour (name)}
        <QuantityField
          label="{name} in white"
          {...PERCENT}
          value={whiteBalance[colour] * 100}
          onchange={(percent) => balance(colour, percent)}
        />
      {/each}
    </div>
  {/if}
  <TrimFields />
  <div class="border-t pt-4">
    <Switch
      label="Apply these corrections"
      hint="When off, painted levels go to the LEDs as they are."
      checked={enabled}
      onchange={(enabled) => studio.editLight({ enabled })}
    />
  </div>
</Card>
