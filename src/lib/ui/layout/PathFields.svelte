<!--
  @component
  The path that the chain takes through a grid.
-->
<script lang="ts" module>
  import { CORNERS, type Grid } from '$lib/board/layouts/layout.ts';

  export type Path = Pick<Grid, 'start' | 'along' | 'serpentine'>;
</script>

<script lang="ts">
  import Select from '../kit/Select.svelte';
  import Switch from '../kit/Switch.svelte';

  const { path, onchange }: { path: Path; onchange: (changes: Partial<Path>) => unknown } =
    $props();
  const STARTS = CORNERS.map((value) => ({
    value,
    label: value[0].toUpperCase() + value.slice(1).replace('-', ' '),
  }));
  const DIRECTIONS: { value: Grid['along']; label: string }[] = [
    { value: 'rows', label: 'Rows' },
    { value: 'columns', label: 'Columns' },
  ];
</script>

<div class="grid grid-cols-2 gap-3">
  <Select
    label="First pixel"
    options={STARTS}
    value={path.start}
    onchange={(start) => onchange({ start })}
  />
  <Select
    label="Runs along"
    options={DIRECTIONS}
    value={path.along}
    onchange={(along) => onchange({ along })}
  />
</div>
<Switch
  label="Serpentine"
  hint="Every second {path.along === 'rows' ? 'row' : 'column'} runs backwards."
  checked={path.serpentine}
  onchange={(serpentine) => onchange({ serpentine })}
/>
