<!--
  @component
  `<Page title="Gain" lead="Set the current…">{#snippet actions()}…{/snippet} cards </Page>`

  The root of every route: the tab's title, the one `h1`, and a column with even gaps.
  With neither `lead` nor `actions` the title takes no room, unless the navigation shows only icons.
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

<div class="flex flex-col gap-3">
  <div
    class={[
      'flex flex-wrap items-center gap-x-4 gap-y-1 print:hidden',
      !lead && !actions && 'sm:sr-only',
    ]}
  >
    <h1 class="text-base font-semibold tracking-tight">{title}</h1>
    {#if lead}<p class="min-w-0 grow basis-64 text-muted">{lead}</p>{/if}
    {#if actions}
      <div class="ml-auto flex flex-wrap items-center gap-2">{@render actions()}</div>
    {/if}
  </div>
  {@render children()}
</div>
