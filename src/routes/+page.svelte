<script lang="ts">
  import { resolve } from '$app/paths';
  import Link from '$lib/ui/connect/Link.svelte';
  import Card from '$lib/ui/kit/Card.svelte';
  import Lazy from '$lib/ui/kit/Lazy.svelte';
  import Page from '$lib/ui/kit/Page.svelte';

  const FOLDS = {
    'Link settings': () => import('$lib/ui/connect/LinkSettings.svelte'),
    Help: () => import('$lib/ui/connect/Help.svelte'),
  };
</script>

<Page title="Connect">
  <Link />
  <p class="px-1 text-muted">
    First time with this board? The <a href={resolve('/bring-up/' as '/')}>bring-up check</a> tests it
    step by step.
  </p>
  {#each Object.entries(FOLDS) as [title, load] (title)}
    <Card {title} collapsible><Lazy {load} /></Card>
  {/each}
</Page>
