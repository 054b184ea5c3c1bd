<script lang="ts">
  import { familyOf } from '$lib/chips/parts.ts';
  import CurrentCard from '$lib/ui/gain/CurrentCard.svelte';
  import DesignCard from '$lib/ui/gain/DesignCard.svelte';
  import PlanesCard from '$lib/ui/gain/PlanesCard.svelte';
  import PwmCard from '$lib/ui/gain/PwmCard.svelte';
  import RegisterCard from '$lib/ui/gain/RegisterCard.svelte';
  import { Target } from '$lib/ui/gain/target.svelte.ts';
  import Page from '$lib/ui/kit/Page.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';

  const target = new Target();
  const lead = $derived(
    session.chain
      ? 'Set how much current each LED gets. Changes reach the chain at once.'
      : 'Set how much current each LED gets. Changes are saved, and sent when you connect.',
  );
</script>

<Page title="Gain" {lead}>
  <CurrentCard {target} />
  {#if familyOf(session.settings.part) === 'pwm'}
    <PwmCard {target} />
    <RegisterCard {target} />
  {:else}
    <PlanesCard />
  {/if}
  <DesignCard />
</Page>
