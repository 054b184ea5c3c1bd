<!--
  @component
  A grid's size, and the path that the chain takes through it.
-->
<script lang="ts">
  import { CORNERS, MAX_SIDE, type Grid } from '$lib/board/layouts/layout.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Select from '../kit/Select.svelte';
  import Switch from '../kit/Switch.svelte';
  import { editGrid } from './layouts.ts';
  import { studio } from './studio.svelte.ts';

  const STARTS = CORNERS.map((value) => ({
    value,
    label: value[0].toUpperCase() + value.slice(1).replace('-', ' '),
  }));
  const DIRECTIONS: { value: Grid['along']; label: string }[] = [
    { value: 'rows', label: 'Rows' },
    { value: 'columns', label: 'Columns' },
  ];
  const SIDE = { integer: true, min: 1, max: MAX_SIDE };
  const { width, height, start, along, serpentine } = $derived(studio.layout.grid);
</script>

<div class="grid grid-cols-2 gap-3">
  <QuantityField label="Width" {...SIDE} value={width} onchange={(width) => editGrid({ width })} />
  <QuantityField
    label="Height"
    {...SIDE}
    value={height}
    onchange={(height) => editGrid({ height })}
  />
  <Select
    label="First pixel"
    options={STARTS}
    value={start}
    onchange={(start) => editGrid({ start })}
  />
  <Select
    label="Runs along"
    options={DIRECTIONS}
    value={along}
    onchange={(along) => editGrid({ along })}
  />
</div>
<Switch
  label="Serpentine"
  hint="Every second {along === 'rows' ? 'row' : 'column'} runs backwards."
  checked={serpentine}
  onchange={(serpentine) => editGrid({ serpentine })}
/>
