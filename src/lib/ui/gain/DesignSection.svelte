<!--
  @component
  One topic of the design help: what the user gives on the left, and what follows on the right.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import { TYPICAL_MA, type Design } from './design.svelte.ts';
  import { formatMa } from './words.ts';

  interface Props {
    design: Design;
    fields?: Snippet;
    children: Snippet;
  }

  const { design, fields, children }: Props = $props();
  const want = (currentMa: number | null): unknown => (design.wantedMa = currentMa);
</script>

<div class="grid items-start gap-x-10 gap-y-4 md:grid-cols-2">
  <div class="grid grid-cols-2 gap-3 xl:grid-cols-3">
    <QuantityField
      label="Wanted current"
      unit="A"
      scale={1e-3}
      min={0.1}
      max={1000}
      placeholder={formatMa(design.currents?.mostMa ?? TYPICAL_MA)}
      hint="Only for these figures."
      value={design.wantedMa}
      onchange={want}
      onclear={() => want(null)}
    />
    {@render fields?.()}
  </div>
  <div class="grid grid-cols-2 gap-3 [&>:not(dl)]:col-span-2">{@render children()}</div>
</div>
