<!--
  @component
  The keys of the picture, folded away.
-->
<script lang="ts">
  import { TOOLS } from './tool-list.ts';

  const KEYS = [
    ['Arrows', 'Move the cursor'],
    ['Space', 'Use the tool; hold it to drag'],
    ['0 to 9', 'Type an exact level'],
    ['Delete', 'Put the LED or selection out'],
    ...TOOLS.map(({ key, label }) => [key.toUpperCase(), label]),
    ['Ctrl+A', 'Select all'],
    ['D', 'Deselect'],
    ['Ctrl+Z', 'Undo'],
    ['Ctrl+Y', 'Redo'],
  ];
</script>

<details class="text-xs text-muted pointer-coarse:hidden">
  <summary class="w-fit rounded">Keys, with the picture in focus</summary>
  <dl class="mt-2 gap-6 sm:columns-2 xl:columns-3">
    {#each KEYS as [key, effect] (key)}
      <div class="flex gap-2 py-0.5">
        <dt class="w-12 shrink-0"><kbd>{key}</kbd></dt>
        <dd>{effect}</dd>
      </div>
    {/each}
  </dl>
</details>
