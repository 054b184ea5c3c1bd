<!--
  @component
  `<EmptyState icon={Inbox} title="No reports yet">How to get one.{#snippet actions()}…{/snippet}</EmptyState>`
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './tone.ts';

  interface Props {
    title: string;
    icon?: Icon;
    actions?: Snippet;
    children?: Snippet;
  }

  const { title, icon: Glyph, actions, children }: Props = $props();
</script>

<div
  class="flex flex-col items-center gap-1.5 rounded-xl border border-dashed border-line-strong/60 px-4 py-8 text-center"
>
  {#if Glyph}
    <span class="mb-1.5 rounded-full bg-ink/6 p-3 text-muted"><Glyph size={22} /></span>
  {/if}
  <p class="text-base font-semibold">{title}</p>
  {#if children}<div class="max-w-md text-muted">{@render children()}</div>{/if}
  {#if actions}<div class="mt-3 flex flex-wrap justify-center gap-2">{@render actions()}</div>{/if}
</div>
