<script lang="ts">
  import { abilitiesOf } from '$lib/chain/abilities.ts';
  import ChipsTab from '$lib/ui/gain/ChipsTab.svelte';
  import CurrentCard from '$lib/ui/gain/CurrentCard.svelte';
  import { Design } from '$lib/ui/gain/design.svelte.ts';
  import HeatHelp from '$lib/ui/gain/HeatHelp.svelte';
  import PlanesTab from '$lib/ui/gain/PlanesTab.svelte';
  import PwmTab from '$lib/ui/gain/PwmTab.svelte';
  import RegisterTab from '$lib/ui/gain/RegisterTab.svelte';
  import RextHelp from '$lib/ui/gain/RextHelp.svelte';
  import SupplyHelp from '$lib/ui/gain/SupplyHelp.svelte';
  import { Target } from '$lib/ui/gain/target.svelte.ts';
  import Page from '$lib/ui/kit/Page.svelte';
  import Tabs from '$lib/ui/kit/Tabs.svelte';
  import { session } from '$lib/ui/shell/session.svelte.ts';

  const target = new Target();
  const design = new Design();
  const { can } = $derived(abilitiesOf(session.board));
  const tabs = $derived([
    ...(can.gain ? ['Gain'] : []),
    'Grayscale',
    ...(can.pwm ? ['Register'] : []),
    ...['R-EXT', 'LED supply', 'Heat'],
  ]);
</script>

<Page title="Gain">
  <CurrentCard {target} />
  <Tabs label="More about the current" {tabs}>
    {#snippet children(tab)}
      {#if tab === 'Gain'}
        <ChipsTab {target} />
      {:else if tab === 'Grayscale'}
        {#if can.pwm}<PwmTab {target} />{:else}<PlanesTab />{/if}
      {:else if tab === 'Register'}
        <RegisterTab {target} />
      {:else if tab === 'R-EXT'}
        <RextHelp {design} />
      {:else if tab === 'LED supply'}
        <SupplyHelp {design} />
      {:else}
        <HeatHelp {design} />
      {/if}
    {/snippet}
  </Tabs>
</Page>
