<script lang="ts">
  import { formatQuantity } from '$lib/units.ts';
  import ShapeFields from '../connect/ShapeFields.svelte';
  import { startVirtual } from '../connect/virtual-port.ts';
  import type { Action } from '../kit/action.svelte.ts';
  import Button from '../kit/Button.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Stat from '../kit/Stat.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { ofKind } from './faults.ts';
  import { rig } from './rig.svelte.ts';

  const { work }: { work: Action } = $props();

  const VALUES = [
    { name: 'ledSupplyV', label: 'LED supply', unit: 'V', min: 0, max: 20 },
    { name: 'forwardV', label: 'Forward voltage at 20 mA', unit: 'V', min: 0.1, max: 20 },
    { name: 'rextOhms', label: 'Fitted R-EXT', unit: 'Ω', min: 1, max: 1e8 },
  ] as const;
  const amps = (currentMa: number): string => formatQuantity(currentMa / 1000, 'A');
  const sagging = ofKind('sagging-supply');
</script>

<div class="grid gap-x-6 gap-y-4 sm:grid-cols-2 lg:grid-cols-4">
  {#each VALUES as { name, ...field } (name)}
    <QuantityField
      {...field}
      placeholder={rig.board[name] === null ? 'Chosen to suit' : "The project's"}
      value={rig.fitted[name] ?? null}
      onchange={(value) => rig.fit(name, value)}
      onclear={() => rig.fit(name, undefined)}
    />
  {/each}
  <QuantityField
    label="Supply resistance"
    unit="Ω"
    min={0}
    max={1000}
    placeholder="None"
    hint="The supply sags as more LEDs light."
    value={rig.faults.find(sagging)?.ohms ?? null}
    onchange={(ohms) => rig.replaceFault(sagging, ohms ? { kind: 'sagging-supply', ohms } : null)}
    onclear={() => rig.replaceFault(sagging)}
  />
  <div class="sm:col-span-2">
    <ShapeFields board={session.board} base={session.board} onchange={startVirtual} />
  </div>
  <Button class="self-end" onclick={() => work.run(() => rig.brownOut())}>
    Brown out every chip
  </Button>
  <Button class="self-end" onclick={() => work.run(() => rig.clearPeak())}>Clear the peaks</Button>
</div>
{#if rig.snapshot}
  {@const { averageMa, peakAverageMa, peakMa, peakOutputMa } = rig.snapshot}
  {@const { longestRowLitNs, mostRowsLit } = rig.snapshot}
  <div class="flex flex-wrap gap-x-8 gap-y-2">
    <Stat label="Average current" value={amps(averageMa)} />
    <Stat label="Highest average" value={amps(peakAverageMa)} />
    <Stat label="Peak current" value={amps(peakMa)} />
    <Stat label="Peak in one output" value={amps(peakOutputMa)} />
    {#if rig.board.rows}
      <Stat
        label="Longest time a row was lit"
        value={longestRowLitNs === Infinity
          ? 'Left on'
          : formatQuantity(longestRowLitNs / 1e9, 's')}
      />
      <Stat label="Most rows lit at once" value={String(mostRowsLit)} />
    {/if}
  </div>
{/if}
