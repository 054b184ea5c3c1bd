<script lang="ts">
  import { page } from '$app/state';
  import Notice from '$lib/ui/kit/Notice.svelte';
  import Page from '$lib/ui/kit/Page.svelte';
</script>

<Page title={page.status === 404 ? 'No such page' : 'This page did not load'}>
  <Notice tone="danger" title={page.error?.message}>
    Choose a page above, or check the network and reload. The project is saved.
  </Notice>
</Page>
