<script lang="ts">
  import { familyOf, type Family } from '$lib/chips/parts.ts';
  import { formatQuantity } from '$lib/units.ts';
  import type { ModelSwitches } from '$lib/virtual/models/types.ts';
  import { startVirtual } from '../connect/virtual-port.ts';
  import Button from '../kit/Button.svelte';
  import Notice from '../kit/Notice.svelte';
  import Select from '../kit/Select.svelte';
  import { rig } from './rig.svelte.ts';

  type Setting = ModelSwitches[keyof ModelSwitches];
  interface OpenPoint {
    name: keyof ModelSwitches;
    label: string;
    family?: Family;
    settings: Record<string, Setting>;
  }

  const OPEN_POINTS: OpenPoint[] = [
    {
      name: 'firstBit',
      label: "A read's first bit comes",
      settings: { 'Before the first clock': 'early', 'After it': 'late' },
    },
    {
      name: 'longRegisterAt12Bit',
      label: 'The long register at 12 bits takes',
      family: 'pwm',
      settings: { '256 clocks': 256, '192 clocks': 192 },
    },
    {
      name: 'longRegisterWord',
      label: 'Its configuration word is',
      family: 'pwm',
      settings: { 'Shifted first': 'first', 'Shifted last': 'last', Ignored: 'ignored' },
    },
    {
      name: 'keyLatches',
      label: "The entry key's LE pulse",
      family: 'on-off',
      settings: { Latches: true, 'Does not latch': false },
    },
    {
      name: 'offChannelReads',
      label: 'An output that is off reads',
      family: 'on-off',
      settings: { 'As faulty': 0, 'As good': 1 },
    },
  ];

  const points = $derived(
    OPEN_POINTS.filter(({ family }) => !family || family === familyOf(rig.shape.part)),
  );
  /** One line to a rule: a rule that is broken once is mostly broken on every clock. */
  const reports = $derived(
    (rig.snapshot?.violations ?? [])
      .filter(({ rule }, index, all) => all.findIndex((each) => each.rule === rule) === index)
      .map(({ message, timeNs }) => `${message} First at ${formatQuantity(timeNs / 1e9, 's')}.`),
  );

  function choose({ name, settings }: OpenPoint, label: string): Promise<void> {
    rig.switches = { ...rig.switches, [name]: settings[label] };
    return startVirtual();
  }
</script>

{#if reports.length > 0}
  <Notice tone="warn" title="The pins broke the datasheet's timing" steps={reports}>
    {#snippet actions()}
      <Button size="sm" onclick={() => startVirtual()}>Restart the bench</Button>
    {/snippet}
  </Notice>
{:else}
  <Notice tone="ok">Every edge so far has met the datasheet's timing.</Notice>
{/if}
<p class="text-muted">
  The datasheets leave these points open, and Sinkbench works either way. A change restarts the
  bench.
</p>
<div class="grid gap-x-6 gap-y-4 sm:grid-cols-3">
  {#each points as point (point.name)}
    {@const labels = Object.keys(point.settings)}
    <Select
      label={point.label}
      options={['The likeliest', ...labels].map((value) => ({ value, label: value }))}
      value={labels.find((label) => point.settings[label] === rig.switches[point.name]) ??
        'The likeliest'}
      onchange={(label) => choose(point, label)}
    />
  {/each}
</div>
