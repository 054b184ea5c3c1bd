<!--
  @component
  The tools, undo, and what the tool in hand paints with.
-->
<script lang="ts">
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import Button from '../kit/Button.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import ColourField from './ColourField.svelte';
  import { editor } from './editor.svelte.ts';
  import { studio } from './studio.svelte.ts';
  import { TOOLS } from './tool-list.ts';

  const MAX_BRUSH_SIZE = 32;
</script>

<div class="flex flex-wrap items-start gap-y-2 sm:gap-x-3">
  <Segmented
    label="Tool"
    hideLabel
    iconsOnly
    options={TOOLS}
    value={editor.tool}
    onchange={(tool) => (editor.tool = tool)}
  />
  <div class="flex grow basis-72 flex-wrap items-start gap-x-3 gap-y-2 max-md:order-last">
    <ColourField name="Brush" bind:colour={editor.colour} />
    {#if editor.tool === 'gradient'}
      <ColourField name="End" prefix="End" bind:colour={editor.endColour} />
    {:else if !editor.byChips && (editor.tool === 'brush' || editor.tool === 'eraser')}
      <div class="flex items-start gap-1.5">
        <span aria-hidden="true" class="text-xs leading-9 text-muted pointer-coarse:leading-11">
          Size
        </span>
        <QuantityField
          label="Size"
          hideLabel
          class="w-11"
          integer
          min={1}
          max={MAX_BRUSH_SIZE}
          value={editor.size}
          onchange={(size) => (editor.size = size)}
        />
      </div>
    {/if}
  </div>
  <div class="ml-auto flex">
    <Button
      variant="ghost"
      icon={Undo2}
      label="Undo"
      disabled={!studio.canUndo}
      onclick={() => editor.travel('undo')}
    />
    <Button
      variant="ghost"
      icon={Redo2}
      label="Redo"
      disabled={!studio.canRedo}
      onclick={() => editor.travel('redo')}
    />
    <Button variant="ghost" icon={Trash2} label="Clear" onclick={() => editor.clear()} />
  </div>
</div>
