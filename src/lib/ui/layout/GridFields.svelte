<!--
  @component
  A grid's size, and the path that the chain takes through it.
-->
<script lang="ts">
  import { MAX_SIDE } from '$lib/board/layouts/layout.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import { form } from './layout-form.svelte.ts';
  import PathFields from './PathFields.svelte';

  const SIDE = { integer: true, min: 1, max: MAX_SIDE };
  const { grid } = $derived(form.layout);
</script>

<div class="grid grid-cols-2 gap-3">
  <QuantityField
    label="Width"
    {...SIDE}
    value={grid.width}
    onchange={(width) => form.editGrid({ width })}
  />
  <QuantityField
    label="Height"
    {...SIDE}
    value={grid.height}
    onchange={(height) => form.editGrid({ height })}
  />
</div>
<PathFields path={grid} onchange={(changes) => form.editGrid(changes)} />
