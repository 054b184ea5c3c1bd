<!--
  @component
  Asks for what a layout file does not hold: its width, and for a gap file its wiring.
-->
<script lang="ts">
  import { MAX_SIDE, type Grid } from '$lib/board/layouts/layout.ts';
  import Button from '../kit/Button.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import { layoutImport, type Question } from './layout-import.svelte.ts';
  import PathFields, { type Path } from './PathFields.svelte';

  const { question }: { question: Question } = $props();
  const { fileName, likelyWidths, needsWiring } = $derived(question);
  let width: Grid['width'] = $derived(likelyWidths[0] ?? 1);
  let path: Path = $state({ start: 'top-left', along: 'rows', serpentine: false });
</script>

<div
  role="group"
  aria-label="Size of the layout"
  tabindex="-1"
  class="flex max-w-md flex-col gap-3 outline-none"
  {@attach (group) => group.focus()}
>
  <p role="status" class="font-semibold wrap-anywhere">
    {fileName}
    {needsWiring ? 'is a WLED gap file, which holds no size or wiring.' : 'holds no size.'} How wide is
    it?
  </p>
  <div class="flex flex-wrap items-end gap-2">
    <QuantityField
      label="Its width"
      class="w-20"
      integer
      min={1}
      max={MAX_SIDE}
      value={width}
      onchange={(typed) => (width = typed)}
    />
    {#each likelyWidths as likely (likely)}
      <Button label="{likely} wide" pressed={likely === width} onclick={() => (width = likely)}>
        {likely}
      </Button>
    {/each}
  </div>
  {#if needsWiring}
    <PathFields {path} onchange={(changes) => (path = { ...path, ...changes })} />
  {/if}
  <div class="flex flex-wrap gap-2">
    <Button
      variant="primary"
      onclick={() => layoutImport.answer({ width, ...(needsWiring && path) })}
    >
      Use this size
    </Button>
    {#if !needsWiring}<Button onclick={() => layoutImport.answer({})}>It is one row</Button>{/if}
    <Button variant="ghost" onclick={() => (layoutImport.question = null)}>Cancel</Button>
  </div>
</div>
