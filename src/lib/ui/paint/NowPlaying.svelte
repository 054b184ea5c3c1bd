<!--
  @component
  What plays in place of the picture, and the ways back.
-->
<script lang="ts">
  import Square from '@lucide/svelte/icons/square';
  import Button from '../kit/Button.svelte';
  import { editor } from './editor.svelte.ts';
  import { output, type Playing } from './output.svelte.ts';

  const { playing }: { playing: Playing } = $props();
</script>

<div class="flex min-w-0 grow flex-wrap items-center gap-2">
  <p class="w-0 grow basis-48 truncate">
    <span role="status" class="font-medium">Playing {playing.name}</span>{#if output.frame.caption}: {output
        .frame.caption}{/if}
  </p>
  <Button onclick={() => editor.replacePicture(output.frame.levels)}>Paint on this frame</Button>
  <Button icon={Square} onclick={() => output.stop()}>Stop</Button>
</div>
