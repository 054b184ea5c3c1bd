<script lang="ts">
  import Page from '$lib/ui/kit/Page.svelte';
  import Studio from '$lib/ui/paint/Studio.svelte';
</script>

<Page title="Paint">
  <Studio />
</Page>
