<!--
  @component
  The virtual camera's switches.
-->
<script lang="ts">
  import type { Mishap, Troubles } from '$lib/virtual/camera/types.ts';
  import Card from '../kit/Card.svelte';
  import Select from '../kit/Select.svelte';
  import Switch from '../kit/Switch.svelte';
  import { virtualSet } from './virtual-source.svelte.ts';

  const TROUBLES: [keyof Troubles, string][] = [
    ['lag', 'Late frames'],
    ['autoExposure', 'Automatic exposure'],
    ['bloom', 'Bloom'],
    ['noise', 'Noise'],
    ['perspective', 'Perspective'],
    ['lamp', 'A lamp in view'],
    ['screen', 'A screen in view'],
    ['reflections', 'Reflections'],
    ['bands', 'Rolling shutter'],
    ['finger', 'A finger in the way'],
  ];
  const MISHAPS: { value: Mishap; label: string }[] = [
    { value: 'none', label: 'Aimed at the board' },
    { value: 'knocked', label: 'Knocked aside' },
    { value: 'turned-away', label: 'Turned away' },
    { value: 'covered', label: 'Covered' },
  ];

  const { disabled }: { disabled: boolean } = $props();
</script>

<Card title="Troubles of the virtual camera" collapsible open={false}>
  <div class="grid items-end gap-x-6 gap-y-2 sm:grid-cols-2 lg:grid-cols-4">
    {#each TROUBLES as [name, label] (name)}
      <Switch
        {label}
        {disabled}
        checked={virtualSet.troubles[name]}
        onchange={(on) => (virtualSet.troubles = { ...virtualSet.troubles, [name]: on })}
      />
    {/each}
    <Switch
      label="Scrambled wiring"
      {disabled}
      checked={virtualSet.scrambled}
      onchange={(on) => (virtualSet.scrambled = on)}
    />
    <Select
      label="The camera is"
      options={MISHAPS}
      value={virtualSet.mishap}
      onchange={(mishap) => (virtualSet.mishap = mishap)}
    />
  </div>
</Card>
