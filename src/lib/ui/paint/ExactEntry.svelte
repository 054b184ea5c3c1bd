<!--
  @component
  The level of the LED at the cursor, or of the selection, to read and to type.
-->
<script lang="ts">
  import Button from '../kit/Button.svelte';
  import { editor } from './editor.svelte.ts';
  import LevelField from './LevelField.svelte';
  import { studio } from './studio.svelte.ts';
  import { TOOLS } from './tool-list.ts';
  import { COLOUR_NAMES } from './words.ts';

  const { ondone }: { ondone: () => void } = $props();
  const { surface } = $derived(studio);
  const labels = $derived(surface.colours === 1 ? ['Exact level'] : COLOUR_NAMES);
  let fields: HTMLElement;

  /** Selects the text, so that the key that is being pressed replaces it. */
  export function focus(): void {
    const input = fields.querySelector('input');
    input?.focus();
    input?.select();
  }
</script>

<div class="flex flex-wrap items-end gap-x-4 gap-y-2">
  <div class="flex gap-2" bind:this={fields}>
    {#each labels as label, colour (label)}
      <LevelField
        {label}
        level={editor.sharedValue(studio.picture, colour)}
        disabled={editor.targetCells.length === 0}
        onchange={(level) => editor.replacePicture(editor.withValue(studio.picture, colour, level))}
        {ondone}
      />
    {/each}
  </div>
  <div class="min-w-0 grow basis-44 text-[0.8125rem]">
    <p class="font-medium first-letter:uppercase">
      {editor.targetInWords}
    </p>
    <p class="text-muted">
      {#if editor.gradientStart !== null}
        Now click the gradient's other end.
      {:else if editor.selection}
        Tools act inside the selection only.
      {:else}
        {TOOLS.find((tool) => tool.value === editor.tool)?.help}
      {/if}
    </p>
  </div>
  {#if editor.selection || editor.tool === 'select'}
    <Button
      size="sm"
      onclick={() => (editor.selection ? (editor.selection = null) : editor.selectAll())}
    >
      {editor.selection ? 'Deselect' : 'Select all'}
    </Button>
  {/if}
</div>
