<script lang="ts">
  import { geometryOf } from '$lib/board/geometry.ts';
  import { sheetOf } from '$lib/virtual/models/circuit.ts';
  import type { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Switch from '../kit/Switch.svelte';
  import { ofKind } from './faults.ts';
  import { rig } from './rig.svelte.ts';

  const { work }: { work: Action } = $props();

  const ROOM_C = 25;
  const { chips } = $derived(geometryOf(rig.board));
  let chosen = $state(1);
  const chip = $derived(Math.min(chosen, chips.length));
  const { part } = $derived(chips[chip - 1]);
  const { hotC, pwm, keys } = $derived(sheetOf(part));
  const plain = $derived(rig.faults.filter(ofKind('no-detection')));
  const allPlain = $derived(plain.some((fault) => fault.chip === undefined));

  function heat(junctionC: number): Promise<void> {
    const fault = junctionC === ROOM_C ? null : ({ kind: 'heat', chip, junctionC } as const);
    return rig.replaceFault(ofKind('heat', chip), fault);
  }
</script>

<div class="grid items-start gap-x-6 gap-y-4 sm:grid-cols-[6rem_2fr_1fr]">
  <QuantityField
    label="Chip"
    integer
    min={1}
    max={chips.length}
    value={chip}
    onchange={(next) => (chosen = next)}
  />
  <QuantityField
    label="Junction temperature"
    unit="°C"
    integer
    slider
    min={ROOM_C}
    max={200}
    hint={hotC
      ? `The ${part} overheats at ${hotC[0]} °C.`
      : `The model of the ${part} ignores heat.`}
    value={rig.faults.find(ofKind('heat', chip))?.junctionC ?? ROOM_C}
    onchange={heat}
  />
  <Button class="sm:mt-6" onclick={() => work.run(() => rig.brownOut(chip))}>
    Brown out chip {chip}
  </Button>
</div>
<div class="grid gap-x-6 gap-y-4 sm:grid-cols-3">
  {#if pwm || keys}
    <Switch
      label="Chip {chip} has no error detection"
      hint="A plain register is fitted in its place."
      disabled={allPlain}
      checked={allPlain || plain.some((fault) => fault.chip === chip)}
      onchange={(on) =>
        rig.replaceFault(ofKind('no-detection', chip), on ? { kind: 'no-detection', chip } : null)}
    />
    <Switch
      label="No chip has error detection"
      checked={allPlain}
      onchange={(on) =>
        rig.replaceFault(ofKind('no-detection'), on ? { kind: 'no-detection' } : null)}
    />
  {/if}
  {#if pwm || keys === 'ti'}
    <Switch
      label="Chip {chip} ignores new settings"
      hint="It keeps the gain that it has."
      checked={rig.faults.some(ofKind('config-stuck', chip))}
      onchange={(on) =>
        rig.replaceFault(ofKind('config-stuck', chip), on ? { kind: 'config-stuck', chip } : null)}
    />
  {/if}
</div>
