<script lang="ts">
  import { CLOCK_RANGE_HZ } from '$lib/protocol/rates.ts';
  import type { Fault } from '$lib/virtual/models/types.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Select from '../kit/Select.svelte';
  import { ofKind } from './faults.ts';
  import { rig } from './rig.svelte.ts';

  const SDO: Record<string, Fault | null> = {
    Wired: null,
    'Not wired': { kind: 'sdo-unwired' },
    'Stuck low': { kind: 'sdo-stuck', level: 0 },
    'Stuck high': { kind: 'sdo-stuck', level: 1 },
  };
  const CUTS = [
    { kind: 'le-dead', label: 'LE is cut before chip', hint: 'It and all after it never latch.' },
    { kind: 'broken-link', label: 'SDI is cut before chip', hint: 'Its input reads low.' },
  ] as const;

  const onSdo = ({ kind }: Fault): boolean => kind.startsWith('sdo-');
  const sdo = $derived(rig.faults.find(onSdo) ?? null);
</script>

<div class="grid gap-x-6 gap-y-4 sm:grid-cols-2 lg:grid-cols-4">
  <Select
    label="SDO to the bridge"
    options={Object.keys(SDO).map((value) => ({ value, label: value }))}
    hint="Scans and read-back need it."
    value={Object.keys(SDO).find((name) => SDO[name] === sdo) ?? 'Wired'}
    onchange={(name) => rig.replaceFault(onSdo, SDO[name])}
  />
  {#each CUTS as { kind, label, hint } (kind)}
    <QuantityField
      {label}
      {hint}
      integer
      min={1}
      max={rig.shape.chips}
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
