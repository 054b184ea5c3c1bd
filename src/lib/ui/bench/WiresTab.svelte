<script lang="ts">
  import { geometryOf } from '$lib/board/geometry.ts';
  import { CLOCK_RANGE_HZ } from '$lib/protocol/rates.ts';
  import type { Fault } from '$lib/virtual/models/types.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Select from '../kit/Select.svelte';
  import { ofKind } from './faults.ts';
  import { rig } from './rig.svelte.ts';
  import { wireChoicesOf } from './wire-choices.ts';

  const CUTS = [
    { kind: 'le-dead', label: 'LE is cut before chip', hint: 'It and all after it never latch.' },
    { kind: 'broken-link', label: 'SDI is cut before chip', hint: 'Its input reads low.' },
  ] as const;
</script>

<div class="grid gap-x-6 gap-y-4 sm:grid-cols-2 lg:grid-cols-4">
  {#each wireChoicesOf(rig.board) as { label, hint, faults } (label)}
    {@const names = Object.keys(faults)}
    {@const isOurs = (fault: Fault): boolean => Object.values(faults).includes(fault)}
    <Select
      {label}
      {hint}
      options={names.map((value) => ({ value, label: value }))}
      value={names.find((name) => faults[name] === rig.faults.find(isOurs)) ?? names[0]}
      onchange={(name) => rig.replaceFault(isOurs, faults[name])}
    />
  {/each}
  {#each CUTS as { kind, label, hint } (kind)}
    <QuantityField
      {label}
      {hint}
      integer
      min={1}
      max={geometryOf(rig.board).chips.length}
      placeholder="Not cut"
      value={rig.faults.find(ofKind(kind))?.chip ?? null}
      onchange={(chip) => rig.replaceFault(ofKind(kind), { kind, chip })}
      onclear={() => rig.replaceFault(ofKind(kind))}
    />
  {/each}
  <QuantityField
    label="Bits flip above"
    unit="Hz"
    bareScale={1e6}
    {...CLOCK_RANGE_HZ}
    placeholder="Never"
    hint="Long jumper wires, for the link test."
    value={rig.faults.find(ofKind('line-limit'))?.maxClockHz ?? null}
    onchange={(maxClockHz) =>
      rig.replaceFault(ofKind('line-limit'), { kind: 'line-limit', maxClockHz })}
    onclear={() => rig.replaceFault(ofKind('line-limit'))}
  />
</div>
