<!--
  @component
  One topic of the design help: what the user gives on the left, and what follows on the right.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    fields: Snippet;
    children: Snippet;
  }

  const { title, fields, children }: Props = $props();
</script>

<div
  role="group"
  aria-label={title}
  class="grid items-start gap-x-10 gap-y-4 border-t pt-4 md:grid-cols-2"
>
  <h3 class="eyebrow -mb-1 md:col-span-2">{title}</h3>
  <div class="grid gap-4 min-[26rem]:grid-cols-2">{@render fields()}</div>
  <div class="grid grid-cols-2 gap-4 [&>:not(dl)]:col-span-2">{@render children()}</div>
</div>
