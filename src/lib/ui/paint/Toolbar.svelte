<!--
  @component
  The tools, undo, and what the tool in hand paints with.
-->
<script lang="ts">
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import Button from '../kit/Button.svelte';
  import QuantityField from '../kit/QuantityField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import ColourField from './ColourField.svelte';
  import { editor } from './editor.svelte.ts';
  import { studio } from './studio.svelte.ts';
  import { TOOLS } from './tool-list.ts';

  const MAX_BRUSH_SIZE = 32;
  const ROOM_FOR_NAMES_PX = 700;
  let widthPx = $state(ROOM_FOR_NAMES_PX);
</script>

<div class="flex flex-wrap items-center justify-between gap-2" bind:clientWidth={widthPx}>
  <Segmented
    label="Tool"
    hideLabel
    iconsOnly={widthPx < ROOM_FOR_NAMES_PX}
    options={TOOLS}
    value={editor.tool}
    onchange={(tool) => (editor.tool = tool)}
  />
  <div class="flex gap-1">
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
    <Button variant="ghost" onclick={() => editor.clear(editor.selection)}>Clear</Button>
  </div>
</div>
<div class="flex flex-wrap items-start gap-x-6 gap-y-3">
  <ColourField name="Brush" bind:colour={editor.colour} />
  {#if editor.tool === 'gradient'}
    <ColourField name="End" bind:colour={editor.endColour} />
  {:else if studio.layout.shape !== 'chain' && (editor.tool === 'brush' || editor.tool === 'eraser')}
    <QuantityField
      label="Size"
      class="w-52"
      integer
      slider
      min={1}
      max={MAX_BRUSH_SIZE}
      value={editor.size}
      onchange={(size) => (editor.size = size)}
    />
  {/if}
</div>
