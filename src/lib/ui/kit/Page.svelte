<!--
  @component
  `<Page title="Gain" lead="Set the current…">{#snippet actions()}…{/snippet} cards </Page>`

  The root of every route: the tab's title, the one `h1`, and a column with even gaps.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    lead?: string;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, lead, actions, children }: Props = $props();
</script>

<svelte:head><title>{title} · Sinkbench</title></svelte:head>

<div class="flex flex-col gap-4">
  <div class="mb-1 flex flex-wrap items-end justify-between gap-x-6 gap-y-3 print:hidden">
    <div>
      <h1 class="text-2xl font-semibold tracking-tight">{title}</h1>
      {#if lead}<p class="mt-1 max-w-3xl text-muted">{lead}</p>{/if}
    </div>
    {#if actions}<div class="flex flex-wrap items-center gap-2">{@render actions()}</div>{/if}
  </div>
  {@render children()}
</div>
