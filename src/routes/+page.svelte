<script lang="ts">
  import Page from '$lib/ui/kit/Page.svelte';
  import NeedsChain from '$lib/ui/shell/NeedsChain.svelte';
</script>

<Page title="Connect"><NeedsChain /></Page>
