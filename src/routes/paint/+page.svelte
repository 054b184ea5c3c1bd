<script lang="ts">
  import Card from '$lib/ui/kit/Card.svelte';
  import Page from '$lib/ui/kit/Page.svelte';
  import Easel from '$lib/ui/paint/Easel.svelte';
  import PatternPicker from '$lib/ui/paint/PatternPicker.svelte';
</script>

<Page title="Paint">
  <Easel />
  <Card title="Patterns"><PatternPicker /></Card>
</Page>
