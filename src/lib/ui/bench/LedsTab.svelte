<script lang="ts">
  import { geometryOf } from '$lib/board/geometry.ts';
  import { SinkbenchError } from '$lib/errors.ts';
  import { formatQuantity } from '$lib/units.ts';
  import type { Fault } from '$lib/virtual/models/types.ts';
  import type { Action } from '../kit/action.svelte.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import BoardView from '../picture/BoardView.svelte';
  import type { BoardPicture } from '../picture/types.ts';
  import { channelsOfFault, ofKind } from './faults.ts';
  import { rig } from './rig.svelte.ts';

  const { work, levels, marks }: Pick<BoardPicture, 'levels' | 'marks'> & { work: Action } =
    $props();

  const TOOLS = [
    { value: 'open', label: 'Open' },
    { value: 'short', label: 'Short' },
    { value: 'intermittent', label: 'Intermittent' },
    { value: 'forward-voltage', label: 'Other voltage' },
    { value: 'reversed', label: 'Backwards' },
    { value: 'to-ground', label: 'To GND' },
    { value: 'dim', label: 'Dim' },
    { value: 'stuck-on', label: 'Stuck on' },
    { value: 'bridged', label: 'Bridged' },
    { value: 'dead-output', label: 'Dead output', needsRows: true },
    { value: 'dead-row', label: 'Dead row', needsRows: true },
    { value: 'mend', label: 'Mend' },
  ] as const;
  let tool: (typeof TOOLS)[number]['value'] = $state('open');
  let forwardV = $state(3.2);
  let lightPercent = $state(20);

  const geometry = $derived(geometryOf(rig.board));
  const tools = $derived(TOOLS.filter((each) => rig.board.rows || !('needsRows' in each)));

  function faultAt(channel: number): Fault | null {
    const led = geometry.addressOf(channel);
    const { chip, output, row = 1 } = led;
    switch (tool) {
      case 'mend':
        return null;
      case 'forward-voltage':
        return { kind: tool, ...led, forwardV };
      case 'dim':
        return { kind: tool, ...led, share: lightPercent / 100 };
      case 'bridged': {
        const beside = geometry.has({ chip, output: output + 1 }) ? output + 1 : output - 1;
        return { kind: tool, chip, output, to: { chip, output: beside } };
      }
      case 'dead-output':
        return { kind: tool, chip, output };
      case 'dead-row':
        return { kind: tool, row };
      default:
        return { kind: tool, ...led };
    }
  }

  async function use(channel: number): Promise<void> {
    if (geometry.selectsRows(channel)) {
      throw new SinkbenchError('input', 'That output selects rows, and has no LED.');
    }
    const isHere = (fault: Fault): boolean => channelsOfFault(fault, geometry).includes(channel);
    await rig.replaceFault(isHere, faultAt(channel));
  }

  function describe(channel: number): string {
    const duty = rig.snapshot?.duty[channel] ?? 0;
    if (duty === 0) return 'off';
    const current = formatQuantity((rig.snapshot?.ledMa[channel] ?? 0) / 1000, 'A');
    return `on ${Number((100 * duty).toPrecision(3))}% of the time at ${current}`;
  }

  function caption(chip: number): string | undefined {
    const heat = rig.faults.find(ofKind('heat', chip));
    return heat && `${heat.junctionC} °C`;
  }
</script>

<div class="flex flex-wrap items-end gap-x-4 gap-y-2">
  <Segmented
    label={tool === 'bridged'
      ? 'Click an LED to join its output to the next'
      : 'Click an LED to make it'}
    options={tools}
    value={tool}
    onchange={(next) => (tool = next)}
  />
  {#if tool === 'forward-voltage'}
    <QuantityField
      label="Its forward voltage"
      unit="V"
      min={0.1}
      max={20}
      class="w-36"
      value={forwardV}
      onchange={(next) => (forwardV = next)}
    />
  {:else if tool === 'dim'}
    <QuantityField
      label="Light that is left"
      unit="%"
      min={0}
      max={100}
      class="w-36"
      value={lightPercent}
      onchange={(next) => (lightPercent = next)}
    />
  {/if}
</div>
<BoardView
  label="The models' LEDs"
  board={rig.board}
  maxHeightPx={220}
  {levels}
  {marks}
  {describe}
  {caption}
  onactivate={(channel) => work.run(() => use(channel))}
/>
