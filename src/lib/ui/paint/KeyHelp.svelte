<!--
  @component
  A button that lists the keys of the picture.
-->
<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Button from '../kit/Button.svelte';
  import { TOOLS } from './tool-list.ts';

  const id = $props.id();
  const KEYS = [
    ['Arrows', 'Move the cursor'],
    ['Space', 'Use the tool; hold it to drag'],
    ['0 to 9', 'Type an exact level'],
    ['Delete', 'Put the LED or selection out'],
    ['+ −', 'Zoom'],
    ...TOOLS.map(({ key, label }) => [key.toUpperCase(), label]),
    ['Ctrl+A', 'Select all'],
    ['D', 'Deselect'],
    ['Ctrl+Z', 'Undo'],
    ['Ctrl+Y', 'Redo'],
  ];
</script>

<Button
  variant="ghost"
  icon={Keyboard}
  label="Keys"
  class="pointer-coarse:hidden"
  popovertarget={id}
/>
<div
  {id}
  popover
  class="m-auto rounded-xl border border-line-strong bg-surface p-4 text-ink shadow-xl"
>
  <p class="font-semibold">Keys, with the picture in focus</p>
  <dl class="mt-2 gap-6 sm:columns-2">
    {#each KEYS as [key, effect] (key)}
      <div class="flex gap-2 py-0.5">
        <dt class="w-14 shrink-0"><kbd>{key}</kbd></dt>
        <dd>{effect}</dd>
      </div>
    {/each}
  </dl>
</div>
