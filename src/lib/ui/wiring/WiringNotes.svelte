<script lang="ts">
  import type { Board } from '$lib/board/types.ts';
  import Notice from '../kit/Notice.svelte';
  import { wiringNotesOf } from './wiring-notes.ts';

  const { board }: { board: Board } = $props();
  const notes = $derived(wiringNotesOf(board));
</script>

{#each notes.filter(({ warns }) => warns) as { title, text } (title)}
  <Notice tone="warn" {title}>{text}</Notice>
{/each}
<ul class="list-disc space-y-1.5 pl-5 text-muted [&_b]:font-semibold [&_b]:text-ink">
  {#if board.notes}
    <li class="wrap-anywhere whitespace-pre-line"><b>This board.</b> {board.notes}</li>
  {/if}
  {#each notes.filter(({ warns }) => !warns) as { title, text } (text)}
    <li><b>{title}</b> {text}</li>
  {/each}
</ul>
