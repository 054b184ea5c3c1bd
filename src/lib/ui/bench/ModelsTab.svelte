<script lang="ts">
  import { formatQuantity } from '$lib/units.ts';
  import { openPointsOf, type OpenPoint } from '$lib/virtual/models/open-points.ts';
  import { USUAL_TURN_OFF_US } from '$lib/virtual/models/row-switches.ts';
  import { startVirtual } from '../connect/virtual-port.ts';
  import Button from '../kit/Button.svelte';
  import Notice from '../kit/Notice.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Select from '../kit/Select.svelte';
  import Switch from '../kit/Switch.svelte';
  import { session } from '../shell/session.svelte.ts';
  import { rig } from './rig.svelte.ts';

  const points = $derived(openPointsOf(rig.board));
  /** One line to a rule: a rule that is broken once is mostly broken on every clock. */
  const reports = $derived(
    (rig.snapshot?.violations ?? [])
      .filter(({ rule }, index, all) => all.findIndex((each) => each.rule === rule) === index)
      .map(({ message, timeNs }) => `${message} First at ${formatQuantity(timeNs / 1e9, 's')}.`),
  );

  function restart(changes: typeof rig.options = {}): Promise<void> {
    rig.options = { ...rig.options, ...changes };
    return startVirtual(session.board);
  }

  function choose({ name, settings }: OpenPoint, label: string): Promise<void> {
    return restart({ switches: { ...rig.options.switches, [name]: settings[label] } });
  }
</script>

{#if reports.length > 0}
  <Notice tone="warn" title="The pins broke the datasheet's timing" steps={reports}>
    {#snippet actions()}
      <Button size="sm" onclick={() => restart()}>Restart the bench</Button>
    {/snippet}
  </Notice>
{:else}
  <Notice tone="ok">Every edge so far has met the datasheet's timing.</Notice>
{/if}
{#if points.length > 0 || rig.board.rows}
  <p class="text-muted">The datasheets leave these points open. A change restarts the bench.</p>
{/if}
<div class="grid gap-x-6 gap-y-4 sm:grid-cols-3">
  {#each points as point (point.name)}
    {@const labels = Object.keys(point.settings)}
    <Select
      label={point.label}
      options={['The likeliest', ...labels].map((value) => ({ value, label: value }))}
      value={labels.find((label) => point.settings[label] === rig.options.switches?.[point.name]) ??
        'The likeliest'}
      onchange={(label) => choose(point, label)}
    />
  {/each}
  {#if rig.board.rows}
    <QuantityField
      label="A row's switch turns off after"
      unit="s"
      scale={1e-6}
      min={0}
      max={1000}
      hint="A shorter dead time shows as ghost light."
      value={rig.options.rowTurnOffUs ?? USUAL_TURN_OFF_US}
      onchange={(rowTurnOffUs) => restart({ rowTurnOffUs })}
    />
    <Switch
      label="Resistors hold the rows off"
      hint="Without them, undriven row pins are low."
      checked={rig.options.rowResistors ?? false}
      onchange={(rowResistors) => restart({ rowResistors })}
    />
  {/if}
</div>
