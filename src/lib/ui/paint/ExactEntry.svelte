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
  import { COLOUR_NAMES } from './labels.ts';

  const { ondone }: { ondone: () => void } = $props();
  let fields: HTMLElement;

  /** Selects the text, so that the key that is being pressed replaces it. */
  export function focus(): void {
    const input = fields.querySelector('input');
    input?.focus();
    input?.select();
  }
</script>

<div class="flex min-w-0 grow flex-wrap items-center gap-x-3 gap-y-1">
  <div class="flex flex-wrap gap-1.5" bind:this={fields}>
    {#each editor.targetRoles as role (role)}
      <LevelField
        label={COLOUR_NAMES[role] ?? 'Exact level'}
        prefix={COLOUR_NAMES[role]?.[0] ?? 'Exact'}
        level={editor.sharedValue(studio.picture, role)}
        disabled={editor.targetChannels.length === 0}
        onchange={(level) => editor.replacePicture(editor.withValue(studio.picture, role, level))}
        {ondone}
      />
    {/each}
  </div>
  <div class="w-0 grow basis-44 text-xs *:truncate">
    <p class="font-medium first-letter:uppercase">{editor.targetInWords}</p>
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
