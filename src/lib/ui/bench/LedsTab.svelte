<script lang="ts">
  import { locate } from '$lib/chips/parts.ts';
  import { formatQuantity } from '$lib/units.ts';
  import ChainView from '../chain/ChainView.svelte';
  import type { ChainPicture } from '../chain/types.ts';
  import type { Action } from '../kit/action.svelte.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import { channelOfFault, ofKind } from './faults.ts';
  import { rig } from './rig.svelte.ts';

  const { work, ...picture }: Omit<ChainPicture, 'chips'> & { work: Action } = $props();

  const TOOLS = [
    { value: 'open', label: 'Open' },
    { value: 'short', label: 'Short' },
    { value: 'intermittent', label: 'Intermittent' },
    { value: 'forward-voltage', label: 'Other voltage' },
    { value: 'mend', label: 'Mend' },
  ] as const;
  let tool: (typeof TOOLS)[number]['value'] = $state('open');
  let forwardV = $state(3.2);

  function use(channel: number): Promise<void> {
    const led = locate(channel);
    const fault =
      tool === 'mend'
        ? null
        : tool === 'forward-voltage'
          ? { kind: tool, ...led, forwardV }
          : { kind: tool, ...led };
    return rig.replaceFault((each) => channelOfFault(each) === channel, fault);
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
    label="Click an LED to make it"
    options={TOOLS}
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
  {/if}
</div>
<ChainView
  label="The models' LEDs"
  chips={rig.shape.chips}
  maxHeightPx={190}
  {...picture}
  {describe}
  {caption}
  onactivate={(channel) => work.run(() => use(channel))}
/>
