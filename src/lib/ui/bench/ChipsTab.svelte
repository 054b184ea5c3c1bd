<script lang="ts">
  import { PART_MODELS } from '$lib/virtual/models/part-models.ts';
  import type { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Switch from '../kit/Switch.svelte';
  import { ofKind } from './faults.ts';
  import { rig } from './rig.svelte.ts';

  const { work }: { work: Action } = $props();

  const ROOM_C = 25;
  let chip = $state(1);
  const hotC = $derived(PART_MODELS[rig.shape.part].hotC?.[0] ?? 170);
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
    max={rig.shape.chips}
    value={chip}
    onchange={(next) => (chip = next)}
  />
  <QuantityField
    label="Junction temperature"
    unit="°C"
    integer
    slider
    min={ROOM_C}
    max={200}
    hint="This part overheats at {hotC} °C."
    value={rig.faults.find(ofKind('heat', chip))?.junctionC ?? ROOM_C}
    onchange={heat}
  />
  <Button class="sm:mt-6" onclick={() => work.run(() => rig.brownOut(chip))}>
    Brown out chip {chip}
  </Button>
</div>
<div class="grid gap-x-6 gap-y-4 sm:grid-cols-2">
  <Switch
    label="Chip {chip} has no error detection"
    hint="A plain register in its place, such as an STP16CP05."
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
</div>
