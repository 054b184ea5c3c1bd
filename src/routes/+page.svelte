<script lang="ts">
  import ChainSettingsCard from '$lib/ui/connect/ChainSettingsCard.svelte';
  import HelpCard from '$lib/ui/connect/HelpCard.svelte';
  import Link from '$lib/ui/connect/Link.svelte';
  import Card from '$lib/ui/kit/Card.svelte';
  import Page from '$lib/ui/kit/Page.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';
  import WiringHelp from '$lib/ui/wiring/WiringHelp.svelte';
</script>

<Page
  title="Connect"
  lead="Drive and diagnose chains of STP1612PW05, STP16DPS05 and STP16DPPS05 LED drivers."
>
  <Link />
  <ChainSettingsCard />
  <Card title="Wiring" collapsible open={!session.virtual}>
    <WiringHelp part={session.settings.part} />
  </Card>
  <HelpCard />
</Page>
