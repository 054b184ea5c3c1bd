<!--
  @component
  The two fields that describe a chain: its part and its length.
-->
<script lang="ts">
  import { familyOf, MAX_CHIPS, PART_NAMES, type PartName } from '$lib/chips/parts.ts';
  import QuantityField from '../kit/QuantityField.svelte';
  import Select from '../kit/Select.svelte';
  import { session } from '../shell/session.svelte.ts';
  import type { ChainShape } from './question.ts';

  interface Props {
    shape: ChainShape;
    onchange: (shape: ChainShape) => unknown;
    parts?: readonly PartName[];
  }

  const { shape, onchange, parts = PART_NAMES }: Props = $props();
  const { part, rextOhms } = $derived(session.settings);
</script>

<div class="grid grid-cols-[3fr_2fr] gap-3">
  <Select
    label="Part"
    options={parts.map((value) => ({ value, label: value }))}
    value={shape.part}
    onchange={(part) => onchange({ part, chips: shape.chips })}
  />
  <QuantityField
    label="Chips"
    integer
    min={1}
    max={MAX_CHIPS}
    value={shape.chips}
    onchange={(chips) => onchange({ part: shape.part, chips })}
  />
  {#if rextOhms !== null && familyOf(shape.part) !== familyOf(part)}
    <p class="col-span-2 text-xs text-warn">
      This clears the project's R-EXT, gain and supply limit, which are for the other family.
    </p>
  {/if}
</div>
