<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { Board } from '$lib/board/types.ts';
  import Notice from '../kit/Notice.svelte';
  import { wiringNotesOf } from './wiring-notes.ts';

  const { board }: { board: Board } = $props();
  const notes = $derived(wiringNotesOf(board));
  const wide = new MediaQuery('min-width: 64rem');
</script>

{#each notes.filter(({ warns }) => warns) as { title, text } (title)}
  <Notice tone="warn" {title}>{text}</Notice>
{/each}
<details open={wide.current}>
  <summary class="mb-1.5 font-medium lg:hidden">How to wire it</summary>
  <ul class="list-disc space-y-1.5 pl-5 text-muted [&_b]:font-semibold [&_b]:text-ink">
    {#if board.notes}
      <li class="wrap-anywhere whitespace-pre-line"><b>This board.</b> {board.notes}</li>
    {/if}
    {#each notes.filter(({ warns }) => !warns) as { title, text } (text)}
      <li><b>{title}</b> {text}</li>
    {/each}
  </ul>
</details>
